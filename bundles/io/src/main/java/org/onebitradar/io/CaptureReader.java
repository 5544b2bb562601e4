package org.onebitradar.io;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.formats.UnsignedWords;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Series;
import org.onebitradar.model.Thresholds;

/** Makes a capture from a file's arrays, and says exactly what is wrong with them if it cannot. */
final class CaptureReader {

    private final CaptureFields fields;

    CaptureReader(NamedArrays arrays) {
        fields = new CaptureFields(arrays);
    }

    static boolean isCapture(NamedArrays arrays) {
        return Stream.of(
                        "format_version",
                        "waveforms",
                        "signs",
                        "packed_signs",
                        "counts",
                        "thresholds",
                        "pulse_mask",
                        "tx_mask",
                        "rx_mask")
                .anyMatch(name -> arrays.find(name).isPresent());
    }

    Recorded read(Remarks remarks) {
        fields.warnOfNearNames(remarks);
        double version = fields.number("format_version").orElse(1);
        if (version < 1 || version > CaptureFiles.FORMAT_VERSION || version != Math.rint(version)) {
            throw new InputException("format_version: "
                    + (version == Math.rint(version) ? Long.toString((long) version) : Double.toString(version))
                    + (version > CaptureFiles.FORMAT_VERSION
                            ? " is newer than this program, which reads "
                            : " is not a version; this program reads ")
                    + "1 to " + CaptureFiles.FORMAT_VERSION);
        }

        List<String> kinds = Stream.of("signs", "packed_signs", "counts", "samples")
                .filter(kind -> fields.find(kind).isPresent())
                .toList();
        if (kinds.size() > 1) {
            throw new InputException(
                    kinds.get(0) + " and " + kinds.get(1) + ": a capture has one or the other, and this has both");
        }
        String name = kinds.isEmpty() ? "signs" : kinds.get(0);
        NdArray data = name.equals("packed_signs") ? unpacked(fields.require(name)) : fields.require(name);
        CodedRadar radar = new RadarReader(fields).radar(name, data);
        Extent extent = radar.extent();
        CaptureFields.requireShape(
                name, data, CaptureFields.SHAPE, extent.pulses(), extent.receivers(), extent.samples());
        Readings readings = name.equals("samples")
                ? samples(radar, fields.has("levels") ? data : UnsignedWords.decoded(data, remarks))
                : signs(name.equals("counts") ? name : "signs", radar, data);
        Observation capture = readings.areSigns() || (readings.converter().isPresent() && fields.has("thresholds"))
                ? Observation.of(radar, readings, thresholds(radar, readings))
                : Observation.of(radar, readings);
        Recorded recorded = Recorded.of(
                        capture.withNoiseSigma(fields.number("noise_sigma")).withTime(fields.number("time_s")),
                        truth(radar)
                                .map(targets -> with(
                                        Quantity.NEF, with(Quantity.DELAY, targets, radar, remarks), radar, remarks)))
                .with(Background.NONE
                        .withLeakage(paths("true_leakage", radar))
                        .withClutter(paths("true_clutter", radar)));
        fields.warnOfUnused(remarks, "a capture with " + name.replace("packed_", "") + " and these other arrays");
        return recorded;
    }

    private NdArray unpacked(NdArray packed) {
        int window = fields.whole("window")
                .orElseThrow(() -> new InputException("window: missing; packed_signs needs the samples in a pulse"));
        int parts = fields.flag("real_samples") ? 1 : 2;
        int bytes = (parts * window + 7) / 8;
        Extent extent = fields.threeAxes(packed);
        if (extent.samples() != bytes || extent.size() != packed.size()) {
            throw new InputException("packed_signs: expected P x R x " + bytes + " (bytes, for window = " + window
                    + "), found " + packed);
        }
        Limits.requireArray((long) extent.pulses() * extent.receivers() * window, packed.size());
        byte[] bits = new byte[packed.size()];
        for (int i = 0; i < bits.length; i++) {
            Complex value = packed.get(i);
            bits[i] = (byte) value.re();
            if (value.re() != (bits[i] & 0xFF) || value.im() != 0) {
                throw new InputException(
                        "packed_signs: each must be a byte from 0 to 255, as np.packbits gives, but one is "
                                + value.re());
            }
        }
        IntBinaryOperator sign = (index, part) -> {
            int bit = parts * (index % window) + part;
            return part < parts ? 2 * (bits[index / window * bytes + bit / 8] >> (7 - bit % 8) & 1) - 1 : 0;
        };
        return NdArray.complex(
                i -> new Complex(sign.applyAsInt(i, 0), sign.applyAsInt(i, 1)),
                extent.pulses(),
                extent.receivers(),
                window);
    }

