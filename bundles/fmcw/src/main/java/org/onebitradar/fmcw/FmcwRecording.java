package org.onebitradar.fmcw;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;

/** A recording, open for reading frame by frame on any thread. */
public final class FmcwRecording {
    private final FmcwSetup setup;
    private final RawFrames raw;

    /**
     * Opens a DCA1000 .bin, or a cube in a .npy, .npz or .mat.
     *
     * @param variable the cube, in a file with several arrays
     * @param picked the first frame wanted, if only some are; a .bin may then end in the middle of a frame
     */
    public FmcwRecording(Path file, Optional<String> variable, FmcwSetup setup, OptionalInt picked) {
        this.setup = setup;
        raw = file.toString().matches("(?is).*\\.(bin|raw)")
                ? BinFrames.read(file, setup.board, setup.settings.get(FmcwSetup.LAYOUT), picked)
                : CubeFrames.read(file, variable, setup.chirps());
    }

    public int frames() {
        return raw.count();
    }

    /** What the user should know of how the file was read. */
    public List<String> notes() {
        return raw.notes();
    }

    /** The line's channels in a frame, from 0. */
    public FmcwFrame frame(int index) {
        if (index < 0 || index >= frames()) {
            throw new InputException("frames: there is no frame " + index + "; they run from 0 to " + (frames() - 1));
        }
        Chirps chirps = setup.chirps();
        int elements = setup.line.size();
        Limits.requireMemory(64L * chirps.loops() * elements * chirps.samples());
        ComplexMatrix.Entries recorded = raw.frame(index);
        boolean swap = setup.settings.get(FmcwSetup.SWAP);
        ComplexMatrix samples = ComplexMatrix.of(chirps.loops() * elements, chirps.samples(), (row, sample) -> {
            Complex value = recorded.at(
                    row / elements * chirps.channels()
                            + setup.line.get(row % elements).index(),
                    sample);
            return swap ? new Complex(value.im(), value.re()) : value;
        });
        return new FmcwFrame(
                setup, index, setup.settings.get(FmcwSetup.MOVING) ? withoutMean(samples, elements) : samples);
    }

    // For one bit, this is a threshold centred on the static echo.
    private static ComplexMatrix withoutMean(ComplexMatrix samples, int elements) {
        int loops = samples.rows() / elements;
        ComplexMatrix mean = IntStream.range(0, loops)
                .mapToObj(loop -> samples.rowRange(loop * elements, (loop + 1) * elements))
                .reduce(ComplexMatrix::plus)
                .orElseThrow()
                .times(1.0 / loops);
        return ComplexMatrix.of(
                samples.rows(),
                samples.columns(),
                (row, sample) -> samples.get(row, sample).minus(mean.get(row % elements, sample)));
    }
}
