package org.onebitradar.fmcw;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;

/** Frames from an array of loops x channels x samples, or from several along a first axis. */
record CubeFrames(NdArray cube, Chirps chirps, DoubleUnaryOperator decode, List<String> notes) implements RawFrames {
    static CubeFrames read(Path file, Optional<String> variable, Chirps chirps) {
        return ArrayFiles.read(file, arrays -> {
            NdArray cube = arrays.pick(variable);
            int frames = cube.size() / (chirps.loops() * chirps.channels() * chirps.samples());
            int[] shape = {Math.max(1, frames), chirps.loops(), chirps.channels(), chirps.samples()};
            if (!cube.fits(shape)
                    && !cube.fits(shape[0], chirps.loops(), chirps.tx(), chirps.rx(), chirps.samples())
                    && !cube.fits(shape[0], chirps.loops() * chirps.tx(), chirps.rx(), chirps.samples())) {
                throw new InputException("the cube is " + cube + ", but the configuration gives " + chirps
                        + (cube.fitsPermuted(shape) ? ", so it looks transposed" : ""));
            }
            if (!cube.isComplex()) {
                throw new InputException("the cube is real, and I and Q are needed; save it as complex numbers");
            }
            return decoded(cube, chirps);
        });
    }

    // A radar's samples swing about zero. Whole numbers from 0 to 65535 that reach the upper half were read as
    // unsigned.
    private static CubeFrames decoded(NdArray cube, Chirps chirps) {
        double top = 0;
        double fromMiddle = 0;
        int count = chirps.loops() * chirps.channels() * chirps.samples();
        for (int i = 0; i < 2 * count; i++) {
            Complex entry = cube.get(i / 2);
            double part = i % 2 == 0 ? entry.re() : entry.im();
            if (!(part >= 0 && part <= 65_535 && part == Math.rint(part))) {
                return new CubeFrames(cube, chirps, value -> value, List.of());
            }
            top = Math.max(top, part);
            fromMiddle += Math.abs(part - 32_768) / (2.0 * count);
        }
        if (top < 32_768) {
            return new CubeFrames(cube, chirps, value -> value, List.of());
        }
        return fromMiddle > 16_384
                ? new CubeFrames(
                        cube,
                        chirps,
                        value -> value >= 32_768 ? value - 65_536 : value,
                        List.of(
                                "The samples are 16-bit values saved as unsigned (65535 for -1), and were read as signed."))
                : new CubeFrames(
                        cube,
                        chirps,
                        value -> value - 32_768,
                        List.of("The samples are unsigned 16-bit values about 32768, which was taken off."));
    }

    @Override
    public int count() {
        return cube.size() / (chirps.loops() * chirps.channels() * chirps.samples());
    }

    @Override
    public ComplexMatrix.Entries frame(int index) {
        return (row, sample) -> {
            Complex entry = cube.get((index * chirps.loops() * chirps.channels() + row) * chirps.samples() + sample);
            if (!(Math.abs(entry.re()) + Math.abs(entry.im()) < 1e60)) {
                throw new InputException(
                        "NaN, infinity or a value over 1e60 in frame " + index + " at [" + row / chirps.channels()
                                + ", " + row % chirps.channels() + ", " + sample + "] (counting from 0)");
            }
            return new Complex(decode.applyAsDouble(entry.re()), decode.applyAsDouble(entry.im()));
        };
    }
}
