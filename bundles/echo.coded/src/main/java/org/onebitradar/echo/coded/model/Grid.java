package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;

/** Evenly spaced frequencies along some axes. Points are numbered with the first axis running fastest. */
public final class Grid {
    private final List<Aperture> axes;
    private final int[] points;
    private final int[] cycles;
    private final int[] firsts;
    private final int[] strides;
    private final int size;

    /** That of a search. */
    public Grid(List<Aperture> axes) {
        this(axes, axes.stream().mapToInt(Aperture::gridSize).toArray());
    }

    /** With so many points in a cycle of each axis. */
    public Grid(List<Aperture> axes, int... cycles) {
        this.axes = axes;
        this.cycles = cycles.clone();
        points = IntStream.range(0, axes.size())
                .map(axis -> axes.get(axis).gridPoints(cycles[axis]))
                .toArray();
        firsts = IntStream.range(0, axes.size())
                .map(axis -> axes.get(axis).gridFirst(cycles[axis]))
                .toArray();
        strides = new int[points.length];
        int stride = 1;
        for (int axis = 0; axis < points.length; axis++) {
            strides[axis] = stride;
            stride = Math.multiplyExact(stride, points[axis]);
        }
        size = stride;
    }

    public int size() {
        return size;
    }

    public int points(int axis) {
        return points[axis];
    }

    public int cycle(int axis) {
        return cycles[axis];
    }

    public int index(int point, int axis) {
        return point / strides[axis] % points[axis];
    }

    /** The steps from frequency 0 to an index. The upper half of a whole cycle is below 0. */
    int steps(int index, int axis) {
        return isWhole(axis) && 2 * index >= points[axis] ? index - points[axis] : index + firsts[axis];
    }

    private boolean isWhole(int axis) {
        return points[axis] == cycles[axis];
    }

    /** Whether it goes all the way round an axis. */
    public boolean wraps(int axis) {
        return isWhole(axis) && axes.get(axis).periodic();
    }

    /** The steps from frequency 0 to its lowest point along an axis. */
    public int lowest(int axis) {
        return isWhole(axis) ? -(points[axis] / 2) : firsts[axis];
    }

    /** The point at so many steps from frequency 0 along each axis. It must be on the grid, or whole cycles from there. */
    public int pointAt(int... steps) {
        int point = 0;
        for (int axis = 0; axis < points.length; axis++) {
            int index = steps[axis] - firsts[axis];
            point += strides[axis] * (points[axis] > cycles[axis] ? index : Math.floorMod(index, cycles[axis]));
        }
        return point;
    }

    /** It is 0 along an axis that the grid lacks. */
    public double frequency(int point, int axis) {
        return axis < points.length ? (double) steps(index(point, axis), axis) / cycles[axis] : 0;
    }

    /** The next point along an axis, or the same one at an end. */
    public int beside(int point, int axis, int step) {
        int index = index(point, axis);
        int next = Math.floorMod(index + step, points[axis]);
        return wraps(axis) || steps(next, axis) == steps(index, axis) + step
                ? point + (next - index) * strides[axis]
                : point;
    }

    /** What the index nearest to a frequency adds to a point's number. */
    public int nearest(int axis, double frequency) {
        long steps = Math.round(axes.get(axis).allowed(frequency) * cycles[axis]) - firsts[axis];
        int index = (int) (points[axis] > cycles[axis] ? steps : Math.floorMod(steps, cycles[axis]));
        return strides[axis]
                * (index < points[axis] ? index : 2 * index < points[axis] + cycles[axis] ? points[axis] - 1 : 0);
    }

    /** The points up to a resolution bin from some frequencies, in steps of half a bin. */
    public int[] around(double[] frequencies) {
        int[] near = {0};
        for (int axis = 0; axis < points.length; axis++) {
            int[] indices = around(axis, frequencies[axis]);
            int[] more = new int[indices.length * near.length];
            for (int i = 0; i < more.length; i++) {
                more[i] = near[i % near.length] + strides[axis] * indices[i / near.length];
            }
            near = more;
        }
        return near;
    }

    /** The same as indices along one axis. */
    public int[] around(int axis, double frequency) {
        int[] indices = new int[5];
        int count = 0;
        for (int i = -2; i <= 2; i++) {
            indices[count] = nearest(axis, frequency + i / (2.0 * axes.get(axis).size())) / strides[axis];
            int before = 0;
            while (indices[before] != indices[count]) {
                before++;
            }
            count += before == count ? 1 : 0;
        }
        return Arrays.copyOf(indices, count);
    }

    /** The point whose frequencies are the difference of two points', on a grid of whole cycles. */
    public int difference(int point, int other) {
        int at = 0;
        for (int axis = 0; axis < points.length; axis++) {
            at += nearest(axis, (double) (index(point, axis) - index(other, axis)) / cycles[axis]);
        }
        return at;
    }

    /** Whether no neighbour along an axis is higher. Of equal ones, the first counts. */
    public boolean isTop(float[] powers, int point, int axis) {
        int before = beside(point, axis, -1);
        // Of equal neighbours the first counts, so even a level axis has a top.
        return powers[beside(point, axis, 1)] <= powers[point]
                && (before >= point ? powers[before] <= powers[point] : powers[before] < powers[point]);
    }

    /** The same along every axis. */
    public boolean isTop(float[] powers, int point) {
        for (int axis = 0; axis < points.length; axis++) {
            if (!isTop(powers, point, axis)) {
                return false;
            }
        }
        return true;
    }

    /** The frequency of the peak at a point, by the parabola through three magnitudes. */
    public double top(float[] powers, int point, int axis) {
        return axes.get(axis).allowed(frequency(point, axis) + offset(powers, point, axis) / cycles[axis]);
    }

    /** That peak's power over the point's, which may be little more than half of it. */
    public double lift(float[] powers, int point) {
        double magnitude = Math.sqrt(powers[point]);
        double height = magnitude;
        for (int axis = 0; axis < points.length; axis++) {
            height += offset(powers, point, axis)
                    * (magnitude(powers, point, axis, 1) - magnitude(powers, point, axis, -1))
                    / 4;
        }
        return magnitude > 0 ? Math.pow(height / magnitude, 2) : 1;
    }

    private double offset(float[] powers, int point, int axis) {
        double before = magnitude(powers, point, axis, -1);
        double after = magnitude(powers, point, axis, 1);
        double bend = 2 * Math.sqrt(powers[point]) - before - after;
        return bend > 1e-6 * after ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0;
    }

    private double magnitude(float[] powers, int point, int axis, int step) {
        return Math.sqrt(powers[beside(point, axis, step)]);
    }
}
