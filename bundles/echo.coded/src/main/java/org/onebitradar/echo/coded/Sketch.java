package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.Bin;
import org.onebitradar.echo.coded.model.Paths;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Quadratic;
import org.onebitradar.numerics.Vectors;

/**
 * What the data say of one neighbourhood's echo, as a few samples in Gaussian noise of unit variance. For a line, the paths
 * are summed across it. Fitting atoms to this costs next to nothing.
 *
 * <p>A set of atoms is one array: for each, the two parts of its amplitude and a frequency for each axis of the sketch.
 */
final class Sketch {
    /** A cost on each atom's energy, which keeps two from growing without bound as they cancel. */
    private static final double RIDGE = 2e-3;

    /** A guess need only be ranked, as those that are offered get a full refit. */
    private static final int STEPS = 6;

    /** The number of samples. */
    final int size;

    final List<Aperture> axes;

    /** For each axis, each sample's place from the centre. */
    final double[][] places;

    /** What each sample makes of a unit atom. */
    final double[] gains;

    /** The real parts, and after them the imaginary parts. */
    final double[] samples;

    private final List<Integer> kept;
    private final double[] frequencies;
    private final double ridge;

    private Sketch(RadarModel model, List<Integer> kept, double[] frequencies, List<double[]> sums) {
        this.kept = kept;
        this.frequencies = frequencies;
        size = sums.size();
        axes = kept.stream().map(model.axes()::get).toList();
        places = kept.stream()
                .map(axis -> sums.stream().mapToDouble(sum -> sum[3 + axis]).toArray())
                .toArray(double[][]::new);
        gains = sums.stream().mapToDouble(sum -> Math.sqrt(sum[2])).toArray();
        samples = IntStream.range(0, 2 * size)
                .mapToDouble(i -> sums.get(i % size)[i / size] / gains[i % size])
                .toArray();
        ridge = RIDGE * Vectors.dot(gains, gains);
    }

    static Sketch of(Fit fit, Terms terms, Regrowth.Neighbourhood near) {
        double[] centre = centre(RadarModel.of(fit), near.atoms());
        RadarModel model = RadarModel.of(fit);
        Bin bin = model.binOf(new Atom(Complex.ZERO, centre));
        Paths paths = model.paths();
        double[][] echo = model.values(near.atoms());
        double[][] score = bin.matched(terms.score);
        double weight =
                Math.max(1e-12, terms.total(Terms.Sum.WEIGHT) / fit.receiver().count());
        int across = near.axes().size() == 1 ? 1 - near.axes().get(0) : -1;
        // For each sample: the two parts of the weighted sum, the sum of the weights, and the two places.
        Map<Integer, double[]> sums = new TreeMap<>();
        for (int c = 0; c < paths.count(); c++) {
            double curvature = weight * model.energy(c);
            Complex gain = model.gain(c)
                    .times(Complex.polar(1, across < 0 ? 0 : 2 * Math.PI * centre[across] * paths.place(c, across)));
            if (curvature * gain.abs() > 0
                    && (fit.receiver().inUse(2 * paths.row(c)) || fit.receiver().inUse(2 * paths.row(c) + 1))) {
                Complex value = new Complex(curvature * echo[0][c] + score[0][c], curvature * echo[1][c] + score[1][c])
                        .times(gain.conjugate());
                double[] sum = sums.computeIfAbsent(across < 0 ? c : paths.index(c, 1 - across), key -> new double[5]);
                sum[0] += value.re() / 2;
                sum[1] += value.im() / 2;
                sum[2] += curvature / 2 * Math.pow(gain.abs(), 2);
                sum[3] = paths.place(c, 0);
                sum[4] = paths.place(c, 1);
            }
        }
        return new Sketch(model, near.axes(), centre, List.copyOf(sums.values()));
    }

    private static double[] centre(RadarModel model, List<Atom> atoms) {
        double power = atoms.stream().mapToDouble(Atom::power).sum() + 1e-300;
        double[] centre = atoms.get(0).frequencies();
        Arrays.setAll(
                centre,
                axis -> centre[axis]
                        + atoms.stream()
                                        .mapToDouble(atom -> atom.power()
                                                * model.axes().get(axis).bins(atom.frequency(axis), centre[axis]))
                                        .sum()
                                / power
                                / model.axes().get(axis).size());
        return centre;
    }

    /** The numbers that one atom takes in a set. */
    int stride() {
        return 2 + axes.size();
    }

