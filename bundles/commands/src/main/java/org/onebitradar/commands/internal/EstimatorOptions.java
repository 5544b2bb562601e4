package org.onebitradar.commands.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that choose an estimator. */
final class EstimatorOptions {
    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "ml (the default), anm, memp, fft, or a plug-in's.")
    String name = "";

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description =
                    "admm, admm-published, reference, or a plug-in's. A solver, or a setting of one, implies --estimator anm.")
    private String solver = "";

    /** The settings, with the solver among them. */
    Map<String, String> with(Map<String, String> settings) {
        Map<String, String> all = new LinkedHashMap<>(settings);
        if (!solver.isEmpty()) {
            all.put("solver", solver);
        }
        return all;
    }
}
