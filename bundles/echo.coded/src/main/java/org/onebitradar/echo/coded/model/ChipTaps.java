package org.onebitradar.echo.coded.model;

import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.model.Quantity;

/** Tells the parts into which chips of another shape than the stated one split an echo. */
final class ChipTaps {
    /** The parts of one echo whose chips have another shape than the stated one are this near in delay, and in all else. */
    private static final double CHIP_BINS = 1.5;

    private static final double SAME_BINS = 0.3;

    /** Their phases are the same or opposite, to within this sine. */
    private static final double IN_PHASE = 0.45;

    private ChipTaps() {}

    /** Whether two atoms look like the taps of a filter on one echo's chips. */
    static boolean areTaps(RadarModel model, Atom one, Atom other) {
        int delay = model.axis(Quantity.DELAY);
        double apart = model.bins(one, other, delay);
        double aside = Math.sqrt(Math.max(0, Math.pow(model.bins(one, other), 2) - apart * apart));
        if (!(apart < CHIP_BINS && aside < Math.min(SAME_BINS, apart / 3))) {
            return false;
        }
        // The other's phase is taken beside the one, where a whole cycle lies between their frequencies.
        double cycles = IntStream.range(0, model.axes().size())
                .mapToDouble(axis -> Math.rint(one.frequency(axis) - other.frequency(axis))
                        * model.axes().get(axis).middle())
                .sum();
        return Math.abs(Math.sin(one.amplitude().arg() - other.amplitude().arg() - 2 * Math.PI * cycles)) < IN_PHASE;
    }
}
