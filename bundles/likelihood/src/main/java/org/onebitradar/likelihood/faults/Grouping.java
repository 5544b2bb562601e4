package org.onebitradar.likelihood.faults;

import org.onebitradar.likelihood.model.Cells;

/**
 * A way to sort the cells into groups that share a gain.
 *
 * @param of each cell's group
 * @param count one more than the highest of those
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Grouping(int[] of, int count) {
    /** Those that the tests use. Receivers are numbered after the transmitters, so that the two go together. */
    record Kinds(
            Grouping whole,
            Grouping byCell,
            Grouping byPulse,
            Grouping byElement,
            Grouping byTransmitter,
            Grouping byReceiver) {
        static Kinds of(Cells cells) {
            int[][] groups = new int[6][cells.count()];
            for (int c = 0; c < cells.count(); c++) {
                groups[1][c] = c;
                groups[2][c] = cells.index(c, Cells.ALONG);
                groups[3][c] = cells.index(c, Cells.ACROSS);
                groups[4][c] = cells.transmitter(c);
                groups[5][c] = cells.radar().transmitters() + cells.receiver(c);
            }
            return new Kinds(
                    counted(groups[0]),
                    counted(groups[1]),
                    counted(groups[2]),
                    counted(groups[3]),
                    counted(groups[4]),
                    counted(groups[5]));
        }
    }

    private static Grouping counted(int[] groups) {
        int highest = 0;
        for (int group : groups) {
            highest = Math.max(highest, group);
        }
        return new Grouping(groups, highest + 1);
    }
}
