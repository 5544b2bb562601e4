package org.onebitradar.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Fourier;

/** The score, back-projected over all frequencies: at each, the rise in log-likelihood that one more atom promises. */
final class Spectrum {
    /** By how much the spectrum may understate a rise where the atoms already found can make room for the new one. */
    private static final double HIDDEN = 10;

    private static final int PEAKS_IN_LINE = 8;

    private final Likelihood likelihood;
    private final AtomModel model;
    private final int[] sizes;
    private final Fourier fourier;
    private final double[] beam;
    private final double[] rise;
    private double[] values = {};
    private double curvature;
    private @Nullable Fit current;

    Spectrum(Likelihood likelihood) {
        this.likelihood = likelihood;
        model = likelihood.model();
        sizes = model.axes().stream().mapToInt(Aperture::gridSize).toArray();
        fourier = new Fourier(model.axes().stream().mapToInt(Aperture::size).toArray(), sizes);
        // The floor keeps rounding in a null of the transmit beam from looking like a target.
        beam = IntStream.range(0, sizes[0])
                .mapToDouble(i -> Math.max(1e-3, model.beam((double) i / sizes[0])))
                .toArray();
        rise = new double[Arrays.stream(sizes).reduce(1, Math::multiplyExact)];
    }

    void compute(Fit fit) {
        if (fit.equals(current)) {
            return;
        }
        current = fit;
        values = model.spectrum(likelihood.score(fit), fourier, sizes);
        curvature = Math.max(likelihood.amplitudeCurvature(fit), 1e-100);
        int stride = rise.length / sizes[0];
        for (int first = 0; first < sizes[0]; first++) {
            double factor = 1 / (2 * curvature * beam[first]);
            for (int at = first * stride; at < (first + 1) * stride; at++) {
                rise[at] = factor * (values[2 * at] * values[2 * at] + values[2 * at + 1] * values[2 * at + 1]);
            }
        }
    }

    /** The grid point of the highest rise. */
    private int highest() {
        int best = 0;
        for (int at = 1; at < rise.length; at++) {
            if (rise[at] > rise[best]) {
                best = at;
            }
        }
        return best;
    }

    /** Places that may pay more than the peak does, once everything is refitted. */
    List<Atom> rivals(List<Atom> atoms, double threshold) {
        int highest = highest();
        double least = Math.max(rise[highest], threshold) / HIDDEN;
        // An atom that covers two targets has absorbed most of the second, whose sidelobes may then stand higher.
        IntStream beside = highestBeside(atoms).stream();
        // Likewise, missing pulses or elements make atoms in one line alike, and an alias may stand above a target.
        IntStream inLine = rise[highest] < threshold
                ? IntStream.empty()
                : IntStream.range(0, sizes.length)
                        .filter(axis -> crowded(atoms, atomAt(highest), axis))
                        .flatMap(axis -> peaksAlong(highest, axis));
        IntStream acrossEdge = IntStream.range(0, sizes.length)
                .filter(axis -> !model.axes().get(axis).periodic())
                .flatMap(axis -> acrossEdge(highest, axis));
        return IntStream.concat(IntStream.concat(beside, inLine), acrossEdge)
                .distinct()
                .filter(at -> at != highest && rise[at] > least)
                .mapToObj(this::atomAt)
                .toList();
    }

    // A target at one end of an axis that is not periodic also shows at the other, shifted along the axes after it.
    private IntStream acrossEdge(int peak, int axis) {
        int stride = Arrays.stream(sizes, axis + 1, sizes.length).reduce(1, (a, b) -> a * b);
        int index = peak / stride % sizes[axis];
        int edge = (sizes[axis] + 1) / 2;
        if (index < edge - 2 || index > edge + 1) {
            return IntStream.empty();
        }
        int first = (peak / stride - index + (index < edge ? edge : edge - 1)) * stride;
        return IntStream.range(first, first + stride).boxed().max(Comparator.comparingDouble(at -> rise[at])).stream()
                .mapToInt(at -> at);
    }

