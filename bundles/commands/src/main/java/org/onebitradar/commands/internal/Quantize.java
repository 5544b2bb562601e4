package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Recorded;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "quantize",
        description =
                "Write what a one-bit radar would have captured of a measured snapshot matrix. No noise is added, and all antennas and pulses are on unless flags say otherwise.",
        footer = {"", "Example: onebit quantize bin.npy --tx 2 --pulses 64 --active-rx 3 --out a.npz"})
final class Quantize extends CaptureAction {
    @Parameters(paramLabel = "MATRIX", description = "Virtual elements x pulses: .npy, .mat or .csv.")
    private Path matrix;

    @Option(
            names = "--tx",
            required = true,
            paramLabel = "M",
            description = "The transmitters among which the matrix's rows divide.")
    private int transmitters;

    @Mixin
    private MatrixOptions options = new MatrixOptions();

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        scene.declare(spec, SceneDescription.RECEIVER_KEYS);
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        FileAccess.requireWritable(out, matrix);
        SceneDescription description = scene.description();
        Remarks remarks = new Remarks();
        ComplexMatrix snapshots = CaptureFiles.readSnapshots(matrix, options.layout(), remarks);
        terminal.say(matrix, remarks);
        return write(engine, terminal, description, (front, strategy, progress) -> {
            try {
                return Recorded.of(
                        front.quantize(
                                snapshots, transmitters, options.wavelengths(), strategy, scene.seed(), progress),
                        Optional.empty());
            } catch (InputException e) {
                throw e.in(matrix);
            }
        });
    }
}
