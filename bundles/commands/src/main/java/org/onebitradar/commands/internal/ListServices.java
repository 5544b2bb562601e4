package org.onebitradar.commands.internal;

import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.numerics.Lanes;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Table;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description =
                "Show the installed estimators, solvers, conic back ends, threshold strategies, frame estimators and trackers, with their settings.")
final class ListServices extends Action {
    private record Section(String key, String heading, Kind kind) {}

    private static final List<Section> SECTIONS = List.of(
            new Section("estimators", "Estimators", Kind.ESTIMATOR),
            new Section("solvers", "Solvers", Kind.SOLVER),
            new Section("backends", "Conic back ends, for solver reference", Kind.BACKEND),
            new Section("thresholds", "Threshold strategies", Kind.THRESHOLDS),
            new Section("frame_estimators", "Frame estimators, for fmcw", Kind.FRAME_ESTIMATOR),
            new Section("trackers", "Trackers, for stream", Kind.TRACKER));

    @Override
    int run(Engine engine, Terminal terminal) {
        Fields all = new Fields();
        for (Section section : SECTIONS) {
            String usual = section.kind().usual(engine);
            List<Installed> services = section.kind().installed(engine);
            all.with(
                    section.key(),
                    services.stream().map(service -> fields(service, usual)).toList());
            if (!json) {
                terminal.out().println(section.heading());
                services.forEach(service -> print(service, usual, terminal.out()));
                terminal.out().println();
            }
        }
        Optional<String> plain = Lanes.whyPlain();
        all.with("kernels", plain.isPresent() ? "plain" : "vector");
        terminal.out()
                .println(
                        json
                                ? Json.of(all)
                                : plain.map(reason -> "Kernels: plain, as " + reason + ".")
                                        .orElse("Kernels: vector (the Vector API, once a process is warm)."));
        return Terminal.OK;
    }

    private static Fields fields(Installed service, String usual) {
        return new Fields()
                .with("name", service.name())
                .with("summary", service.summary())
                .with("default", service.name().equals(usual))
                .with("bundle", service.bundle())
                .with("version", service.version())
                .with("replaces", service.replaces())
                .with(
                        "settings",
                        service.settings().stream()
                                .map(setting -> new Fields()
                                        .with("key", setting.key())
                                        .with("default", service.defaults().getOrDefault(setting.key(), ""))
                                        .with("range", setting.range())
                                        .with("help", setting.help()))
                                .toList());
    }

    private static void print(Installed service, String usual, PrintStream out) {
        out.println(Table.printable("  " + service.name() + (service.name().equals(usual) ? " (default)" : "") + "  ["
                + service.bundle() + " " + service.version()
                + (service.replaces().isEmpty() ? "" : ", in place of " + String.join(", ", service.replaces()))
                + "]"));
        if (!service.summary().isEmpty()) {
            out.println(Table.printable("      " + service.summary()));
        }
        for (Setting<?> setting : service.settings()) {
            out.println(Table.printable(String.format(
                    "      %-22s %s (%s)",
                    setting.key() + "=" + service.defaults().get(setting.key()), setting.help(), setting.range())));
        }
    }
}
