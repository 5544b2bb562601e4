package org.onebitradar.imagej.internal;

import ij.IJ;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.InputException;
import org.onebitradar.plugins.Plugins;
import org.onebitradar.report.Table;
import org.onebitradar.stream.Streams;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs a command by its name, with a macro's options or else with dialogs. It returns "", or what went wrong. */
@Component(service = BiFunction.class, property = "onebit.role=imagej")
public final class Menu implements BiFunction<String, Optional<String>, String> {
    /** ImageJ's progress bar and Esc key. */
    static final Progress PROGRESS = new Progress() {
        @Override
        public void show(double fraction) {
            IJ.showProgress(fraction);
        }

        @Override
        public boolean cancelled() {
            return IJ.escapePressed() || Thread.currentThread().isInterrupted();
        }
    };

    private final Engine engine;
    private final PluginManager manager;
    private final Map<String, Consumer<Questions>> commands;
    private final Map<String, Map<String, String>> memories = new ConcurrentHashMap<>();

    @Activate
    public Menu(@Reference Engine engine, @Reference Plugins plugins, @Reference Streams streams) {
        this.engine = engine;
        manager = new PluginManager(engine, plugins);
        CaptureCommands captures = new CaptureCommands(engine);
        StudyCommands studies = new StudyCommands(engine);
        FmcwCommands frames = new FmcwCommands(engine);
        commands = Map.ofEntries(
                Map.entry("Simulate Capture", captures::simulate),
                Map.entry("Open Capture", captures::open),
                Map.entry("Quantize Snapshots", captures::quantize),
                Map.entry("Estimate Targets", new EstimateCommand(engine)::run),
                Map.entry("Open FMCW Recording", frames::open),
                Map.entry("Simulate FMCW Frame", frames::simulate),
                Map.entry("Compare Thresholds", studies::compare),
                Map.entry("Design Thresholds", studies::design),
                Map.entry("Reach", studies::reach),
                Map.entry("Track", new TrackCommand(engine, streams)::run),
                Map.entry("Run Study", studies::study),
                Map.entry("Manage Plug-ins", manager::run));
    }

    @Override
    public String apply(String name, Optional<String> options) {
        IJ.resetEscape();
        try {
            Consumer<Questions> command = Optional.ofNullable(commands.get(name))
                    .orElseThrow(() -> Spelling.unknown("command", name, new TreeSet<>(commands.keySet())));
            manager.refresh();
            IJ.showStatus(name + "... (Esc cancels)");
            command.accept(options.<Questions>map(text -> new MacroOptions(engine, text))
                    .orElseGet(() -> new Dialogs(
                            engine, name, memories.computeIfAbsent(name, first -> new ConcurrentHashMap<>()))));
            return "";
        } catch (CancellationException e) {
            return "cancelled";
        } catch (InputException | ServiceException | IllegalStateException | InvalidPathException e) {
            return String.valueOf(e.getMessage());
        } catch (OutOfMemoryError e) {
            return "Out of memory. Give ImageJ more under Edit > Options > Memory & Threads.";
        } catch (RuntimeException | LinkageError e) {
            return name + " failed: " + e;
        } finally {
            IJ.showProgress(1.0);
            IJ.showStatus("");
        }
    }

    /** Warnings go to the Log window. */
    static void warn(String about, List<String> warnings) {
        warnings.forEach(warning -> IJ.log(Table.printable("Warning: " + about + ": " + warning)));
    }

    /** Reads a file, and logs what the reader has to say. */
    static <T> T reading(Object file, Function<Remarks, T> reader) {
        Remarks remarks = new Remarks();
        T content = reader.apply(remarks);
        remarks.notes().forEach(note -> IJ.log(Table.printable(file + ": " + note)));
        warn(file.toString(), remarks.warnings());
        return content;
    }
}
