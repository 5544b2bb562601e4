package org.onebitradar.io.mmwave;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.io.formats.JsonFields;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.InputException;

/** Reads the config.json that Infineon's tools write beside a radar.npy of frames x receivers x chirps x real samples. */
final class InfineonConfig {
    private static final String SHAPE = "fmcw_single_shape";

    /** The seconds from the start of the sweep to the first sample, as Infineon's software sets them by default. */
    private static final double ADC_DELAY = 3.1125e-6;

    private InfineonConfig() {}

    static Configuration read(JsonFields device) {
        JsonFields shape = device.get(SHAPE);
        if (!shape.isPresent()) {
            throw new InputException(ConfigurationFiles.notRead("a configuration of Infineon's with no " + SHAPE));
        }
        if (!shape.get("mimo_mode").text().matches("(?i)|off|0")) {
            throw new InputException(shape.get("mimo_mode").name() + ": "
                    + ConfigurationFiles.notRead("a configuration of Infineon's for transmitters that take turns"));
        }
        Chirp chirp = chirp(shape);
        List<Integer> receivers = shape.get("rx_antennas").items().stream()
                .map(number -> whole(number, 4))
                .sorted()
                .distinct()
                .toList();
        if (receivers.isEmpty()) {
            throw new InputException(shape.get("rx_antennas").name() + ": missing");
        }
        Map<String, String> options = new HashMap<>(Map.of(FmcwSetup.AXES.key(), "frame,rx,loop,sample"));
        if (shape.get("frame_repetition_time_s").isPresent()) {
            options.put(
                    FmcwSetup.FRAME_PERIOD.key(),
                    Double.toString(number(shape.get("frame_repetition_time_s"), 0, 1e4)));
        }
        // The file does not name its chip. The usual one has three receivers and one transmitter, and the others four
        // and two.
        if (receivers.size() > 1
                && !receivers.contains(4)
                && shape.get("tx_antennas").items().stream().allMatch(tx -> tx.number() == 1)
                && Math.abs(chirp.carrierHz() - 60.5e9) < 3.5e9) {
            options.put(FmcwSetup.BOARD.key(), "bgt60tr13c");
        }
        return new Configuration(
                new Configuration.Sweep(
                        chirp, false, whole(shape.get("num_chirps_per_frame"), 65_536), chirp.period(), 0),
                new Configuration.Channels(List.of(1), List.of(), receivers, false),
                Configuration.Antennas.plain(
                        Optional.of(new Configuration.Flaw(
                                        "Infineon's antennas lie in a plane, and the file does not name the chip",
                                        false))
                                .filter(flaw -> receivers.size() > 1),
                        receivers.size(),
                        0),
                Configuration.Words.plain(12),
                options,
                List.of());
    }

    // The two frequencies are the ends of the emitted sweep, which begins before the sampling. Older files call them
    // lower and upper.
    private static Chirp chirp(JsonFields shape) {
        boolean old = shape.get("lower_frequency_Hz").isPresent();
        double start = number(shape.get(old ? "lower_frequency_Hz" : "start_frequency_Hz"), 1e6, 1e15);
        double end = number(shape.get(old ? "upper_frequency_Hz" : "end_frequency_Hz"), 1e6, 1e15);
        if (start == end) {
            throw new InputException(
                    shape.name() + ": the sweep ends at the frequency where it starts, so it tells no range");
        }
        int samples = whole(shape.get("num_samples_per_chirp"), 65_536);
        double rate = number(shape.get("sample_rate_Hz"), 1e3, 1e12);
        double slope = (end - start) / (samples / rate + ADC_DELAY);
        return Chirp.from(
                        start + slope * ADC_DELAY,
                        samples,
                        slope,
                        rate,
                        number(shape.get("chirp_repetition_time_s"), 1e-9, 1))
                .withRealSamples();
    }

    private static double number(JsonFields field, double min, double max) {
        double value = field.number();
        if (value < min || value > max) {
            throw new InputException(field.name() + ": " + field.text() + " is not from " + min + " to " + max);
        }
        return value;
    }

    private static int whole(JsonFields field, int max) {
        double value = number(field, 1, max);
        if (value != Math.rint(value)) {
            throw new InputException(field.name() + ": " + value + " is not a whole number");
        }
        return (int) value;
    }
}
