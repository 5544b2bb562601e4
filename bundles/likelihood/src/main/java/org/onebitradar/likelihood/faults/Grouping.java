package org.onebitradar.likelihood.faults;

import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;

/**
 * A way to sort the paths into groups that share a gain.
 *
 * @param of each path's group
 * @param count one more than the highest of those
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Grouping(int[] of, int count) {
    public static Grouping of(int paths, IntUnaryOperator group) {
        int[] groups = new int[paths];
        int highest = 0;
        for (int path = 0; path < paths; path++) {
            groups[path] = group.applyAsInt(path);
            highest = Math.max(highest, groups[path]);
        }
        return new Grouping(groups, highest + 1);
    }

    /**
     * Those that the tests use. Receivers are numbered after the transmitters, so that the two go together.
     *
     * @param place gives a path's position or time, from its number and the axis of NSF or of NDF
     */
    public record Kinds(
            Grouping byPulse,
            Grouping byElement,
            Grouping byTransmitter,
            Grouping byReceiver,
            ToDoubleBiFunction<Integer, Integer> place) {}
}
