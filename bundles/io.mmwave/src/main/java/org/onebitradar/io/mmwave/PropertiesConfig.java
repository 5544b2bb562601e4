package org.onebitradar.io.mmwave;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Spelling;
import org.onebitradar.io.formats.KeyValueFile;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.InputException;

/** Reads a configuration of {@code key = value} lines. */
final class PropertiesConfig {
    static final List<String> REQUIRED = List.of(
            "tx", "rx", "samples", "loops", "start_frequency_hz", "slope_hz_per_s", "sample_rate_hz", "chirp_period_s");
    static final List<String> OPTIONAL = List.of(
            "carrier_hz",
            "adc_bits",
            "range_bias_m",
            "loop_period_s",
            "real_samples",
            "complex_2x",
            "tx_codes",
            "tx_phase_steps");
    private static final List<String> KEYS = Stream.of(
                    REQUIRED.stream(),
                    OPTIONAL.stream(),
                    FmcwSetup.KEYS.stream().map(key -> key.key().replace('-', '_')))
            .flatMap(keys -> keys)
            .toList();

    private final Map<String, String> values;

    private PropertiesConfig(List<String> lines) {
        values = values(lines, KEYS, REQUIRED);
    }

    static Map<String, String> values(List<String> lines, List<String> known, List<String> required) {
        Map<String, String> values = new HashMap<>();
        for (KeyValueFile.Line line : KeyValueFile.parse(lines, key -> known.contains(key.replace('-', '_')))) {
            String key = line.key().replace('-', '_');
            if (!key.isEmpty()) {
                if (!known.contains(key)) {
                    throw line.blame(Spelling.unknown("key", key, known));
                }
                KeyValueFile.put(values, key, line);
            }
        }
        List<String> missing =
                required.stream().filter(key -> !values.containsKey(key)).toList();
        if (!missing.isEmpty()) {
            throw new InputException(String.join(", ", missing) + ": missing");
        }
        return values;
    }

    static Configuration read(List<String> lines, Path file) {
        return new PropertiesConfig(lines).configuration(file);
    }

    private Configuration configuration(Path file) {
        Chirp chirp = chirp();
        int tx = count("tx");
        Limits.requireCells(tx, count("rx"));
        List<Double> steps = TextFiles.words(values.getOrDefault("tx_phase_steps", "")).stream()
                .map(Setting.number("tx_phase_steps", 0, -1, 1, "")::parse)
                .toList();
        if (!steps.isEmpty() && steps.size() != tx) {
            throw new InputException(
                    "tx_phase_steps: expected one for each of " + tx + " transmitters, found " + steps.size());
        }
        if (!steps.isEmpty() && (values.containsKey("tx_codes") || values.containsKey("loop_period_s"))) {
            throw new InputException(
                    "tx_phase_steps: with Doppler division a loop is one chirp, so leave out tx_codes and loop_period_s");
        }
        return new Configuration(
                new Configuration.Sweep(
                        chirp,
                        flag("complex_2x"),
                        count("loops"),
                        values.containsKey("loop_period_s")
                                ? number("loop_period_s", 1e-9, 1e4)
                                : (steps.isEmpty() ? tx : 1) * chirp.period(),
                        0),
                new Configuration.Channels(Placement.upTo(tx), codes(tx), Placement.upTo(count("rx")), true, steps),
                Configuration.Antennas.plain(
                        Optional.empty(),
                        tx * count("rx"),
                        values.containsKey("range_bias_m") ? number("range_bias_m", -1e3, 1e3) : 0),
                Configuration.Words.plain(
                        Setting.integer("adc_bits", 16, 8, 16, "").parse(values.getOrDefault("adc_bits", "16"))),
                options(file),
                List.of());
    }

    private Chirp chirp() {
        int samples = count("samples");
        double slope = values.getOrDefault("slope_hz_per_s", "").startsWith("-")
                ? number("slope_hz_per_s", -1e18, -1e6)
                : number("slope_hz_per_s", 1e6, 1e18);
        double rate = number("sample_rate_hz", 1e3, 1e12);
        Chirp chirp = Chirp.from(
                number("start_frequency_hz", 1e6, 1e15), samples, slope, rate, number("chirp_period_s", 1e-9, 1));
        return new Chirp(
                samples,
                values.containsKey("carrier_hz") ? number("carrier_hz", 1e6, 1e15) : chirp.carrierHz(),
                slope,
                rate,
                chirp.period(),
                flag("real_samples"));
    }

    // Turn by turn, a sign for each transmitter.
    private List<List<Integer>> codes(int tx) {
        List<Integer> signs = Arrays.stream(values.getOrDefault("tx_codes", "").split("[\\s,;|]+", -1))
                .filter(word -> !word.isEmpty())
                .map(Setting.integer("tx_codes", 0, -1, 1, "")::parse)
                .toList();
        if (!signs.isEmpty() && signs.size() != (long) tx * tx) {
            throw new InputException("tx_codes: expected a sign for each of " + tx + " transmitters in each of " + tx
                    + " turns, found " + signs.size());
        }
        return IntStream.range(0, signs.size() / tx)
                .mapToObj(turn -> signs.subList(turn * tx, (turn + 1) * tx))
                .toList();
    }

    // Files are found beside the configuration.
    private Map<String, String> options(Path file) {
        Map<String, String> options = new HashMap<>();
        FmcwSetup.KEYS.forEach(key -> Optional.ofNullable(values.get(key.key().replace('-', '_')))
                .ifPresent(value -> options.put(key.key(), value)));
        Settings.of(FmcwSetup.KEYS, options);
        for (String key : List.of("calibration", "board")) {
            options.computeIfPresent(
                    key,
                    (same, name) -> new File(name).isAbsolute() || !name.contains(".")
                            ? name
                            : new File(file.toAbsolutePath().toFile().getParent(), name).getPath());
        }
        return options;
    }

    private boolean flag(String key) {
        return Setting.flag(key, false, "").parse(values.getOrDefault(key, "false"));
    }

    private int count(String key) {
        return Setting.integer(key, 1, 1, 65_536, "").parse(values.getOrDefault(key, ""));
    }

    // The limits catch a value in GHz or microseconds.
    private double number(String key, double min, double max) {
        return Setting.number(key, min, min, max, "").parse(values.getOrDefault(key, ""));
    }
}
