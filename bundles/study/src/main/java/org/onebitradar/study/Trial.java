package org.onebitradar.study;

import java.util.Map;

/**
 * The outcome of one trial.
 *
 * @param error why it failed, or ""
 */
public record Trial(Id id, String error, Map<Metric, Double> values) {
    public Trial {
        values = Map.copyOf(values);
    }

    /** Which trial of which radar and point, both from 0. */
    public record Id(int cell, int number) implements Comparable<Id> {
        @Override
        public int compareTo(Id other) {
            return cell != other.cell ? Integer.compare(cell, other.cell) : Integer.compare(number, other.number);
        }
    }

    boolean failed() {
        return !error.isEmpty();
    }
}
