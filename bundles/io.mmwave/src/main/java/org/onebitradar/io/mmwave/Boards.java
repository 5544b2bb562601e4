package org.onebitradar.io.mmwave;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Spelling;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Timing;

/** Antenna layouts by name: files with the keys that place antennas, among ours or in the user's folder. */
final class Boards {
    static final List<String> BUILT_IN = List.of(
            "awr1642",
            "awr1843",
            "awr1843aop",
            "awr2944",
            "bgt60tr13c",
            "iwr6843aop",
            "iwr6843isk",
            "iwr6843ods",
            "tidep-01012",
            "xwrl6432");
    static final Setting<String> TX_SIGNS =
            Setting.text("tx-signs", "", "1 for each transmitter, or -1 for one that is fed from the other side.");
    static final Setting<String> RX_SIGNS =
            Setting.text("rx-signs", "", "1 for each receiver, or -1 for one that is fed from the other side.");
    private static final List<Setting<String>> PLACES =
            List.of(Placement.TX_POSITIONS, Placement.RX_POSITIONS, Placement.TX_HEIGHTS, Placement.RX_HEIGHTS);
    private static final Setting<Double> SPACING = Setting.number("spacing_mm", 1, 1e-3, 1e4, "");

    /** No sweep of a board's own chip strays this far from the wavelength that its antennas were drawn for. */
    private static final double OFF_BAND = 0.15;

    private static final String SUFFIX = ".board";

    private Boards() {}

    /** A value for every key that a board sets, with the places in half-wavelengths, and what the user should know of them. */
    record Board(Map<String, String> values, Optional<String> warning) {}

    /** The name is a file's, or that of one in {@code ~/.onebit/boards}, or of a board of ours. */
    static Board read(String name, Chirp chirp) {
        String plain = name.toLowerCase(Locale.ROOT);
        Optional<Path> own = Stream.of(name, System.getProperty("user.home") + "/.onebit/boards/" + name + SUFFIX)
                .map(FileAccess::path)
                .filter(Files::isRegularFile)
                .findFirst();
        if (own.isPresent()) {
            return FileAccess.read(own.get(), () -> {
                Map<String, String> found = values(TextFiles.lines(own.get()));
                return new Board(scaled(found, unit(found, chirp)), Optional.empty());
            });
        }
        if (!BUILT_IN.contains(plain)) {
            throw new InputException(
                    Spelling.unknown("board", plain, BUILT_IN).getMessage() + "; or give a " + SUFFIX + " file");
        }
        try (InputStream in = Objects.requireNonNull(Boards.class.getResourceAsStream("/boards/" + plain + SUFFIX))) {
            Map<String, String> found = values(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList());
            double unit = unit(found, chirp);
            return Math.abs(unit - 1) < OFF_BAND
                    ? new Board(scaled(found, unit), Optional.empty())
                    : new Board(
                            scaled(found, 1),
                            Optional.of(String.format(
                                    Locale.ROOT,
                                    "The board %s is built for about %.0f GHz, and the chirps are at %.0f GHz. Its pattern was taken at their half-wavelength; check the board's name.",
                                    plain,
                                    chirp.carrierHz() / unit / 1e9,
                                    chirp.carrierHz() / 1e9)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> values(List<String> lines) {
        List<String> keys = Stream.<List<? extends Setting<?>>>of(PLACES, List.of(TX_SIGNS, RX_SIGNS, SPACING))
                .flatMap(List::stream)
                .map(Boards::inFile)
                .toList();
        return PropertiesConfig.values(lines, keys, keys.subList(0, 2));
    }

    private static String inFile(Setting<?> key) {
        return key.key().replace('-', '_');
    }

    private static double unit(Map<String, String> found, Chirp chirp) {
        return Optional.ofNullable(found.get(SPACING.key()))
                .map(text -> halfWavelengths(SPACING.parse(text), chirp))
                .orElse(1.0);
    }

    /** A distance in millimetres as half-wavelengths in the middle of a sweep. */
    static double halfWavelengths(double millimetres, Chirp chirp) {
        return 2e-3 * millimetres * chirp.carrierHz() / Timing.SPEED_OF_LIGHT;
    }

    private static Map<String, String> scaled(Map<String, String> found, double unit) {
        Map<String, String> values = new HashMap<>();
        Stream.concat(PLACES.stream(), Stream.of(TX_SIGNS, RX_SIGNS))
                .forEach(key -> values.put(key.key(), found.getOrDefault(inFile(key), "")));
        if (unit != 1) {
            Settings places = Settings.of(
                    Stream.<Setting<?>>concat(PLACES.stream(), Stream.of(TX_SIGNS, RX_SIGNS))
                            .toList(),
                    values);
            PLACES.forEach(key -> values.put(
                    key.key(),
                    Placement.values(places, key, 2).stream()
                            .map(place -> String.valueOf(unit * place))
                            .collect(Collectors.joining(" "))));
        }
        return Map.copyOf(values);
    }
}
