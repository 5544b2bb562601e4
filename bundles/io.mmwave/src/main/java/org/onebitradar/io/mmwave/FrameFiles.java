package org.onebitradar.io.mmwave;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Series;

/** Files of arrays that hold one frame together with its configuration, and with its truth if it was simulated. */
public final class FrameFiles {
    private static final List<String> TRUTHS =
            List.of("true_range_m", "true_velocity_mps", "true_angle_deg", "true_elevation_deg");
    private static final String AMPLITUDE = "true_amplitude";

    private FrameFiles() {}

    /** Whether a file of arrays states an FMCW radar, as no capture does. */
    public static boolean isFrame(Path file) {
        return file.toString().matches("(?is).*\\.(npz|mat)") && ArrayFiles.read(file, NamedArrays::isFrame);
    }

    /** Opens such a file, which must hold one frame. */
    public static FmcwRecording open(Path file, FmcwSetup setup) {
        FmcwRecording recording = new FmcwRecording(file, Optional.empty(), setup, OptionalInt.empty());
        if (recording.frames() > 1) {
            throw new InputException(
                    file + ": it holds " + recording.frames() + " frames, and only fmcw and stream take more than one");
        }
        return recording;
    }

    /** Its frame, with the truth and the noise level that it states. */
    public static Recorded load(Path file, Remarks remarks) {
        FmcwRecording recording = open(file, new FmcwSetup(file, Map.of()));
        recording.warnings().forEach(remarks::warn);
        Observation frame = recording.frame(0);
        return ArrayFiles.read(file, arrays -> {
            Optional<NdArray> sigma = arrays.find("noise_sigma");
            if (sigma.isPresent()
                    && (sigma.get().size() != 1 || sigma.get().get(0).im() != 0)) {
                throw new InputException("noise_sigma: expected one real number, found " + sigma.get());
            }
            return Recorded.of(
                    frame.withNoiseSigma(
                            sigma.stream().mapToDouble(one -> one.get(0).re()).findFirst()),
                    recording.truth());
        });
    }

    /**
     * Writes a .npz or a .mat, or the bare cube as a .npy. Every transmitter must have been heard by the same receivers.
     *
     * @param origin how the frame was made
     */
    public static void write(Path file, Observation frame, Scenario truth, String origin) {
        FrameShape shape = frame.sensor(FrameShape.class);
        Function<Series, NdArray> cube = values -> NdArray.complex(
                values::get, shape.loops() * shape.span(), shape.channels() / shape.span(), shape.samples());
        if (FileAccess.extension(file, "npz", "mat", "npy").equals("npy")) {
            if (frame.readings().converter().isPresent()) {
                throw new InputException(
                        file + ": a .npy has no room for thresholds or levels; write a .npz or a .mat");
            }
            ArrayFiles.write(file, "cube", cube.apply(frame.readings()));
            return;
        }
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        arrays.put(frame.readings().oneBit() ? "signs" : "cube", cube.apply(frame.readings()));
        frame.thresholds().ifPresent(thresholds -> arrays.put("thresholds", cube.apply(thresholds)));
        frame.readings()
                .converter()
                .filter(converter -> !frame.readings().oneBit())
                .ifPresent(converter -> arrays.put("levels", list(converter.levels(), level -> level)));
        putConfiguration(shape, arrays);
        frame.time().ifPresent(time -> arrays.put("time_s", NdArray.real(i -> time)));
        List<Quantity> parts = List.of(Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH, Quantity.ELEVATION);
        parts.forEach(part -> arrays.put(
                TRUTHS.get(parts.indexOf(part)), list(truth.scatterers(), point -> shape.value(part, point))));
        arrays.put(
                AMPLITUDE,
                NdArray.complex(
                        k -> truth.scatterers().get(k).amplitude(),
                        truth.scatterers().size()));
        arrays.put("noise_sigma", NdArray.real(i -> frame.noiseSigma().orElse(truth.noiseSigma())));
        ArrayFiles.write(file, arrays, Map.of("origin", origin));
    }

