package org.onebitradar.io.mmwave;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** Factors that would multiply each channel's data, in the order of the recording. */
final class Calibration {
    private Calibration() {}

    /** From a file, which may be followed by a colon and the name of a variable. */
    static List<Complex> read(String name, int transmitters, int receivers) {
        Matcher picked = Pattern.compile("(?is)(.*\\.(?:npz|mat|h5|hdf5)):(.+)").matcher(name);
        Optional<String> variable = picked.matches() ? Optional.of(picked.group(2)) : Optional.empty();
        return ArrayFiles.read(FileAccess.path(variable.isPresent() ? picked.group(1) : name), arrays -> {
            NdArray factors = arrays.require(variable.orElseGet(() -> only(arrays)));
            if (!factors.fits(transmitters * receivers) && !factors.fits(transmitters, receivers)) {
                throw new InputException("calibration: expected a factor for each of the " + transmitters * receivers
                        + " channels, or " + transmitters + " transmitters x " + receivers + " receivers, found "
                        + factors + (factors.fits(receivers, transmitters) ? ", so it looks transposed" : ""));
            }
            return IntStream.range(0, factors.size()).mapToObj(factors::get).toList();
        });
    }

    private static String only(NamedArrays arrays) {
        try {
            return arrays.pickName(Optional.empty());
        } catch (InputException e) {
            throw new InputException(
                    "calibration: " + String.valueOf(e.getMessage()).replace("--variable", "FILE:NAME"), e);
        }
    }

    /**
     * Undoes the signs of antennas that are fed from the other side, unless the factors do so already, as measured ones do.
     *
     * @param patterns each gives a sign for every channel. The factors may hold any of them, and agree best without those
     */
    static List<Complex> withSigns(List<Complex> factors, List<IntToDoubleFunction> patterns) {
        int held = 0;
        for (int some = 1; some < 1 << patterns.size(); some++) {
            held = sum(signed(factors, patterns, some)) > (1 + 1e-9) * sum(signed(factors, patterns, held))
                    ? some
                    : held;
        }
        return signed(factors, patterns, ~held);
    }

    private static List<Complex> signed(List<Complex> factors, List<IntToDoubleFunction> patterns, int mask) {
        return IntStream.range(0, factors.size())
                .mapToObj(i -> factors.get(i)
                        .times(IntStream.range(0, patterns.size())
                                .filter(bit -> (mask >> bit & 1) == 1)
                                .mapToDouble(bit -> patterns.get(bit).applyAsDouble(i))
                                .reduce(1, (a, b) -> a * b)))
                .toList();
    }

    private static double sum(List<Complex> factors) {
        return factors.stream().reduce(Complex.ZERO, Complex::plus).abs();
    }
}
