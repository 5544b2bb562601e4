package org.onebitradar.likelihood.search;

import java.util.List;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Cells;

/** The points at which a search looks: by delay, then by NDF, then by NSF. */
final class Grid {
    final int size;
    private final List<Aperture> axes;
    private final int[] points;
    private final int[] cycles;
    private final int[] firsts;
    private final int[] strides;

    Grid(List<Aperture> axes) {
        this.axes = axes;
        points = axes.stream().mapToInt(Aperture::gridPoints).toArray();
        cycles = axes.stream().mapToInt(Aperture::gridSize).toArray();
        firsts = axes.stream().mapToInt(Aperture::gridFirst).toArray();
        strides = new int[points.length];
        int stride = 1;
        for (int axis = 0; axis < points.length; axis++) {
            strides[axis] = stride;
            stride = Math.multiplyExact(stride, points[axis]);
        }
        size = stride;
    }

    /** The point at NSF 0 of a line. */
    int line(int delay, int ndf) {
        return (delay * points[Cells.ALONG] + ndf) * points[Cells.ACROSS];
    }

    /** It is 0 along an axis that the grid lacks. */
    int index(int point, int axis) {
        return axis < points.length ? point / strides[axis] % points[axis] : 0;
    }

    /** That of a place some steps from a point. */
    double frequency(int point, int axis, double steps) {
        return axes.get(axis).allowed((signed(index(point, axis), axis) + steps) / cycles[axis]);
    }

    /** The next point along an axis, or the same one at an end. */
    int beside(int point, int axis, int step) {
        int index = index(point, axis);
        int next = Math.floorMod(index + step, points[axis]);
        return (isWhole(axis) && axes.get(axis).periodic()) || signed(next, axis) == signed(index, axis) + step
                ? point + (next - index) * strides[axis]
                : point;
    }

    /** What the index nearest to a frequency adds to a point's number. */
    int nearest(int axis, double frequency) {
        int index = Math.floorMod(Math.round(frequency * cycles[axis]) - firsts[axis], cycles[axis]);
        return strides[axis]
                * (index < points[axis] ? index : 2 * index < points[axis] + cycles[axis] ? points[axis] - 1 : 0);
    }

    /** The point whose frequencies are the difference of two points', with the sign that keeps its delay on the grid. */
    int difference(int point, int other) {
        int sign = index(point, Cells.DELAY) < index(other, Cells.DELAY) ? -1 : 1;
        int at = 0;
        for (int axis = 0; axis < points.length; axis++) {
            at += nearest(axis, (double) sign * (index(point, axis) - index(other, axis)) / cycles[axis]);
        }
        return at;
    }

    private boolean isWhole(int axis) {
        return points[axis] == cycles[axis];
    }

    private int signed(int index, int axis) {
        return isWhole(axis) && 2 * index >= points[axis] ? index - points[axis] : index + firsts[axis];
    }
}
