package org.onebitradar.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.onebitradar.api.Spelling;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Thresholds;

/** The arrays of a capture file as values, with a note of which were used. */
final class CaptureFields {
    static final String SHAPE = "P x R x L, from pulse_mask, rx_mask and waveforms";

    /** Squares and sums of larger values would overflow. */
    private static final double LARGEST = 1e60;

    private static final List<String> NAMES = List.of(
            "waveforms",
            "pulse_mask",
            "tx_mask",
            "rx_mask",
            "signs",
            "thresholds",
            "samples",
            "levels",
            "tx_positions",
            "rx_positions",
            "tx_gains",
            "rx_gains",
            "noise_sigma",
            "carrier_hz",
            "pri_s",
            "true_nsf",
            "true_ndf",
            "true_amplitude",
            "format_version",
            "periodic",
            "sample_rate_hz",
            "true_delay",
            "samples_per_slot",
            "tx_heights",
            "rx_heights",
            "tx_codes",
            "waveform_oversampling",
            "real_samples",
            "threshold_hold",
            "servo_step",
            "packed_signs",
            "window",
            "time_s",
            "true_nef",
            "repeats",
            "counts",
            "max_delay",
            "range_walk",
            "true_leakage",
            "true_leakage_delay",
            "true_clutter",
            "true_clutter_delay");

    private final NamedArrays arrays;
    private final Set<String> used = new HashSet<>();

    CaptureFields(NamedArrays arrays) {
        this.arrays = arrays;
    }

    // An optional array with a mistyped name would be passed over, and its default taken.
    void warnOfNearNames(Remarks remarks) {
        List<String> absent = NAMES.stream().filter(name -> !arrays.has(name)).toList();
        for (String full : arrays.names()) {
            String name = full.substring(full.lastIndexOf('.') + 1);
            if (NAMES.stream().noneMatch(known -> NamedArrays.isNamed(full, known))) {
                Spelling.meant(name, absent)
                        .ifPresent(known -> remarks.warn("The array '" + full + "' was not read. If it is meant as '"
                                + known + "', rename it."));
            }
        }
    }

    /** Warns of the arrays that a capture can have, and that nothing has asked for. */
    void warnOfUnused(Remarks remarks, String kind) {
        List<String> unused = NAMES.stream()
                .filter(name -> !used.contains(name)
                        && arrays.names().stream()
                                .anyMatch(full -> NamedArrays.isNamed(full, name)
                                        && arrays.require(full).size() > 0))
                .toList();
        if (!unused.isEmpty()) {
            remarks.warn(String.join(", ", unused) + ": not used, as " + kind + " has no place for "
                    + (unused.size() > 1 ? "them." : "it."));
        }
    }

    /** Whether there is an array, without using it. */
    boolean has(String name) {
        return arrays.find(name).filter(found -> found.size() > 0).isPresent();
    }

    Optional<NdArray> find(String name) {
        used.add(name);
        return arrays.find(name);
    }

    NdArray require(String name) {
        used.add(name);
        return arrays.require(name);
    }

    /** The lengths of an array's three axes. NumPy adds those that it lacks in front, and MATLAB behind. */
    Extent threeAxes(NdArray array) {
        int lacking = arrays.keepsRanks() ? 3 - array.rank() : 0;
        int[] lengths = IntStream.range(0, 3)
                .map(axis -> axis < lacking ? 1 : array.length(axis - lacking))
                .toArray();
        return new Extent(lengths[0], lengths[1], lengths[2]);
    }

    Thresholds thresholds(NdArray array, Extent extent, int hold) {
        int[] whole = {extent.pulses(), extent.receivers(), (extent.samples() - 1) / hold + 1};
        if (array.size() == 0 || array.fitsPermuted(whole) || array.rank() > 3) {
            requireShape("thresholds", array, SHAPE, whole);
        }
        Extent stored = array.fits(whole) ? new Extent(whole[0], whole[1], whole[2]) : threeAxes(array);
        return Thresholds.of(
                extent, stored, hold, finite("thresholds", array, stored.rows()).entries());
    }

    boolean flag(String name) {
        double value = number(name).orElse(0);
        if (value != 0 && value != 1) {
            throw new InputException(name + ": must be 0 or 1, not " + value);
        }
        return value == 1;
    }

    OptionalInt whole(String name) {
        OptionalDouble value = number(name);
        if (value.isPresent()
                && !(value.getAsDouble() >= 1
                        && value.getAsDouble() <= Limits.ENTRIES
                        && value.getAsDouble() % 1 == 0)) {
            throw new InputException(
                    name + ": must be a whole number from 1 to " + Limits.ENTRIES + ", not " + value.getAsDouble());
        }
        return value.stream().mapToInt(number -> (int) number).findFirst();
    }

    Optional<List<Double>> reals(String name) {
        return vector(name)
                .map(array -> Arrays.stream(real(name, array)).boxed().toList());
    }

    Optional<List<Complex>> gains(String name) {
        return vector(name)
                .map(array -> finite(name, array, 1))
                .map(row -> IntStream.range(0, row.columns())
                        .mapToObj(i -> row.get(0, i))
                        .toList());
    }

    private Optional<NdArray> vector(String name) {
        Optional<NdArray> array = given(name);
        if (array.isPresent() && !array.get().fits(array.get().size())) {
            throw new InputException(name + ": expected a vector, found " + array.get());
        }
        return array;
    }

    static ComplexMatrix finite(String name, NdArray array, int rows) {
        ComplexMatrix matrix;
        try {
            matrix = array.toMatrix(rows);
        } catch (InputException e) {
            throw e.in(name);
        }
        double largest = 0;
        for (int i = 0; i < rows * matrix.columns(); i++) {
            Complex entry = matrix.get(i / matrix.columns(), i % matrix.columns());
            double size = Math.abs(entry.re()) + Math.abs(entry.im());
            if (!(size < LARGEST)) {
                throw new InputException(
                        name + ": " + (Double.isFinite(size) ? "a value over " + LARGEST : "NaN or infinity") + " at "
                                + index(array, i) + " (counting from 0)");
            }
            largest = Math.max(largest, size);
        }
        if (largest > 0 && largest < 1 / LARGEST) {
            throw new InputException(name + ": every value is under " + 1 / LARGEST + "; rescale them");
        }
        return matrix;
    }

    private static List<Integer> index(NdArray array, int flat) {
        List<Integer> index = new ArrayList<>();
        for (int axis = array.rank() - 1, rest = flat; axis >= 0; rest /= array.length(axis--)) {
            index.add(0, rest % array.length(axis));
        }
        return index;
    }

    static void requireShape(String name, NdArray array, String meaning, int... shape) {
        if (!array.fits(shape)) {
            throw new InputException(name + ": expected " + NdArray.describe(shape) + " (" + meaning + "), found "
                    + array + (array.fitsPermuted(shape) ? ", which looks transposed" : ""));
        }
    }

    // MATLAB's [] stands for a value that is not known.
    Optional<NdArray> given(String name) {
        return find(name).filter(found -> found.size() > 0);
    }

    OptionalDouble number(String name) {
        Optional<NdArray> array = given(name);
        if (array.isEmpty()) {
            return OptionalDouble.empty();
        }
        requireShape(name, array.get(), "a scalar");
        return OptionalDouble.of(real(name, array.get())[0]);
    }

    static double[] real(String name, NdArray array) {
        ComplexMatrix values = finite(name, array, 1);
        if (Arrays.stream(values.imaginaryParts()).anyMatch(part -> part != 0)) {
            throw new InputException(name + ": must be real, but is complex");
        }
        return values.realParts();
    }
}