    // Whether two or three atoms differ from this one along one axis alone. With more, the search would cost too much.
    private boolean crowded(List<Atom> atoms, Atom atom, int along) {
        long count = atoms.stream()
                .filter(other -> Tangle.inLine(model, atom, other, along))
                .count();
        return count == 2 || count == 3;
    }

    /** The highest peaks on the line through the very highest. */
    List<Atom> peaksAlong(int axis) {
        return peaksAlong(highest(), axis).mapToObj(this::atomAt).toList();
    }

    private IntStream peaksAlong(int through, int axis) {
        int stride = Arrays.stream(sizes, axis + 1, sizes.length).reduce(1, (a, b) -> a * b);
        int size = sizes[axis];
        IntUnaryOperator point = i -> through + (Math.floorMod(i, size) - through / stride % size) * stride;
        return IntStream.range(0, size)
                .filter(i -> rise[point.applyAsInt(i)]
                        > Math.max(rise[point.applyAsInt(i - 1)], rise[point.applyAsInt(i + 1)]))
                .map(point)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -rise[at]))
                .limit(PEAKS_IN_LINE)
                .mapToInt(at -> at);
    }

    /** The grid point of the highest rise within about a bin of any of the atoms. */
    private OptionalInt highestBeside(List<Atom> atoms) {
        int best = -1;
        int points = (int) Math.pow(5, sizes.length);
        for (Atom atom : atoms) {
            for (int point = 0; point < points; point++) {
                int at = 0;
                for (int axis = 0, rest = point; axis < sizes.length; axis++, rest /= 5) {
                    double frequency = atom.frequency(axis)
                            + (rest % 5 - 2) / (2.0 * model.axes().get(axis).size());
                    at = at * sizes[axis] + Math.floorMod(Math.round(frequency * sizes[axis]), sizes[axis]);
                }
                best = best < 0 || rise[at] > rise[best] ? at : best;
            }
        }
        return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
    }

    double highestRise() {
        return rise[highest()];
    }

    /** The most promising atom. */
    Atom peak() {
        return atomAt(highest());
    }

    /** The atom near a grid point, placed between the points by a parabola on each axis. */
    private Atom atomAt(int best) {
        double[] frequencies = new double[sizes.length];
        double cycles = 0;
        int stride = rise.length;
        for (int axis = 0; axis < sizes.length; axis++) {
            int size = sizes[axis];
            stride /= size;
            int index = best / stride % size;
            double before = Math.sqrt(rise[best + ((index + size - 1) % size - index) * stride]);
            double after = Math.sqrt(rise[best + ((index + 1) % size - index) * stride]);
            double bend = 2 * Math.sqrt(rise[best]) - before - after;
            double offset = bend > 1e-9 * after ? (after - before) / (2 * bend) : 0;
            int signed = 2 * index < size ? index : index - size;
            frequencies[axis] = (signed + Math.max(-0.5, Math.min(0.5, offset))) / size;
            cycles += model.axes().get(axis).centre() * signed / size;
        }
        double toAmplitude = 1 / (curvature * beam[best / (rise.length / sizes[0])]);
        return new Atom(
                new Complex(values[2 * best], values[2 * best + 1])
                        .times(Complex.polar(toAmplitude, 2 * Math.PI * cycles)),
                frequencies);
    }

    /**
     * The level of the spectrum's floor over what the receivers' noise explains, or 1 where chance could account for the
     * difference. It is high where the scene holds clutter or noise of its own, as measured snapshots do.
     */
    double dispersion() {
        int count = Math.min(rise.length, 511);
        double[] some = new double[count];
        // A large prime stride spreads the sample over every axis.
        Arrays.setAll(some, i -> rise[(int) (i * 1_000_003L % rise.length)]);
        Arrays.sort(some);
        // In noise alone the rise is exponential with mean 1.
        double level = some[count / 2] / Math.log(2);
        return level > 2 ? level : 1;
    }
}
