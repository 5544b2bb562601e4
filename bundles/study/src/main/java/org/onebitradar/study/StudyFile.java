package org.onebitradar.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.KeyValueFile;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Seeds;
import org.onebitradar.simulate.SceneLines;

/** Reads study files: keys for the whole study, then a {@code [name]} section for each radar. */
public final class StudyFile {
    /** The studies that come with the product. */
    public static final List<String> BUNDLED = List.of(
            "sign-errors",
            "weight",
            "snr",
            "bounds",
            "threshold-bits",
            "samples",
            "targets",
            "order",
            "timing",
            "faults",
            "bits",
            "frames",
            "detection",
            "dynamic-range",
            "hardware",
            "isolation");

    private static final Set<String> WHOLE_STUDY = Set.of("title", "seed", "threads", "sweep", "values", "plot");
    private static final List<List<Metric>> USUAL_PLOTS = List.of(
            List.of(Metric.NSF_MSE, Metric.NSF_BOUND),
            List.of(Metric.NDF_MSE, Metric.NDF_BOUND),
            List.of(Metric.SUCCESS));

    private static final List<List<Metric>> FRAME_PLOTS =
            List.of(List.of(Metric.FOUND), List.of(Metric.MSE_OVER_BOUND), List.of(Metric.FALSE_ALARMS));

    private final Study.Source source;
    private final List<String> known;
    private final List<KeyValueFile.Line> lines;

    private StudyFile(Study.Source source, Engine engine) {
        this.source = source;
        Stream<String> settings = Arrays.stream(Kind.values())
                .flatMap(kind -> kind.installed(engine).stream())
                .flatMap(service -> service.settings().stream())
                .map(Setting::key);
        known = Stream.concat(Cell.KEYS.stream(), settings).distinct().toList();
        lines = KeyValueFile.parse(source.text().lines().toList(), key -> known.contains(key.replace('_', '-')));
    }

    /** The text of a file, or else of the bundled study of that name. */
    public static Study.Source find(String fileOrName, Remarks remarks) {
        Path file = FileAccess.path(fileOrName);
        if (BUNDLED.contains(fileOrName) && !Files.isRegularFile(file)) {
            try (InputStream in =
                    Objects.requireNonNull(StudyFile.class.getResourceAsStream("/studies/" + fileOrName + ".study"))) {
                return new Study.Source(fileOrName, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (fileOrName.matches("[\\w-]+") && !Files.isRegularFile(file)) {
            throw Spelling.unknown("study", fileOrName, BUNDLED).in("no such file");
        }
        return FileAccess.read(
                file, () -> new Study.Source(fileOrName, String.join("\n", TextFiles.lines(file, remarks)) + "\n"));
    }

    /** Parses a study. The engine tells which settings exist. */
    public static Study parse(Study.Source source, Engine engine) {
        try {
            return new StudyFile(source, engine).study();
        } catch (InputException e) {
            throw blame(source, e);
        }
    }

    /** A complaint, led by the file's name and by the line that it is about, if that can be told. */
    static InputException blame(Study.Source source, InputException complaint) {
        return SceneLines.blame(source.text().lines().toList(), complaint).in(source.name());
    }

    private Study study() {
        if (lines.isEmpty()) {
            throw new InputException("there is no line of the form key = value");
        }
        Map<String, String> common =
                values(line -> SceneLines.isCommon(line) && !line.key().equals("plot"));
        List<String> sweep = TextFiles.words(common.getOrDefault("sweep", "").toLowerCase(Locale.ROOT)).stream()
                .map(this::sweepKey)
                .toList();
        List<List<String>> points = Sweep.points(sweep.size(), common.getOrDefault("values", ""));
        List<List<Metric>> plots = lines.stream()
                .filter(line -> line.key().equals("plot"))
                .map(StudyFile::plot)
                .toList();
        String title = common.getOrDefault(
                "title", String.valueOf(Path.of(source.name()).getFileName()));
        long seed = Seeds.parse(common.getOrDefault("seed", "1"));
        int trials = Study.TRIALS.parse(common.getOrDefault("trials", Study.TRIALS.defaultText()));
        OptionalInt threads = Stream.ofNullable(common.get("threads"))
                .mapToInt(Workers.COUNT::parse)
                .findFirst();
        common.keySet().removeIf(key -> WHOLE_STUDY.contains(key) || key.equals("trials"));
        return new Study(
                title,
                seed,
                trials,
                threads,
                sweep,
                points,
                common,
                radars(),
                !plots.isEmpty()
                        ? plots
                        : lines.stream()
                                        .anyMatch(line -> line.key().equals("frame")
                                                && FrameDescription.FRAME.parse(line.value()))
                                ? FRAME_PLOTS
                                : USUAL_PLOTS,
                source);
    }

    private List<Study.Setup> radars() {
        List<Study.Setup> radars = new ArrayList<>();
        for (KeyValueFile.Line line : lines) {
            if (SceneLines.isCommon(line)) {
                continue;
            }
            if (WHOLE_STUDY.contains(line.key())) {
                throw line.blame(new InputException(
                        line.key() + ": it is for the whole study, so it goes above the first [radar]"));
            }
            if (line.key().isEmpty()) {
                if (radars.stream().anyMatch(radar -> radar.name().equals(line.section()))) {
                    throw line.blame(new InputException("there are two radars named '" + line.section() + "'"));
                }
                radars.add(new Study.Setup(
                        line.section(), values(other -> other.section().equals(line.section()))));
            }
        }
        return radars.isEmpty() ? List.of(new Study.Setup("Radar", Map.of())) : radars;
    }

    private Map<String, String> values(Predicate<KeyValueFile.Line> wanted) {
        return SceneLines.values(lines.stream().filter(wanted).toList(), known, FileAccess.path(source.name()));
    }

    private String sweepKey(String word) {
        String key = known.contains(word) || word.contains(".") ? word : word.replace('_', '-');
        if (!key.contains(".") && !known.contains(key)) {
            throw Spelling.unknown("key", word, known).in("sweep");
        }
        if (WHOLE_STUDY.contains(key) || key.matches("trials|points|target")) {
            throw new InputException("sweep: " + key + " cannot be swept");
        }
        return key;
    }

    private static List<Metric> plot(KeyValueFile.Line line) {
        try {
            List<Metric> metrics =
                    TextFiles.words(line.value()).stream().map(Metric::parse).toList();
            if (metrics.isEmpty() || metrics.size() > 4) {
                throw new InputException("expected one to four quantities");
            }
            return metrics;
        } catch (InputException e) {
            throw line.blame(e.in("plot"));
        }
    }
}
