package org.onebitradar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.estimator.ml.internal.LikelihoodEstimator;
import org.onebitradar.estimator.ml.internal.LikelihoodFrameEstimator;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;

/** Holds the results of {@code ml} on the {@link CorpusScenes} against frozen ones, so that a change to the code shows what it moves. */
final class Corpus {
    private static final Path FROZEN = Path.of("integration-tests/benchmarks/corpus.csv");
    private static final long FIRST_SEED = 200_000;

    private Corpus() {}

    /** With the property {@code freeze}, it writes today's results in their place. */
    static void compare() throws IOException {
        List<String> lines = new ArrayList<>(List.of("scene,seed,targets,right,faults,warnings,passes,checksum"));
        for (CorpusScenes.Kind kind : CorpusScenes.all()) {
            LongStream.range(FIRST_SEED, FIRST_SEED + kind.scenes())
                    .parallel()
                    .mapToObj(seed -> line(kind, seed))
                    .forEachOrdered(lines::add);
        }
        List<String> frozen = Files.readAllLines(FROZEN);
        frozen.stream().filter(line -> !lines.contains(line)).forEach(line -> System.out.println("- " + line));
        lines.stream().filter(line -> !frozen.contains(line)).forEach(line -> System.out.println("+ " + line));
        System.out.println("frozen: " + totals(frozen) + "\ntoday:  " + totals(lines));
        if (Boolean.getBoolean("freeze")) {
            Files.write(FROZEN, lines);
        }
    }

    private static String totals(List<String> lines) {
        List<String[]> rows =
                lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
        return rows.size() + " scenes, "
                + rows.stream().filter(row -> row[3].equals("true")).count() + " right, "
                + rows.stream().mapToInt(row -> Integer.parseInt(row[6])).sum() + " passes";
    }

    private static String line(CorpusScenes.Kind kind, long seed) {
        Recorded scene = kind.scene().apply(seed);
        Observation data = scene.observation().withUnknownNoise();
        Estimation.Outcome outcome = data.sensor() instanceof FrameShape
                ? LikelihoodFrameEstimator.run(
                        data, Settings.of(new LikelihoodFrameEstimator().settings(), kind.settings()), Progress.NONE)
                : LikelihoodEstimator.run(
                        data,
                        Optional.empty(),
                        OptionalInt.empty(),
                        Settings.of(new LikelihoodEstimator().settings(), kind.settings()),
                        Progress.NONE);
        List<Scatterer> found = outcome.findings().scatterers();
        return String.format(
                Locale.ROOT,
                "%s,%d,%d,%s,%s,%d,%d,%.6g",
                kind.name(),
                seed,
                found.size(),
                Case.isRight(scene, found),
                outcome.findings().faults().stream().map(Case::cause).distinct().collect(Collectors.joining(" ")),
                outcome.findings().warnings().size(),
                outcome.passes(),
                found.stream()
                        .mapToDouble(each -> each.magnitude() + each.nsf() + each.ndf())
                        .sum());
    }
}
