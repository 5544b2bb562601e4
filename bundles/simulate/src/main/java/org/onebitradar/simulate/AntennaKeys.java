package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** The keys of a scene that state where its antennas stand, and their known gains. */
final class AntennaKeys {
    private static final Setting<String> TX_POSITIONS =
            Setting.text("tx-positions", "auto", "The transmitters' positions in half-wavelengths; auto is m*N.");
    private static final Setting<String> RX_POSITIONS = Setting.text(
            "rx-positions", "auto", "The receivers' positions in half-wavelengths; auto is 0, 1, 2 and so on.");
    private static final Setting<String> TX_GAINS =
            Setting.text("tx-gains", "auto", "The transmitters' known gains, such as '1 0.9+0.1j'; auto is 1.");
    private static final Setting<String> RX_GAINS =
            Setting.text("rx-gains", "auto", "The receivers' known gains; auto is 1.");

    private static final Setting<String> TX_HEIGHTS =
            Setting.text("tx-heights", "auto", "The transmitters' heights in half-wavelengths; auto is 0.");
    private static final Setting<String> RX_HEIGHTS =
            Setting.text("rx-heights", "auto", "The receivers' heights in half-wavelengths; auto is 0.");

    static final List<Setting<?>> KEYS =
            List.of(TX_POSITIONS, RX_POSITIONS, TX_HEIGHTS, RX_HEIGHTS, TX_GAINS, RX_GAINS);

    private final Optional<List<Double>> txPositions;
    private final Optional<List<Double>> rxPositions;
    private final Optional<List<Double>> txHeights;
    private final Optional<List<Double>> rxHeights;
    private final Optional<List<Complex>> txGains;
    private final Optional<List<Complex>> rxGains;

    AntennaKeys(Settings settings) {
        txPositions = list(settings, TX_POSITIONS, word -> TextFiles.number(word, true));
        rxPositions = list(settings, RX_POSITIONS, word -> TextFiles.number(word, true));
        txHeights = list(settings, TX_HEIGHTS, word -> TextFiles.number(word, true));
        rxHeights = list(settings, RX_HEIGHTS, word -> TextFiles.number(word, true));
        txGains = list(settings, TX_GAINS, TextFiles::complex);
        rxGains = list(settings, RX_GAINS, TextFiles::complex);
    }

    /** The number that the lists imply, if there are any. */
    Optional<Integer> transmitters() {
        return txPositions.map(List::size).or(() -> txHeights.map(List::size)).or(() -> txGains.map(List::size));
    }

    Optional<Integer> receivers() {
        return rxPositions.map(List::size).or(() -> rxHeights.map(List::size)).or(() -> rxGains.map(List::size));
    }

    Antennas antennas(int transmitters, int receivers, int slots) {
        Antennas usual = Antennas.standard(transmitters, receivers);
        Antennas antennas;
        try {
            antennas = usual.withPositions(
                            txPositions.orElse(usual.txPositions()), rxPositions.orElse(usual.rxPositions()))
                    .withHeights(txHeights.orElse(usual.txHeights()), rxHeights.orElse(usual.rxHeights()))
                    .withGains(txGains.orElse(usual.txGains()), rxGains.orElse(usual.rxGains()));
        } catch (InputException e) {
            throw asKey(e);
        }
        try {
            Limits.requireAperture(antennas, slots);
        } catch (InputException e) {
            throw e.in("tx-positions, rx-positions");
        }
        return antennas;
    }

    /** A complaint about a capture's array, as one about the key, which a scene spells with hyphens. */
    static InputException asKey(InputException complaint) {
        String message = String.valueOf(complaint.getMessage());
        int end = message.indexOf(':') + 1;
        return new InputException(message.substring(0, end).replace('_', '-') + message.substring(end), complaint);
    }

    private static <T> Optional<List<T>> list(Settings settings, Setting<String> key, Function<String, T> parser) {
        if (settings.get(key).equalsIgnoreCase("auto")) {
            return Optional.empty();
        }
        try {
            List<String> words = TextFiles.words(settings.get(key).replaceFirst("^\\[(.*)]$", "$1"));
            if (words.isEmpty()) {
                throw new InputException("expected auto, or a number for each antenna");
            }
            return Optional.of(words.stream().map(parser).toList());
        } catch (InputException e) {
            throw e.in(key.key());
        }
    }
}
