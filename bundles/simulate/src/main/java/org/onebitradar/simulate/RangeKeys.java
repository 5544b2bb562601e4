package org.onebitradar.simulate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Window;

/** The keys of a scene that give its targets delays. */
final class RangeKeys {
    static final Setting<String> WINDOW = Setting.text(
            "window",
            "auto",
            "W, the samples received of a pulse; auto is L. With more, targets have delays from 0 to W - L.");
    static final Setting<Boolean> PERIODIC =
            Setting.flag("periodic", false, "The codes repeat (PMCW), so targets have delays from 0 to L.");
    private static final Setting<String> DELAYS = Setting.text(
            "delays", "random", "With a window or codes that repeat: random, or each target's delay in samples.");
    private static final Setting<OptionalDouble> RATE = Setting.automatic(
            "sample-rate-hz",
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            "The sample rate; with it, results give range in metres. A frame's is 2.5e6 unless given.");

    private static final Setting<OptionalDouble> MAX_DELAY = Setting.automatic(
            "max-delay",
            Double.MIN_VALUE,
            1e6,
            "The delay in samples that no echo exceeds. For an m-sequence it is L / M unless given.");
    static final Setting<Integer> WALK = Setting.integer(
            "range-walk",
            0,
            -1,
            1,
            "Delays follow the speed from slot to slot: 1 if a positive NDF is away from the radar, and -1 if it is toward it.");

    static final List<Setting<?>> KEYS = List.of(WINDOW, PERIODIC, DELAYS, RATE, MAX_DELAY, WALK);

    private RangeKeys() {}

    static Window window(Settings settings, int codeLength) {
        String text = settings.get(WINDOW);
        return new Window(
                codeLength,
                text.equalsIgnoreCase("auto")
                        ? codeLength
                        : Setting.integer(WINDOW.key(), 1, 1, 1_000_000, "").parse(text),
                settings.get(PERIODIC),
                settings.get(RATE));
    }

    /** With its longest delay and its walk. Codes that are {@code shifted} copies of one another have a longest delay anyway. */
    static CodedRadar ranged(CodedRadar radar, Settings settings, boolean shifted) {
        int shift = radar.window().codeLength() / radar.transmitters();
        boolean implied = shifted
                && settings.get(MAX_DELAY).isEmpty()
                && shift < radar.window().longestDelay();
        try {
            return radar.withMaxDelay(implied ? OptionalDouble.of(shift) : settings.get(MAX_DELAY))
                    .withRangeWalk(settings.get(WALK));
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replace('_', '-'), e);
        }
    }

    /** The targets at their delays, if the window has any. */
    static List<Scatterer> delayed(
            List<Scatterer> targets, Settings settings, CodedRadar radar, RandomGenerator random) {
        Window window = radar.window();
        if (settings.get(DELAYS).equalsIgnoreCase("random")) {
            return window.hasRange() && targets.stream().noneMatch(target -> target.has(Quantity.DELAY))
                    ? at(
                            targets,
                            random.doubles(targets.size(), 0, radar.longestDelay())
                                    .boxed()
                                    .toList())
                    : targets;
        }
        try {
            List<Double> delays = TextFiles.words(settings.get(DELAYS).replace('|', ' ')).stream()
                    .map(word -> TextFiles.number(word, true))
                    .toList();
            if (delays.size() != targets.size()) {
                throw new InputException(
                        "expected one for each of the " + targets.size() + " targets, found " + delays.size());
            }
            delays.forEach(delay -> requireWithin(delay, radar));
            return at(targets, delays.stream().map(window::wrap).toList());
        } catch (InputException e) {
            throw e.in(DELAYS.key());
        }
    }

    private static void requireWithin(double delay, CodedRadar radar) {
        Window window = radar.window();
        if (!window.hasRange()) {
            throw new InputException("this radar has one range bin; give a longer window, or periodic");
        }
        if (delay > radar.maxDelay().orElse(delay)) {
            throw new InputException(delay + " is beyond the max-delay of " + radar.longestDelay());
        }
        if (delay < 0 || delay > window.longestDelay()) {
            throw new InputException(delay + " is not from 0 to " + window.longestDelay()
                    + (window.periodic() ? ", the codes' period" : ", which is the window less the waveforms' length"));
        }
    }

    private static List<Scatterer> at(List<Scatterer> targets, List<Double> delays) {
        return IntStream.range(0, targets.size())
                .mapToObj(k -> targets.get(k).withDelay(delays.get(k)))
                .toList();
    }
}
