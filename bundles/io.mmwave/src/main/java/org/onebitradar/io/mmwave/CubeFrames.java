package org.onebitradar.io.mmwave;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.formats.UnsignedWords;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;

/** Frames from an array. */
final class CubeFrames implements RawFrames {
    private final NdArray cube;
    private final Configuration config;
    private final CubeAxes axes;
    private final int[] strides;
    private final boolean exact;
    private final UnaryOperator<Complex> decode;

    /** Words of a converter that were saved as unsigned are made signed, and runs of zeros are lost samples, unless the values are {@code exact}. */
    CubeFrames(NdArray cube, Configuration config, String names, boolean exact, Remarks remarks) {
        this.cube = cube;
        this.config = config;
        this.exact = exact;
        axes = CubeAxes.of(names, cube, config);
        strides = Stream.of(CubeAxes.Part.values())
                .mapToInt(part -> axes.stride(part, cube, config))
                .toArray();
        boolean complex = axes.hasParts()
                || IntStream.range(0, cube.isComplex() ? cube.size() : 0)
                        .anyMatch(i -> cube.get(i).im() != 0);
        if (!exact && (config.real() ? complex : !cube.isComplex() && !complex)) {
            throw new InputException(
                    config.real()
                            ? "the cube is complex, but the configuration has real samples; save them as they were recorded"
                            : "the cube is real, but the configuration has I and Q; save it as complex numbers, or for a radar that samples I alone set real_samples = true");
        }
        if (!config.real() && !complex && !exact && cube.get(0).re() != 0) {
            remarks.warn(
                    "The cube's Q is zero throughout, so each target has a mirror image; for a radar that samples I alone set real_samples = true.");
        }
        Optional<UnaryOperator<Complex>> unsigned = exact
                ? Optional.empty()
                : UnsignedWords.decoder(
                        axes.hasParts()
                                ? NdArray.complex(
                                        i -> stored(0).at(i / config.samples(), i % config.samples()), config.size())
                                : cube,
                        config.size(),
                        config.words().bits(),
                        remarks);
        decode = unsigned.orElse(UnaryOperator.identity());
        remarks.note("Layout: the cube of " + cube + " has the axes "
                + (cube.rank() < axes.axes().size() && count() == 1
                        ? axes.toString().replaceFirst("^frame, ", "")
                        : axes)
                + "; --axes names others.");
    }

    @Override
    public long count() {
        return axes.length(CubeAxes.Part.FRAME, cube, config);
    }

    private ComplexMatrix.Entries stored(long index) {
        boolean inParts = axes.hasParts();
        return (row, sample) -> {
            int at = (int) index * strides[0]
                    + row / config.rx() / config.tx() * strides[1]
                    + row / config.rx() % config.tx() * strides[2]
                    + row % config.rx() * strides[3]
                    + sample * strides[4];
            return inParts
                    ? new Complex(cube.get(at).re(), cube.get(at + strides[5]).re())
                    : cube.get(at);
        };
    }

    @Override
    public Raw frame(long index) {
        int samples = config.samples();
        ComplexMatrix.Entries stored = stored(index);
        return Raw.of(
                config,
                index,
                stored,
                decode,
                exact
                        ? new BitSet()
                        : ZeroRuns.of(config.size(), ZeroRuns.SHORTEST, i -> {
                            Complex value = stored.at(i / samples, i % samples);
                            return value.re() == 0 && value.im() == 0;
                        }));
    }
}