    double[] set(List<Atom> atoms) {
        return atoms.stream()
                .flatMapToDouble(atom -> DoubleStream.concat(
                        DoubleStream.of(atom.amplitude().re(), atom.amplitude().im()),
                        kept.stream().mapToDouble(atom::frequency)))
                .toArray();
    }

    List<Atom> atoms(double[] set) {
        List<Atom> atoms = new ArrayList<>();
        for (int at = 0; at < set.length; at += stride()) {
            double[] place = frequencies.clone();
            for (int axis = 0; axis < kept.size(); axis++) {
                place[kept.get(axis)] = set[at + 2 + axis];
            }
            atoms.add(new Atom(new Complex(set[at], set[at + 1]), place));
        }
        return atoms;
    }

    /** The samples of the unit atom whose frequencies start at an index. */
    double[] unit(double[] values, int from) {
        double[] unit = new double[2 * size];
        for (int i = 0; i < size; i++) {
            double cycles = 0;
            for (int axis = 0; axis < places.length; axis++) {
                cycles += values[from + axis] * places[axis][i];
            }
            double phase = 2 * Math.PI * (cycles - Math.rint(cycles));
            unit[i] = gains[i] * Math.cos(phase);
            unit[size + i] = gains[i] * Math.sin(phase);
        }
        return unit;
    }

    /** The same samples times j. */
    double[] turned(double[] values) {
        double[] turned = new double[2 * size];
        for (int i = 0; i < size; i++) {
            turned[i] = -values[size + i];
            turned[size + i] = values[i];
        }
        return turned;
    }

    /** A set of atoms, and what it leaves. */
    final class Guess {
        final double[] set;
        final double[][] units;
        final double[] residual = samples.clone();

        /** The residual's energy, in nats, with the cost of the atoms' own. */
        final double cost;

        Guess(double[] set) {
            this.set = set;
            units = new double[set.length / stride()][];
            double power = 0;
            for (int k = 0, at = 0; k < units.length; k++, at += stride()) {
                units[k] = unit(set, at + 2);
                Vectors.add(residual, -set[at], units[k], -set[at + 1], turned(units[k]), 2 * size);
                power += set[at] * set[at] + set[at + 1] * set[at + 1];
            }
            cost = Vectors.dot(residual, residual) + ridge * power;
        }

        /** After a few steps of Gauss-Newton. */
        Guess polished() {
            Guess best = this;
            for (int steps = 0; steps < STEPS && set.length > 0; steps++) {
                double[] gradient = new double[set.length];
                double[] step = best.local(gradient).step(gradient);
                double promise = Quadratic.promise(gradient, step);
                Guess next = best.moved(step, 1);
                next = next.cost < best.cost ? next : best.moved(step, 0.3);
                boolean settled = !(next.cost < best.cost) || promise < 0.02 * best.cost;
                best = next.cost < best.cost ? next : best;
                if (settled) {
                    break;
                }
            }
            return best;
        }

        // It writes the gradient.
        private Quadratic local(double[] gradient) {
            double[][] slopes = new double[set.length][];
            for (int k = 0, at = 0; k < units.length; k++, at += stride()) {
                slopes[at] = units[k];
                slopes[at + 1] = turned(units[k]);
                for (int axis = 0; axis < places.length; axis++) {
                    double[] slope = new double[2 * size];
                    for (int i = 0; i < 2 * size; i++) {
                        slope[i] = 2
                                * Math.PI
                                * places[axis][i < size ? i : i - size]
                                * (set[at] * slopes[at + 1][i] - set[at + 1] * units[k][i]);
                    }
                    slopes[at + 2 + axis] = slope;
                }
            }
            double[][] curvature = new double[set.length][set.length];
            for (int i = 0; i < set.length; i++) {
                double held = i % stride() < 2 ? ridge : 0;
                gradient[i] = 2 * (Vectors.dot(slopes[i], residual) - held * set[i]);
                for (int j = 0; j <= i; j++) {
                    curvature[i][j] = 2 * Vectors.dot(slopes[i], slopes[j]);
                }
                curvature[i][i] += 2 * held;
            }
            return new Quadratic(curvature, i -> true, i -> 1e-4);
        }

        private Guess moved(double[] step, double length) {
            double[] next = new double[set.length];
            for (int i = 0; i < set.length; i++) {
                next[i] = set[i] + length * step[i];
                if (i % stride() >= 2) {
                    Aperture axis = axes.get(i % stride() - 2);
                    double limit = 0.35 / axis.size();
                    next[i] = axis.allowed(Math.max(set[i] - limit, Math.min(set[i] + limit, next[i])));
                }
            }
            return new Guess(next);
        }
    }
}
