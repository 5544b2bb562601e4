package org.onebitradar.fmcw;

import java.io.File;
import java.nio.file.Path;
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
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** Reads a configuration of {@code key = value} lines. */
final class PropertiesConfig {
    private static final List<String> REQUIRED = List.of(
            "tx", "rx", "samples", "loops", "start_frequency_hz", "slope_hz_per_s", "sample_rate_hz", "chirp_period_s");
    private static final List<String> KEYS = Stream.of(
                    REQUIRED.stream(),
                    Stream.of("carrier_hz", "adc_bits", "range_bias_m", "tx_positions", "rx_positions"),
                    FmcwSetup.KEYS.stream().map(key -> key.key().replace('-', '_')))
            .flatMap(keys -> keys)
            .toList();

    private final Map<String, String> values = new HashMap<>();

    private PropertiesConfig(List<String> lines) {
        for (KeyValueFile.Line line : KeyValueFile.parse(lines, key -> KEYS.contains(key.replace('-', '_')))) {
            String key = line.key().replace('-', '_');
            if (!key.isEmpty()) {
                if (!KEYS.contains(key)) {
                    throw line.blame(Spelling.unknown("key", key, KEYS));
                }
                KeyValueFile.put(values, key, line);
            }
        }
        List<String> missing =
                REQUIRED.stream().filter(key -> !values.containsKey(key)).toList();
        if (!missing.isEmpty()) {
            throw new InputException(String.join(", ", missing) + ": missing");
        }
    }

    static Board board(List<String> lines, Path file) {
        return new PropertiesConfig(lines).board(file);
    }

    private Board board(Path file) {
        int samples = count("samples");
        double slope = number("slope_hz_per_s", 1e6, 1e18);
        double rate = number("sample_rate_hz", 1e3, 1e12);
        double middle = number("start_frequency_hz", 1e6, 1e15) + slope * (samples - 1) / (2 * rate);
        Chirps chirps = new Chirps(
                count("tx"),
                count("rx"),
                samples,
                count("loops"),
                values.containsKey("carrier_hz") ? number("carrier_hz", 1e6, 1e15) : middle,
                slope,
                rate,
                number("chirp_period_s", 1e-9, 1));
        Map<String, String> options = new HashMap<>();
        FmcwSetup.KEYS.forEach(key -> Optional.ofNullable(values.get(key.key().replace('-', '_')))
                .ifPresent(value -> options.put(key.key(), value)));
        Settings.of(FmcwSetup.KEYS, options);
        options.computeIfPresent(
                "calibration",
                (key, name) -> new File(name).isAbsolute()
                        ? name
                        : new File(file.toAbsolutePath().toFile().getParent(), name).getPath());
        return new Board(
                chirps,
                IntStream.rangeClosed(1, chirps.tx()).boxed().toList(),
                uneven("rx_positions", chirps.rx(), 1)
                        .map(reason -> new Board.Flaw(reason, 0))
                        .or(() -> uneven("tx_positions", chirps.tx(), chirps.rx())
                                .map(reason -> new Board.Flaw(reason, chirps.tx()))),
                List.of(),
                values.containsKey("range_bias_m") ? number("range_bias_m", -1e3, 1e3) : 0,
                Setting.integer("adc_bits", 16, 8, 16, "").parse(values.getOrDefault("adc_bits", "16")),
                0,
                options);
    }

    private Optional<String> uneven(String key, int count, int spacing) {
        return Optional.ofNullable(values.get(key)).flatMap(text -> {
            double[] places = TextFiles.words(text).stream()
                    .mapToDouble(word -> Setting.number(key, 0, -1e6, 1e6, "").parse(word))
                    .toArray();
            if (places.length != count) {
                throw new InputException(key + ": expected " + count + " numbers, found " + places.length);
            }
            return IntStream.range(1, count).allMatch(i -> Math.abs(places[i] - places[i - 1] - spacing) < 0.01)
                    ? Optional.empty()
                    : Optional.of(key + " do not rise in steps of " + spacing + " half-wavelengths");
        });
    }

    private int count(String key) {
        return Setting.integer(key, 1, 1, 65_536, "").parse(values.getOrDefault(key, ""));
    }

    // The limits catch a value in GHz or microseconds.
    private double number(String key, double min, double max) {
        return Setting.number(key, min, min, max, "").parse(values.getOrDefault(key, ""));
    }
}
