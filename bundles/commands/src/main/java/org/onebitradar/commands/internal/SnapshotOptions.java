package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import picocli.CommandLine.Option;

/** The options that save a range bin of an FMCW frame. */
final class SnapshotOptions {
    @Option(
            names = "--save-bin",
            paramLabel = "FILE",
            description = "Only write one range bin of the first frame as a snapshot matrix: .npy or .mat.")
    private @Nullable Path out;

    @Option(names = "--range", paramLabel = "M", description = "With --save-bin: the range bin's range in metres.")
    private @Nullable Double range;

    @Option(
            names = "--bin",
            paramLabel = "N",
            description = "With --save-bin: the range bin's number, from 0, in place of --range.")
    private @Nullable Integer bin;

    @Option(
            names = "--keep-turns",
            description =
                    "With --save-bin: do not correct the Doppler phase that time-division MIMO leaves between the transmitters.")
    private boolean keepTurns;

    boolean wanted() {
        return out != null || range != null || bin != null;
    }

    void save(FmcwMap map, Path input, boolean json, Terminal terminal) {
        if (out == null || (range == null) == (bin == null)) {
            throw new InputException("--save-bin: it goes with one of --range and --bin");
        }
        FileAccess.requireWritable(out, input);
        int chosen = bin != null ? bin : map.bin(Objects.requireNonNull(range));
        ComplexMatrix matrix = map.snapshots(chosen, !keepTurns);
        CaptureFiles.writeSnapshots(out, matrix);
        if (json) {
            terminal.out()
                    .println(Json.of(new Fields()
                            .with("file", out.toString())
                            .with("bin", chosen)
                            .with("range_m", map.range(chosen))));
        } else {
            terminal.note(String.format(
                    Locale.ROOT, "Wrote %s: bin %d at %.3f m, a %s", out, chosen, map.range(chosen), matrix));
        }
    }
}
