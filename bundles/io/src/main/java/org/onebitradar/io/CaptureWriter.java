package org.onebitradar.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Series;
import org.onebitradar.model.Thresholds;

/** A capture as a file's arrays, in the oldest version of the format that has room for it. */
final class CaptureWriter {
    private final Map<String, NdArray> arrays = new LinkedHashMap<>();
    private final Observation capture;
    private final CodedRadar radar;
    private final Optional<List<Scatterer>> truth;

    private CaptureWriter(Recorded recorded) {
        capture = recorded.observation();
        radar = capture.sensor(CodedRadar.class);
        truth = recorded.truth();
        if (capture.readings().lostShare() > 0) {
            throw new InputException(
                    "a capture file has no room for missing samples (NaN); keep them in a snapshot matrix");
        }
    }

    // An earlier release can read all that it knows the names of, and must refuse what it would misread.
    static Map<String, NdArray> arrays(Recorded recorded, boolean packed) {
        CaptureWriter writer = new CaptureWriter(recorded);
        writer.firstVersion();
        Map<String, NdArray> first = Map.copyOf(writer.arrays);
        writer.secondVersion();
        Map<String, NdArray> second = Map.copyOf(writer.arrays);
        writer.thirdVersion(packed);
        Map<String, NdArray> third = Map.copyOf(writer.arrays);
        writer.fourthVersion();
        writer.put(
                "format_version",
                !writer.arrays.equals(third)
                        ? 4
                        : !third.equals(second)
                                ? 3
                                : !second.equals(first) || writer.radar.window().hasRange() ? 2 : 1);
        // An earlier release loses nothing by passing over these.
        writer.putPaths("true_leakage", recorded.background().leakage());
        writer.putPaths("true_clutter", recorded.background().clutter());
        return writer.arrays;
    }

    private void firstVersion() {
        List<Pulse> pulses = radar.pulses();
        int tx = radar.transmitters();
        int rx = radar.receivers();
        Set<Integer> sent = pulses.stream().map(Pulse::slot).collect(Collectors.toSet());
        put("format_version", 1);
        arrays.put("waveforms", NdArray.of(radar.codes(), tx, radar.codes().columns()));
        arrays.put("pulse_mask", NdArray.mask(sent::contains, radar.slots()));
        arrays.put(
                "tx_mask", NdArray.mask(i -> pulses.get(i / tx).transmitters().contains(i % tx), pulses.size(), tx));
        arrays.put("rx_mask", NdArray.mask(i -> pulses.get(i / rx).receivers().contains(i % rx), pulses.size(), rx));
        put(
                !capture.readings().areSigns() ? "samples" : radar.repeats() > 1 ? "counts" : "signs",
                capture.readings(),
                radar.extent());
        capture.thresholds().ifPresent(thresholds -> put("thresholds", thresholds, radar.extent()));
        capture.noiseSigma().ifPresent(sigma -> put("noise_sigma", sigma));
        radar.timing().ifPresent(timing -> {
            put("carrier_hz", timing.carrierHz());
            put("pri_s", timing.priSeconds());
        });
        truth.ifPresent(all -> {
            put("true_nsf", all.stream().map(Scatterer::nsf).toList());
            put("true_ndf", all.stream().map(Scatterer::ndf).toList());
            arrays.put("true_amplitude", NdArray.complex(k -> all.get(k).amplitude(), all.size()));
        });
    }

    private void secondVersion() {
        if (radar.window().periodic()) {
            put("periodic", 1);
        }
        radar.window().sampleRateHz().ifPresent(rate -> put("sample_rate_hz", rate));
        putTruth(Quantity.DELAY);
        Antennas antennas = radar.antennas();
        if (!antennas.standardPositions()) {
            put("tx_positions", antennas.txPositions());
            put("rx_positions", antennas.rxPositions());
        }
        if (!antennas.unitGains()) {
            arrays.put("tx_gains", NdArray.complex(antennas.txGains()::get, radar.transmitters()));
            arrays.put("rx_gains", NdArray.complex(antennas.rxGains()::get, radar.receivers()));
        }
        capture.readings()
                .converter()
                .filter(converter -> !capture.readings().areSigns())
                .ifPresent(converter -> put("levels", converter.levels()));
    }