    private static Readings signs(String name, CodedRadar radar, NdArray data) {
        if (!radar.real() && !data.isComplex()) {
            throw new InputException(name
                    + (name.equals("signs")
                            ? ": the real and the imaginary part must each be +1 or -1"
                            : ": each must have a real and an imaginary part")
                    + ", but these are real. If the receivers have no Q, add real_samples = 1");
        }
        requireParts(name, data, radar);
        Series values = new Series() {
            @Override
            public int size() {
                return data.size();
            }

            @Override
            public double re(int index) {
                return data.get(index).re();
            }

            @Override
            public double im(int index) {
                return data.get(index).im();
            }
        };
        return name.equals("signs") ? Readings.ofSigns(radar, values) : Readings.ofCounts(radar, values);
    }

    private Readings samples(CodedRadar radar, NdArray data) {
        ComplexMatrix values = values("samples", data, radar, radar.rows());
        return fields.reals("levels")
                .map(levels -> Readings.ofLevels(radar, values.entries(), levels))
                .orElseGet(() -> Readings.ofSamples(values));
    }

    private static ComplexMatrix values(String name, NdArray array, CodedRadar radar, int rows) {
        ComplexMatrix values = CaptureFields.finite(name, array, rows);
        requireParts(name, array, radar);
        return values;
    }

    private static void requireParts(String name, NdArray array, CodedRadar radar) {
        if (radar.real()
                && array.isComplex()
                && IntStream.range(0, array.size()).anyMatch(i -> array.get(i).im() != 0)) {
            throw new InputException(name + ": must be real, as real_samples is 1, but is complex");
        }
    }

    private Thresholds thresholds(CodedRadar radar, Readings readings) {
        NdArray array = fields.require("thresholds");
        requireParts("thresholds", array, radar);
        Thresholds thresholds = fields.thresholds(
                array, radar.extent(), fields.whole("threshold_hold").orElse(1));
        OptionalDouble step = fields.number("servo_step");
        return step.isPresent() ? thresholds.following(readings, step.getAsDouble()) : thresholds;
    }

    private List<Scatterer> with(Quantity coordinate, List<Scatterer> targets, CodedRadar radar, Remarks remarks) {
        String name = "true_" + coordinate.key();
        List<Double> values = fields.reals(name).orElse(List.of());
        if (!values.isEmpty() && values.size() != targets.size()) {
            throw new InputException(
                    name + ": expected one for each of the " + targets.size() + " in true_nsf, found " + values.size());
        }
        if (!radar.has(coordinate) && values.stream().anyMatch(value -> value != 0)) {
            remarks.warn(name + " is not zero, but "
                    + (coordinate == Quantity.DELAY
                            ? "the capture has one range bin. If its codes repeat, add periodic = 1."
                            : "the antennas have no heights. Add tx_heights and rx_heights."));
        }
        return radar.has(coordinate) && !values.isEmpty()
                ? IntStream.range(0, targets.size())
                        .mapToObj(k -> radar.folded(targets.get(k).with(coordinate, values.get(k))))
                        .toList()
                : targets;
    }

    private Optional<List<Scatterer>> truth(CodedRadar radar) {
        if (Stream.of("true_nsf", "true_ndf", "true_amplitude")
                .allMatch(name -> fields.find(name).isEmpty())) {
            return Optional.empty();
        }
        int count = fields.require("true_nsf").size();
        for (String name : List.of("true_nsf", "true_ndf", "true_amplitude")) {
            if (count > 0 || fields.require(name).size() > 0) {
                CaptureFields.requireShape(
                        name, fields.require(name), "one for each of the " + count + " in true_nsf", count);
            }
        }
        double[] nsf = CaptureFields.real("true_nsf", fields.require("true_nsf"));
        double[] ndf = CaptureFields.real("true_ndf", fields.require("true_ndf"));
        ComplexMatrix amplitudes = CaptureFields.finite("true_amplitude", fields.require("true_amplitude"), 1);
        return Optional.of(IntStream.range(0, count)
                .mapToObj(k -> radar.folded(Scatterer.of(nsf[k], ndf[k], amplitudes.get(0, k))))
                .toList());
    }

    private List<Background.Path> paths(String name, CodedRadar radar) {
        if (fields.given(name).isEmpty()) {
            return List.of();
        }
        List<Double> delays = fields.reals(name + "_delay").orElse(List.of(0.0));
        int receivers = radar.receivers();
        CaptureFields.requireShape(
                name,
                fields.require(name),
                "N x M for each in " + name + "_delay",
                delays.size(),
                receivers,
                radar.transmitters());
        ComplexMatrix all = CaptureFields.finite(name, fields.require(name), delays.size() * receivers);
        return IntStream.range(0, delays.size())
                .mapToObj(path ->
                        new Background.Path(delays.get(path), all.rowRange(path * receivers, (path + 1) * receivers)))
                .toList();
    }
}
