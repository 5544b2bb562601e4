package org.onebitradar.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.onebitradar.io.formats.TemporaryFolder;
import org.onebitradar.numerics.Lanes;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the sections that are named. An argument {@code -DKEY=VALUE} sets a property. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException, RunnerException {
        List<String> sections = new ArrayList<>();
        for (String argument : arguments) {
            String[] property = argument.split("=", 2);
            if (argument.startsWith("-D") && property.length == 2) {
                System.setProperty(property[0].substring(2), property[1]);
            } else {
                sections.add(argument);
            }
        }
        System.out.println("Java " + Runtime.version() + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, "
                + Lanes.whyPlain().map(reason -> "plain path, as " + reason).orElse("Vector API"));
        try (TemporaryFolder folder = new TemporaryFolder()) {
            for (String section :
                    !sections.isEmpty() ? sections : List.of("speed", "threads", "process", "growth", "kernels")) {
                System.out.println("\n== " + section);
                switch (section) {
                    case "speed" -> Speed.againstBaseline(folder.path());
                    case "reference" -> Processes.reference(folder.path());
                    case "threads" -> Processes.threads(folder.path());
                    case "process" -> Processes.whole(folder.path());
                    case "growth" -> Growth.print(folder.path());
                    case "kernels" -> Kernels.print();
                    case "frames" -> Frames.print(folder.path());
                    case "large-frames" -> Frames.growth(folder.path());
                    case "street" -> Street.accuracy(folder.path());
                    case "street-speed" -> Street.speed(folder.path());
                    case "search" -> Accuracy.search();
                    case "faults" -> Accuracy.faults();
                    case "range" -> Accuracy.range();
                    case "predictive" -> Streaming.print(folder.path());
                    case "sums" -> Sums.measure();
                    case "corpus" -> Corpus.compare();
                    case "bits" -> Accuracy.bits();
                    case "troubles" -> {
                        Accuracy.troubles();
                        FrameTroubles.print();
                    }
                    case "frame-troubles" -> FrameTroubles.print();
                    default -> System.err.println("error: there is no section " + section);
                }
            }
        }
    }
}
