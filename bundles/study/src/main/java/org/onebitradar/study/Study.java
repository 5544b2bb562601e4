package org.onebitradar.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.onebitradar.api.Setting;

/**
 * A study as written, before any service is bound.
 *
 * @param threads the default number of threads; empty for one on each core
 * @param sweep the keys that vary together
 * @param points for each point, a value for each of those keys
 * @param common the keys of all radars, which a point's and then a radar's own replace
 * @param plots for each figure, the quantity that it shows and then those drawn beside it
 */
public record Study(
        String title,
        long seed,
        int trials,
        OptionalInt threads,
        List<String> sweep,
        List<List<String>> points,
        Map<String, String> common,
        List<Setup> radars,
        List<List<Metric>> plots,
        Source source) {
    /** The number of trials, as a setting. */
    public static final Setting<Integer> TRIALS =
            Setting.integer("trials", 50, 1, 1_000_000, "The trials at each point.");

    /** One radar: its name and its own keys. */
    public record Setup(String name, Map<String, String> values) {
        public Setup {
            values = Map.copyOf(values);
        }
    }

    /** The study's file or name, and its text. */
    public record Source(String name, String text) {}

    public Study {
        sweep = List.copyOf(sweep);
        points = points.stream().map(List::copyOf).toList();
        common = Map.copyOf(common);
        radars = List.copyOf(radars);
        plots = plots.stream().map(List::copyOf).toList();
    }

    /** The same study with another seed and number of trials, and with common keys that replace the file's. */
    public Study with(long newSeed, int newTrials, Map<String, String> keys) {
        Map<String, String> all = new HashMap<>(common);
        all.putAll(keys);
        return new Study(
                title,
                newSeed,
                TRIALS.parse(Integer.toString(newTrials)),
                threads,
                sweep,
                points,
                all,
                radars,
                plots,
                source);
    }
}
