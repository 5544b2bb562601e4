package org.onebitradar.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Spelling;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Timing;
import org.onebitradar.model.Window;

/** Makes a capture from a file's arrays, and says exactly what is wrong with them if it cannot. */
final class CaptureReader {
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
            "true_delay");

    private final NamedArrays arrays;

    CaptureReader(NamedArrays arrays) {
        this.arrays = arrays;
    }

    static boolean isCapture(NamedArrays arrays) {
        return Stream.of("format_version", "waveforms", "signs", "thresholds", "pulse_mask", "tx_mask", "rx_mask")
                .anyMatch(name -> arrays.find(name).isPresent());
    }

    Recorded read(Remarks remarks) {
        warnOfNearNames(remarks);
        double version = number("format_version").orElse(1);
        if (version < 1 || version > CaptureFiles.FORMAT_VERSION || version != Math.rint(version)) {
            throw new InputException("format_version: "
                    + (version == Math.rint(version) ? Long.toString((long) version) : Double.toString(version))
                    + (version > CaptureFiles.FORMAT_VERSION
                            ? " is newer than this program, which reads "
                            : " is not a version; this program reads ")
                    + "1 to " + CaptureFiles.FORMAT_VERSION);
        }

        boolean highBit = arrays.find("samples").isPresent();
        if (highBit && arrays.find("signs").isPresent()) {
            throw new InputException("signs and samples: a capture has one or the other, and this has both");
        }
        String name = highBit ? "samples" : "signs";
        NdArray data = arrays.require(name);
        // Each array is held as it is in the file, and again as doubles.
        Limits.requireMemory((arrays.has("thresholds") ? 64L : 32L) * data.size());
        CodedRadar radar = radar(name, data);
        int[] shape = {radar.pulses().size(), radar.activeReceivers(), radar.samples()};
        ComplexMatrix values = matrix(name, data, shape);
        Optional<Readings> coarse = highBit
                ? reals("levels").map(levels -> Readings.ofLevels(radar, values.entries(), levels))
                : Optional.of(Readings.ofSigns(radar, values.entries()));
        Observation capture =
                coarse.isPresent() && (!highBit || given("thresholds").isPresent())
                        ? Observation.of(radar, coarse.get(), thresholds(radar.extent(), shape))
                        : Observation.of(radar, coarse.orElseGet(() -> Readings.ofSamples(values)));
        return Recorded.of(
                capture.withNoiseSigma(number("noise_sigma")),
                truth(radar).map(targets -> withDelays(targets, radar.window(), remarks)));
    }

    // An optional array with a mistyped name would be passed over, and its default taken.
    private void warnOfNearNames(Remarks remarks) {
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

    private CodedRadar radar(String name, NdArray data) {
        if (data.size() == 0) {
            throw new InputException(name + ": empty (" + data + ")");
        }
        Optional<NdArray> pulseMask = arrays.find("pulse_mask");
        int slots = pulseMask.map(NdArray::size).orElse(data.length(0));
        if (pulseMask.isPresent() && !pulseMask.get().fits(slots)) {
            throw new InputException("pulse_mask: expected a vector, found " + pulseMask.get());
        }
        Limits.requireCells(1, slots);
        List<Integer> sent = on("pulse_mask", pulseMask, 0, slots);
        if (sent.isEmpty()) {
            throw new InputException("pulse_mask: no pulse was sent");
        }
        NdArray waveforms = arrays.require("waveforms");
        if (waveforms.size() == 0
                || (waveforms.rank() > 2 && waveforms.size() != waveforms.length(0) * waveforms.length(1))) {
            throw new InputException("waveforms: expected M x L, found " + waveforms);
        }
        Optional<NdArray> txMask = arrays.find("tx_mask");
        Optional<NdArray> rxMask = arrays.find("rx_mask");
        int samples = data.length(2);
        boolean oneWaveform = waveforms.rank() < 2
                || (waveforms.fits(waveforms.size())
                        && (waveforms.size() == samples
                                || (waveforms.size() < samples && data.rank() == 3 && samples > 1))
                        && txMask.map(mask -> mask.size() == sent.size()).orElse(true));
        int transmitters = oneWaveform ? 1 : waveforms.length(0);
        if (!oneWaveform
                && waveforms.length(1) != samples
                && waveforms.length(0) == samples
                && data.length(0) == sent.size()) {
            throw new InputException("waveforms: is " + waveforms + ", which looks transposed: it must be M x L, and "
                    + name + " has L = " + samples);
        }
        if (!oneWaveform
                && waveforms.length(1) != samples
                && data.rank() == 3
                && (waveforms.length(1) == data.length(0) || waveforms.length(1) == data.length(1))
                && pulseMask.isEmpty()) {
            throw new InputException(name + ": is " + data
                    + ", which looks transposed: it must be P x R x L, and waveforms has L = " + waveforms.length(1));
        }
        String perPulse = pulseMask.isPresent()
                ? "pulse_mask has " + sent.size() + " sent pulses"
                : name + " has " + sent.size() + " pulses";
        txMask.ifPresent(mask -> requireShape(
                "tx_mask",
                mask,
                "P x M; " + perPulse + " and waveforms has " + transmitters + " rows",
                sent.size(),
                transmitters));
        int receivers = rxMask.map(mask -> sent.size() == 1
                        ? mask.size()
                        : mask.length(0) != sent.size() && mask.length(1) == sent.size()
                                ? mask.length(0)
                                : mask.length(1))
                .orElse(data.length(1));
        rxMask.ifPresent(mask -> requireShape("rx_mask", mask, "P x N; " + perPulse, sent.size(), receivers));
        Limits.requireCells((long) transmitters * receivers, slots);
        List<Pulse> pulses = IntStream.range(0, sent.size())
                .mapToObj(p -> new Pulse(
                        sent.get(p), on("tx_mask", txMask, p, transmitters), on("rx_mask", rxMask, p, receivers)))
                .toList();
        OptionalDouble carrier = number("carrier_hz");
        OptionalDouble interval = number("pri_s");
        CodedRadar radar = CodedRadar.of(
                        finite("waveforms", waveforms, transmitters),
                        new Schedule(transmitters, receivers, slots, pulses))
                .with(antennas(transmitters, receivers, slots))
                .withTiming(
                        carrier.isPresent() && interval.isPresent()
                                ? Optional.of(new Timing(carrier.getAsDouble(), interval.getAsDouble()))
                                : Optional.empty());
        return radar.with(window(radar, data));
    }

    // Data of any other shape get the usual window, and so the usual complaint.
    private Window window(CodedRadar radar, NdArray data) {
        double periodic = number("periodic").orElse(0);
        if (periodic != 0 && periodic != 1) {
            throw new InputException("periodic: must be 0 or 1, not " + periodic);
        }
        int samples = data.size() / radar.rows();
        boolean longer =
                samples > radar.samples() && data.fits(radar.pulses().size(), radar.activeReceivers(), samples);
        return new Window(radar.samples(), longer ? samples : radar.samples(), periodic == 1, number("sample_rate_hz"));
    }

    private List<Scatterer> withDelays(List<Scatterer> targets, Window window, Remarks remarks) {
        List<Double> delays = reals("true_delay").orElse(List.of());
        if (!delays.isEmpty() && delays.size() != targets.size()) {
            throw new InputException("true_delay: expected one for each of the " + targets.size()
                    + " in true_nsf, found " + delays.size());
        }
        if (!window.hasRange() && delays.stream().anyMatch(delay -> delay != 0)) {
            remarks.warn(
                    "true_delay is not zero, but the capture has one range bin. If its codes repeat, add periodic = 1.");
        }
        return window.hasRange() && !delays.isEmpty()
                ? IntStream.range(0, targets.size())
                        .mapToObj(k -> targets.get(k).withDelay(delays.get(k)))
                        .toList()
                : targets;
    }

    private Antennas antennas(int transmitters, int receivers, int slots) {
        Antennas usual = Antennas.standard(transmitters, receivers);
        Antennas antennas = usual.withPositions(
                        reals("tx_positions").orElse(usual.txPositions()),
                        reals("rx_positions").orElse(usual.rxPositions()))
                .withGains(
                        gains("tx_gains").orElse(usual.txGains()),
                        gains("rx_gains").orElse(usual.rxGains()));
        try {
            Limits.requireAperture(antennas, slots);
        } catch (InputException e) {
            throw e.in("tx_positions, rx_positions");
        }
        return antennas;
    }

    private Optional<List<Double>> reals(String name) {
        return vector(name)
                .map(array -> Arrays.stream(real(name, array)).boxed().toList());
    }

    private Optional<List<Complex>> gains(String name) {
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

    // A mask that is left out has everything on.
    private static List<Integer> on(String name, Optional<NdArray> mask, int row, int count) {
        return IntStream.range(0, count)
                .filter(i -> mask.map(array -> {
                            Complex entry = array.get(row * count + i);
                            if (entry.im() != 0 || (entry.re() != 0 && entry.re() != 1)) {
                                throw new InputException(name
                                        + ": a mask holds only 0 and 1 (it is not a list of indices), but this has "
                                        + entry.re());
                            }
                            return entry.re() == 1;
                        })
                        .orElse(true))
                .boxed()
                .toList();
    }

    private Thresholds thresholds(Extent extent, int[] shape) {
        NdArray thresholds = arrays.require("thresholds");
        return thresholds.size() == 1
                ? Thresholds.constant(
                        extent, finite("thresholds", thresholds, 1).get(0, 0))
                : Thresholds.of(extent, matrix("thresholds", thresholds, shape).entries());
    }

    private static ComplexMatrix matrix(String name, NdArray array, int[] shape) {
        requireShape(name, array, "P x R x L, from pulse_mask, rx_mask and waveforms", shape);
        return finite(name, array, shape[0] * shape[1]);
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

    private static void requireShape(String name, NdArray array, String meaning, int... shape) {
        if (!array.fits(shape)) {
            throw new InputException(name + ": expected " + NdArray.describe(shape) + " (" + meaning + "), found "
                    + array + (array.fitsPermuted(shape) ? ", which looks transposed" : ""));
        }
    }

    // MATLAB's [] stands for a value that is not known.
    private Optional<NdArray> given(String name) {
        return arrays.find(name).filter(found -> found.size() > 0);
    }

    private OptionalDouble number(String name) {
        Optional<NdArray> array = given(name);
        if (array.isEmpty()) {
            return OptionalDouble.empty();
        }
        requireShape(name, array.get(), "a scalar");
        return OptionalDouble.of(real(name, array.get())[0]);
    }

    private static double[] real(String name, NdArray array) {
        ComplexMatrix values = finite(name, array, 1);
        if (Arrays.stream(values.imaginaryParts()).anyMatch(part -> part != 0)) {
            throw new InputException(name + ": must be real, but is complex");
        }
        return values.realParts();
    }

    private Optional<List<Scatterer>> truth(CodedRadar radar) {
        if (Stream.of("true_nsf", "true_ndf", "true_amplitude")
                .allMatch(name -> arrays.find(name).isEmpty())) {
            return Optional.empty();
        }
        int count = arrays.require("true_nsf").size();
        for (String name : List.of("true_nsf", "true_ndf", "true_amplitude")) {
            if (count > 0 || arrays.require(name).size() > 0) {
                requireShape(name, arrays.require(name), "one for each of the " + count + " in true_nsf", count);
            }
        }
        double[] nsf = real("true_nsf", arrays.require("true_nsf"));
        double[] ndf = real("true_ndf", arrays.require("true_ndf"));
        ComplexMatrix amplitudes = finite("true_amplitude", arrays.require("true_amplitude"), 1);
        return Optional.of(IntStream.range(0, count)
                .mapToObj(k -> radar.folded(Scatterer.of(nsf[k], ndf[k], amplitudes.get(0, k))))
                .toList());
    }
}
