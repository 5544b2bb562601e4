package org.onebitradar.sources;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Window;

/**
 * A change of a simulated scene, at the start of one capture.
 *
 * @param target for a target that leaves or jumps, its place in the truth of the capture before, from 0
 * @param place NSF, NDF, magnitude and delay, as far as they are given
 */
record Event(int capture, String kind, int target, List<Double> place) {
    /** Reads events that stand apart by |. */
    static List<Event> parse(String text) {
        try {
            return text.isBlank()
                    ? List.of()
                    : Stream.of(text.split("\\|", -1))
                            .map(Event::one)
                            .sorted(Comparator.comparingInt(Event::capture))
                            .toList();
        } catch (InputException e) {
            throw e.in("events");
        }
    }

    private static Event one(String text) {
        List<String> words = TextFiles.words(text);
        String kind = words.size() < 2 ? "" : words.get(1).toLowerCase(Locale.ROOT);
        int from = kind.equals("appear") ? 2 : 3;
        int numbers = words.size() - from;
        if (!kind.matches("appear|leave|jump")
                || numbers < 0
                || numbers == 1
                || numbers > (kind.equals("leave") ? 0 : 4)) {
            throw new InputException(
                    "'" + TextFiles.shortened(text.strip())
                            + "' is not 'N appear [PLACE]', 'N leave K' or 'N jump K [PLACE]', where PLACE is 'NSF NDF [MAGNITUDE [DELAY]]'");
        }
        List<Setting<Double>> parts = List.of(
                Setting.number("nsf", 0, -0.5, 0.5, ""),
                Setting.number("ndf", 0, -0.5, 0.5, ""),
                Setting.number("magnitude", 1, 1e-30, 1e30, ""),
                Setting.number("delay", 0, 0, 1e6, ""));
        return new Event(
                Setting.integer("capture", 0, 0, Integer.MAX_VALUE, "").parse(words.get(0)),
                kind,
                from == 2 ? -1 : Setting.integer("target", 0, 0, 255, "").parse(words.get(2)),
                IntStream.range(0, numbers)
                        .mapToObj(i -> parts.get(i).parse(words.get(from + i)))
                        .toList());
    }

    /** Refuses events that the scene, with so many targets at first, cannot have. */
    static void check(List<Event> events, int targets, Window window) {
        int count = targets;
        for (Event event : events) {
            if (event.target >= count) {
                throw new InputException("events: at capture " + event.capture + " there are " + count
                        + " targets, which count from 0, so there is no target " + event.target);
            }
            if (event.place.size() > 3 && (!window.hasRange() || event.place.get(3) > window.longestDelay())) {
                throw new InputException("events: the delay " + event.place.get(3) + " is not within this radar's 0 to "
                        + window.longestDelay());
            }
            count += event.kind.equals("appear") ? 1 : event.kind.equals("leave") ? -1 : 0;
        }
    }
}