    private void thirdVersion(boolean packed) {
        int before = arrays.size();
        radar.samplesPerSlot().ifPresent(length -> put("samples_per_slot", length));
        if (radar.antennas().hasHeights()) {
            put("tx_heights", radar.antennas().txHeights());
            put("rx_heights", radar.antennas().rxHeights());
        }
        putTruth(Quantity.NEF);
        radar.txCodes().ifPresent(codes -> arrays.put("tx_codes", NdArray.of(codes, codes.rows(), codes.columns())));
        if (radar.oversampling() > 1) {
            put("waveform_oversampling", radar.oversampling());
        }
        if (radar.real()) {
            put("real_samples", 1);
        }
        capture.time().ifPresent(time -> put("time_s", time));
        if (packed) {
            pack();
        }
        // One threshold for all is no reason to shut out the earlier releases.
        capture.thresholds()
                .map(all -> packed ? all.shortest(capture.readings()) : all)
                .filter(all -> arrays.size() > before
                        || all.storedValues().size() > 1
                        || all.servoStep().isPresent())
                .filter(all -> !all.stored().equals(radar.extent()))
                .ifPresent(this::putShort);
    }

    private void fourthVersion() {
        if (radar.repeats() > 1) {
            put("repeats", radar.repeats());
        }
        radar.maxDelay().ifPresent(delay -> put("max_delay", delay));
        if (radar.rangeWalk() != 0) {
            put("range_walk", radar.rangeWalk());
        }
    }

    private void putPaths(String name, List<Background.Path> paths) {
        int pairs = radar.receivers() * radar.transmitters();
        if (!paths.isEmpty()) {
            arrays.put(
                    name,
                    NdArray.complex(
                            i -> paths.get(i / pairs).amplitudes().entries().get(i % pairs),
                            paths.size(),
                            radar.receivers(),
                            radar.transmitters()));
            put(name + "_delay", paths.stream().map(Background.Path::delay).toList());
        }
    }

    private void putShort(Thresholds thresholds) {
        put("thresholds", thresholds.storedValues(), thresholds.stored());
        if (thresholds.hold() > 1 && thresholds.stored().samples() > 1) {
            put("threshold_hold", thresholds.hold());
        }
        thresholds.servoStep().ifPresent(step -> put("servo_step", step));
    }

    private void pack() {
        Readings signs = capture.readings();
        if (!signs.areSigns() || signs.repeats() > 1) {
            throw new InputException("packed: only signs can be packed, and these samples have more than one bit");
        }
        int parts = radar.real() ? 1 : 2;
        int bits = parts * radar.samples();
        int bytes = (bits + 7) / 8;
        arrays.remove("signs");
        arrays.put(
                "packed_signs",
                NdArray.bytes(
                        i -> {
                            int value = 0;
                            for (int bit = 8 * (i % bytes), end = bit + 8; bit < end; bit++) {
                                int index = i / bytes * radar.samples() + bit / parts;
                                value = 2 * value
                                        + (bit < bits && (bit % parts == 0 ? signs.re(index) : signs.im(index)) > 0
                                                ? 1
                                                : 0);
                            }
                            return value;
                        },
                        radar.pulses().size(),
                        radar.activeReceivers(),
                        bytes));
        put("window", radar.samples());
    }

    private void putTruth(Quantity coordinate) {
        truth.filter(all ->
                        radar.has(coordinate) && !all.isEmpty() && all.stream().allMatch(each -> each.has(coordinate)))
                .ifPresent(all -> put(
                        "true_" + coordinate.key(),
                        all.stream().map(each -> each.get(coordinate)).toList()));
    }

    private void put(String name, double value) {
        arrays.put(name, NdArray.real(i -> value));
    }

    private void put(String name, List<Double> values) {
        arrays.put(name, NdArray.real(values::get, values.size()));
    }

    private void put(String name, Series values, Extent extent) {
        int[] shape = {extent.pulses(), extent.receivers(), extent.samples()};
        arrays.put(name, radar.real() ? NdArray.real(values::re, shape) : NdArray.complex(values::get, shape));
    }
}
