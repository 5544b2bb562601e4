package org.onebitradar.study;

import java.util.Comparator;
import java.util.List;

/**
 * One radar's chance of detection at any rate of false alarms, from trials that were each estimated once. An estimator with a lax setting
 * reports faint targets too. Keeping only those whose stated SNR is over some level is then the same as a stricter one.
 */
final class Detections {
    /** The shares of trials with a false alarm that are tabulated, and the one of {@link Metric#DETECTION}. */
    static final List<Double> RATES = List.of(0.003, 0.01, 0.03, 0.1, 0.3);

    static final double USUAL_RATE = 0.01;

    /** Each trial's clearest false alarm, highest first, over all points of the sweep. */
    private final double[] ghosts;

    Detections(List<Trial> trials) {
        ghosts = trials.stream()
                .map(trial -> trial.values().getOrDefault(Metric.GHOST_SNR_DB, Double.NEGATIVE_INFINITY))
                .sorted(Comparator.reverseOrder())
                .mapToDouble(level -> level)
                .toArray();
    }

    /** In some of those trials, with at most this share of all having a false alarm. */
    Interval chance(List<Trial> trials, double rate) {
        double level = ghosts[(int) (rate * ghosts.length)];
        return Interval.of(
                trials.stream()
                        .mapToDouble(trial ->
                                trial.values().getOrDefault(Metric.TARGET_SNR_DB, Double.NEGATIVE_INFINITY) > level
                                        ? 1
                                        : 0)
                        .toArray(),
                Metric.Scale.CHANCE);
    }

    /** Whether there were enough trials, and enough false alarms, to measure a rate. */
    boolean reaches(double rate) {
        int allowed = (int) (rate * ghosts.length);
        return allowed > 0 && Double.isFinite(ghosts[allowed - 1]);
    }
}
