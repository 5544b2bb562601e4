package org.onebitradar.likelihood.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.BlockInverse;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Vectors;

/** The inverse of a Fisher matrix from {@link Fisher}, told in the quantities that users read. */
public final class InverseFisher {
    private final Operator model;
    private final List<Atom> atoms;
    private final double precision;
    private final boolean freeNoise;
    private final int size;
    private final Curvature information;
    private final Map<Integer, BlockInverse> inverses = new HashMap<>();

    /** The row after the signal's parameters is for sigma, and is read only with {@code freeNoise}. Weak links between blocks are left out. */
    public InverseFisher(Fit fit, Curvature information, boolean freeNoise) {
        model = fit.model();
        atoms = fit.atoms();
        precision = fit.precision();
        this.freeNoise = freeNoise;
        this.information = information;
        size = fit.parameters() + (freeNoise ? 1 : 0);
    }

    /** From a lower triangle. */
    public InverseFisher(Fit fit, double[][] information, boolean freeNoise) {
        this(fit, Curvature.dense(information), freeNoise);
    }

    private BlockInverse inverse(int block) {
        return inverses.computeIfAbsent(block, number -> {
            Curvature.Block own = information.blocks().get(number);
            return new BlockInverse(own.lower(), (int) Arrays.stream(own.parameters())
                    .filter(parameter -> parameter < size)
                    .count());
        });
    }

    /** The variance of an atom's frequency. Like the others, it is infinite where the data do not bound it. */
    public double frequency(int atom, int axis) {
        double[] direction = new double[model.parameters()];
        direction[2 + axis] = 1;
        return variance(model.parameters() * atom, direction);
    }

    private double magnitude(int atom) {
        return variance(model.parameters() * atom, byMagnitude(atom));
    }

    private double[] byMagnitude(int atom) {
        double phase = atoms.get(atom).amplitude().arg();
        return Arrays.copyOf(
                new double[] {Math.cos(phase) / precision, Math.sin(phase) / precision}, model.parameters());
    }

    /** That of an atom's scatterer, times a factor. */
    public Covariance covariance(int atom, double factor) {
        return covariance(atom, factor, axis -> true);
    }

    /** The same where the data are known to tell only some axes, which a matrix in blocks may not show. */
    public Covariance covariance(int atom, double factor, IntPredicate told) {
        double[][] slopes = slopes(atom);
        IntStream.range(0, model.axes().size())
                .filter(told.negate())
                .forEach(axis -> slopes[axis][2 + axis] = Double.POSITIVE_INFINITY);
        return covariance(model.parameters() * atom, slopes, factor);
    }

    /** Those of each of an atom's frequencies, of its magnitude and of its phase, by its own parameters. */
    public double[][] slopes(int atom) {
        int axes = model.axes().size();
        Complex turned = atoms.get(atom).amplitude().times(1 / atoms.get(atom).power());
        double[][] slopes = new double[axes + 2][model.parameters()];
        double ndf = atoms.get(atom).frequency(Operator.NDF);
        double kept = model.averaging(ndf);
        Vectors.mix(slopes[axes], 1 / Math.abs(kept), byMagnitude(atom), 0, slopes[axes]);
        slopes[axes][2 + Operator.NDF] = atoms.get(atom).amplitude().abs()
                / precision
                / Math.abs(kept)
                * (model.averaging(ndf - 1e-6) - model.averaging(ndf + 1e-6))
                / 2e-6
                / kept;
        slopes[axes + 1][0] = -turned.im();
        slopes[axes + 1][1] = turned.re();
        for (int axis = 0; axis < axes; axis++) {
            slopes[axis][2 + Operator.NDF] = -model.coupling(axis);
            slopes[axis][2 + axis] = 1;
            slopes[axes + 1][2 + axis] = -2 * Math.PI * model.axes().get(axis).middle();
        }
        return slopes;
    }

    /** The same from the slopes of each frequency, the magnitude and the phase by the parameters, from the parameter {@code from} on. */
    public Covariance covariance(int from, double[][] slopes, double factor) {
        int axes = model.axes().size();
        double[] variances = Arrays.stream(slopes)
                .mapToDouble(slope -> variance(from, slope))
                .toArray();
        return Covariance.of(
                Stream.concat(model.coordinates().stream(), Stream.of(Quantity.MAGNITUDE, Quantity.PHASE))
                        .toList(),
                (i, j) -> factor
                        * (i < axes ? model.unit(i) : 1)
                        * (j < axes ? model.unit(j) : 1)
                        * (i.equals(j)
                                ? variances[i]
                                : Double.isFinite(variances[i] + variances[j])
                                        ? between(from, slopes[i], slopes[j])
                                        : 0));
    }

    /** The variance of sigma; 0 if it is known. */
    public double noiseSigma() {
        return freeNoise ? variance(size - 1, 1) / (precision * precision) : 0;
    }

    /** The variance of one of the model's own parameters. */
    public double extra(int index) {
        return variance(model.parameters() * atoms.size() + index, 1);
    }

    /** About the fall in log-likelihood if an atom were left out and the rest refitted. */
    public double significance(int atom) {
        return atoms.get(atom).power() / (precision * precision) / (2 * magnitude(atom));
    }

    /** The same if the others stayed as they are. */
    public double strength(int atom) {
        return atoms.get(atom).power() * information.diagonal(model.parameters() * atom) / 2;
    }

    /** The variance of a linear function of the parameters, given by its slopes from the parameter {@code from} on. */
    public double variance(int from, double... direction) {
        return byBlock(from, direction).entrySet().stream()
                .mapToDouble(part -> part.getKey() < 0
                        ? Double.POSITIVE_INFINITY
                        : inverse(part.getKey()).variance(part.getValue()))
                .sum();
    }

    private double between(int from, double[] one, double[] other) {
        Map<Integer, double[]> others = byBlock(from, other);
        return byBlock(from, one).entrySet().stream()
                .filter(part -> others.containsKey(part.getKey()))
                .mapToDouble(part ->
                        inverse(part.getKey()).between(part.getValue(), others.getOrDefault(part.getKey(), other)))
                .sum();
    }

    private Map<Integer, double[]> byBlock(int from, double[] direction) {
        Map<Integer, double[]> parts = new TreeMap<>();
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] != 0) {
                parts.computeIfAbsent(
                                        information.block(from + i),
                                        block -> new double[block < 0 ? 1 : inverse(block).size])[
                                information.place(from + i)] =
                        direction[i];
            }
        }
        return parts;
    }
}
