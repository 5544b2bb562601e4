package org.onebitradar.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.report.Fields;

/** Whole runs of the command line. Peak memory comes from GNU time. */
final class Processes {
    private Processes() {}

    /** Returns standard output. */
    static String run(Object... command) {
        List<String> words = Stream.of(command).map(Object::toString).toList();
        try {
            Process process = new ProcessBuilder(words)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(words + " failed");
            }
            return out;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(words + " could not be run", e);
        }
    }

    /** What a script prints when it runs on one thread, with the BLAS kernels that suit the processor. */
    static JsonNode python(Object... arguments) {
        return json(run(Stream.concat(
                        Stream.of(
                                "env",
                                "-u",
                                "OPENBLAS_CORETYPE",
                                "-u",
                                "OPENBLAS_L2_SIZE",
                                "OMP_NUM_THREADS=1",
                                "OPENBLAS_NUM_THREADS=1",
                                "python3"),
                        Stream.of(arguments))
                .toArray()));
    }

    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Estimates a file in a process of its own. */
    static Fields measure(Path file, String javaOptions, String... options) {
        return measure(Path.of("."), file, javaOptions, options);
    }

    private static Fields measure(Path checkout, Path file, String javaOptions, String... options) {
        Path usage = file.resolveSibling("usage.txt");
        JsonNode result = json(run(Stream.concat(
                        Stream.of(
                                "env",
                                "ONEBIT_JAVA_OPTIONS=" + javaOptions,
                                "time",
                                "-f",
                                "%e %M",
                                "-o",
                                usage,
                                checkout.resolve("onebit"),
                                "estimate",
                                file,
                                "--json"),
                        Stream.of(options))
                .toArray()));
        List<String> figures = TextFiles.words(FileAccess.read(usage, () -> Files.readString(usage)));
        return new Fields()
                .with("process", Double.parseDouble(figures.get(0)))
                .with("megabytes", Double.parseDouble(figures.get(1)) / 1024)
                .with("seconds", result.path("seconds").asDouble())
                .with("detected", result.at("/score/detected").asInt());
    }

    static void whole(Path folder) {
        Path file = Case.of(Map.of(), 1).save(folder.resolve("case.npz"));
        inTurns("ml", 15, file, "--estimator", "ml");
        inTurns("anm", 15, file, "--estimator", "anm");
        inTurns(
                "ml on 300 files",
                5,
                file,
                Collections.nCopies(299, file.toString()).toArray(String[]::new));
    }

    private static void inTurns(String job, int count, Path file, String... options) {
        List<Path> checkouts = Stream.concat(Stream.of("."), Stream.ofNullable(System.getProperty("against")))
                .map(Path::of)
                .toList();
        List<List<Fields>> turns = Stream.generate(() -> checkouts.stream()
                        .map(checkout -> measure(checkout, file, "", options))
                        .toList())
                .limit(count)
                .toList();
        for (int c = 0; c < checkouts.size(); c++) {
            int place = c;
            System.out.printf(
                    Locale.ROOT,
                    "%s estimate, %s: %.2f s, %.2f times the first, %.0f MB (medians of %d)%n",
                    checkouts.get(c).resolve("onebit"),
                    job,
                    Case.median(
                            turns.stream().mapToDouble(turn -> turn.get(place).number("process"))),
                    Case.median(turns.stream()
                            .mapToDouble(turn -> turn.get(place).number("process")
                                    / turn.get(0).number("process"))),
                    Case.median(
                            turns.stream().mapToDouble(turn -> turn.get(place).number("megabytes"))),
                    count);
        }
    }

    static void reference(Path folder) {
        for (Map<String, String> keys : List.of(Case.setting(4, 16, 64), Case.setting(6, 36, 64))) {
            Fields run =
                    measure(Case.of(keys, 1).save(folder.resolve("case.npz")), "-Xmx1800m", "--solver", "reference");
            System.out.printf(
                    Locale.ROOT,
                    "reference, Q = %s: %.1f s, %.0f MB, %s of 4 detected%n",
                    keys.get("slots"),
                    run.number("seconds"),
                    run.number("megabytes"),
                    run.get("detected"));
        }
    }

    /**
     * A cold process spends a core on compiling at first, so one shell runs the study four times to warm up and then in
     * turns.
     */
    static void threads(Path folder) {
        Path study = folder.resolve("a.study");
        FileAccess.writeText(study, "trials = 600\nestimator = ml\n");
        try {
            Process shell = new ProcessBuilder("./onebit", "shell")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (PrintStream in = new PrintStream(shell.getOutputStream(), true, StandardCharsets.UTF_8);
                    BufferedReader out = shell.inputReader(StandardCharsets.UTF_8)) {
                AtomicInteger runs = new AtomicInteger();
                IntToDoubleFunction time = threads -> Case.seconds(1, () -> {
                    in.println("study '" + study + "' --json --threads " + threads + " --out '"
                            + folder.resolve("run" + runs.incrementAndGet()) + "'; echo done");
                    if (out.lines().takeWhile(line -> !line.equals("done")).count() == 0) {
                        throw new IllegalStateException("the study failed");
                    }
                });
                double cold = IntStream.of(1, 2, 1, 2).mapToDouble(time).toArray()[0];
                System.out.printf(
                        Locale.ROOT,
                        "A study of 600 trials (%.1f s cold), two threads against one, warm: %.2f times (median of 5)%n",
                        cold,
                        Case.median(IntStream.range(0, 5)
                                .mapToDouble(turn -> time.applyAsDouble(1) / time.applyAsDouble(2))));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
