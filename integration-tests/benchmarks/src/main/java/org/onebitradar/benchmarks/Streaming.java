package org.onebitradar.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;

/** What predictive thresholds lose against unquantized samples, capture by capture, with the noise level unknown. */
final class Streaming {
    private static final int RUNS = Integer.getInteger("scenes", 20);
    private static final long FIRST_SEED = Long.getLong("seed", 100_000);
    private static final int APPEARS = 6;
    private static final int JUMPS = 11;
    private static final int CAPTURES = 16;

    private Streaming() {}

    static void print(Path folder) {
        System.out.println("Mean loss in dB over " + RUNS
                + " streams, and in brackets how many were not exactly right. A target appears in capture " + APPEARS
                + " and one jumps in " + JUMPS + ".");
        Table table = new Table().column("scene", "scene", "%s");
        IntStream.range(0, CAPTURES).forEach(n -> table.column("" + n, "" + n, "%s"));
        System.out.println(table.of(Stream.of("--snr 0", "--snr 20", "--snr 40", "--snr 20 --drift 0.05")
                .map(flags -> row(flags, folder))
                .toList()));
    }

    private static Fields row(String flags, Path folder) {
        double[] loss = new double[CAPTURES];
        int[] wrong = new int[CAPTURES];
        for (long seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
            List<String> lines = Processes.run(Stream.concat(
                                    Stream.of(
                                            "./onebit",
                                            "stream",
                                            "--simulate",
                                            "--thresholds",
                                            "predictive",
                                            "--unknown-noise",
                                            "--count",
                                            CAPTURES,
                                            "--seed",
                                            seed,
                                            "--save",
                                            folder,
                                            "--events",
                                            APPEARS + " appear | " + JUMPS + " jump 0"),
                                    TextFiles.words(flags).stream())
                            .toArray())
                    .lines()
                    .toList();
            for (int n = 0; n < CAPTURES; n++) {
                JsonNode line = Processes.json(lines.get(n));
                Recording recording = CaptureFiles.read(Path.of(line.get("file").asText()));
                Capture capture = recording.capture();
                Scene scene = new Scene(
                        capture.radar(),
                        recording.truth().orElseThrow(),
                        capture.noiseSigma().orElseThrow());
                loss[n] += CramerRao.of(scene, capture, false, List.of())
                                .lossDb(CramerRao.unquantized(scene, false), bound -> bound.nsf() + bound.ndf())
                        / RUNS;
                wrong[n] += line.at("/score/missed").asInt()
                                        + line.at("/score/false_alarms").asInt()
                                > 0
                        ? 1
                        : 0;
            }
        }
        Fields row = new Fields().with("scene", flags);
        IntStream.range(0, CAPTURES)
                .forEach(n -> row.with(
                        "" + n,
                        String.format(Locale.ROOT, "%.2f", loss[n]) + (wrong[n] > 0 ? " (" + wrong[n] + ")" : "")));
        return row;
    }
}