    // The transmitters are numbered in the order of sending.
    private static void putConfiguration(FrameShape shape, Map<String, NdArray> arrays) {
        Chirp chirp = shape.chirp();
        List<ArrayGeometry.Channel> channels = shape.array().channels();
        int rx = channels.size() / shape.turns();
        int senders = shape.span() > 1 ? shape.phaseSteps().size() : shape.turns();
        double[] values = {
            senders,
            rx,
            chirp.samples(),
            shape.loops() * shape.span(),
            chirp.startHz(),
            chirp.slopeHzPerSecond(),
            chirp.sampleRateHz(),
            chirp.period()
        };
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            arrays.put(PropertiesConfig.REQUIRED.get(i), NdArray.real(only -> value));
        }
        if (shape.span() > 1) {
            arrays.put("tx_phase_steps", list(shape.phaseSteps(), step -> step));
        } else {
            arrays.put("loop_period_s", NdArray.real(only -> shape.loopPeriod()));
        }
        if (chirp.real()) {
            arrays.put("real_samples", NdArray.real(only -> 1));
        }
        if (!shape.codes().isEmpty()) {
            arrays.put(
                    "tx_codes",
                    list(shape.codes().stream().flatMap(List::stream).toList(), sign -> sign));
        }
        List<ArrayGeometry.Channel> tx = IntStream.range(0, senders)
                .mapToObj(turn -> channels.get(turn * rx))
                .toList();
        arrays.put("tx_positions", list(tx, ArrayGeometry.Channel::across));
        arrays.put("tx_heights", list(tx, ArrayGeometry.Channel::up));
        arrays.put(
                "rx_positions",
                list(
                        channels.subList(0, rx),
                        channel -> channel.across() - channels.get(0).across()));
        arrays.put(
                "rx_heights",
                list(
                        channels.subList(0, rx),
                        channel -> channel.up() - channels.get(0).up()));
    }

    private static <T> NdArray list(List<T> items, ToDoubleFunction<T> value) {
        return NdArray.real(i -> value.applyAsDouble(items.get(i)), items.size());
    }

    /** The arrays that are named as keys of a properties file, as its lines. */
    static List<String> configuration(NamedArrays arrays) {
        List<String> lines = Stream.of(
                        PropertiesConfig.REQUIRED,
                        PropertiesConfig.OPTIONAL,
                        List.of("tx_positions", "rx_positions", "tx_heights", "rx_heights", "tx_order"))
                .flatMap(List::stream)
                .flatMap(key -> arrays.find(key).filter(array -> array.size() <= 65_536 && !array.isComplex()).stream()
                        .map(array -> IntStream.range(0, array.size())
                                .mapToObj(
                                        i -> Double.toString(array.get(i).re()).replaceFirst("\\.0$", ""))
                                .collect(Collectors.joining(" ", key + " = ", ""))))
                .toList();
        if (lines.isEmpty()) {
            throw new InputException("the file does not say what radar it is from; give --config");
        }
        return lines;
    }

    /** Elevations may be left out, and amplitudes too. */
    static Optional<List<Scatterer>> truth(NamedArrays arrays, FrameShape shape) {
        return arrays.find(TRUTHS.get(0)).map(ranges -> {
            Function<String, IntFunction<Complex>> column = name -> {
                Optional<NdArray> array =
                        TRUTHS.subList(0, 3).contains(name) ? Optional.of(arrays.require(name)) : arrays.find(name);
                if (array.isPresent() && array.get().size() != ranges.size()) {
                    throw new InputException(name + ": expected one for each of the " + ranges.size() + " in "
                            + TRUTHS.get(0) + ", found " + array.get());
                }
                return k -> array.map(found -> found.get(k)).orElse(Complex.ZERO);
            };
            List<IntFunction<Complex>> parts = TRUTHS.stream().map(column).toList();
            IntFunction<Complex> amplitudes = column.apply(AMPLITUDE);
            return IntStream.range(0, ranges.size())
                    .mapToObj(k -> shape.scattererAt(
                            parts.get(0).apply(k).re(),
                            parts.get(1).apply(k).re(),
                            parts.get(2).apply(k).re(),
                            parts.get(3).apply(k).re(),
                            amplitudes.apply(k)))
                    .toList();
        });
    }
}
