package org.onebitradar.commands.internal;

import java.nio.file.Path;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Thresholds;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Write a capture again: with plain signs and a threshold for every sample, or packed.",
        footer = {"", "Example: onebit convert a.npz --packed --out small.npz"})
final class Convert extends Action {
    @Parameters(
            paramLabel = "FILE",
            description = "A capture: .npz or .mat. Arrays that are no part of a capture are not carried over.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The capture to write: .npz or .mat.")
    private Path out = Path.of("");

    @Option(names = "--packed", description = CaptureAction.PACKED)
    private boolean packed;

    @Override
    int run(Engine engine, Terminal terminal) {
        FileAccess.extension(out, "npz", "mat");
        FileAccess.requireWritable(out, file);
        Remarks remarks = new Remarks();
        Recorded recorded = CaptureFiles.load(file, MatrixLayout.USUAL, remarks);
        terminal.say(file, remarks);
        Observation capture = recorded.observation();
        CaptureFiles.save(out, recorded.with(packed ? capture : plain(capture)), "", packed);
        if (json) {
            terminal.out().println(Json.of(new Fields().with("file", out.toString())));
        } else {
            terminal.note("Wrote " + out);
        }
        return Terminal.OK;
    }

    /** The same with a threshold for every sample. */
    static Observation plain(Observation capture) {
        return capture.thresholds()
                .map(all -> Observation.of(capture.sensor(), capture.readings(), Thresholds.of(all.extent(), all))
                        .withNoiseSigma(capture.noiseSigma())
                        .withTime(capture.time()))
                .orElse(capture);
    }
}
