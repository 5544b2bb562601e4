package org.onebitradar.simulate;

import java.util.List;
import java.util.OptionalDouble;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.model.InputException;

/** The keys of a scene that state the DAC of its thresholds, for captures and frames alike. */
final class DacKeys {
    static final Setting<Integer> BITS = Setting.integer(
            "threshold-bits", 12, 0, 48, "The depth of the DAC that makes the thresholds; 0 for exact ones.");
    private static final Setting<String> HOLD = Setting.text(
            "threshold-hold", "1", "For how many samples each threshold is held; pulse holds it for a whole pulse.");
    private static final Setting<Boolean> SHARED =
            Setting.flag("threshold-shared", false, "One threshold serves all receivers.");
    private static final Setting<OptionalDouble> SPAN = Setting.automatic(
            "threshold-span",
            Double.MIN_VALUE,
            1e6,
            "The DAC's highest level, in rms of one part of the signal; auto is the signal's peak.");

    /** Those beside the bits. */
    static final List<Setting<?>> KEYS = List.of(HOLD, SHARED, SPAN);

    private DacKeys() {}

    static ThresholdHardware hardware(Settings settings) {
        String hold = settings.get(HOLD);
        if (!hold.matches("(?i)pulse|chirp|0*[1-9]\\d{0,8}(\\.0*)?")) {
            throw new InputException("threshold-hold: '" + hold + "' is not pulse, or a whole number from 1");
        }
        return ThresholdHardware.ofBits(settings.get(BITS))
                .withHold(Character.isDigit(hold.charAt(0)) ? (int) Double.parseDouble(hold) : Integer.MAX_VALUE)
                .withShared(settings.get(SHARED))
                .withSpan(settings.get(SPAN));
    }
}
