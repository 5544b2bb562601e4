package org.onebitradar.likelihood.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Cholesky;
import org.onebitradar.numerics.Vectors;

/** The inverse of a Fisher matrix from {@link Likelihood#information}, told in the quantities that users read. */
public final class InverseFisher {
    /** Scaled to a unit diagonal, the matrix counts as singular in directions with less information than this. */
    private static final double SINGULAR = 1e-11;

    private final RadarModel model;
    private final List<Atom> atoms;
    private final double precision;
    private final boolean freeNoise;
    private final int size;
    private final double[] unit;

    /** The dot product of two of these is an entry of the scaled inverse. */
    private final double[][] roots;

    private final List<DMatrixRMaj> blind = new ArrayList<>();

    /** The row after the signal's parameters is for sigma, and is read only with {@code freeNoise}. */
    public InverseFisher(Fit fit, double[][] information, boolean freeNoise) {
        model = fit.model();
        atoms = fit.atoms();
        precision = fit.precision();
        this.freeNoise = freeNoise;
        size = fit.parameters() + (freeNoise ? 1 : 0);
        unit = new double[size];
        Arrays.setAll(unit, i -> information[i][i] > 1e-280 ? 1 / Math.sqrt(information[i][i]) : 0);
        roots = Cholesky.of(scaled(information))
                .map(Cholesky::inverseRoots)
                .filter(columns -> size == 0 || Vectors.dot(columns, columns) < 1 / SINGULAR)
                .orElseGet(() -> singularRoots(scaled(information), blind));
    }

    private double[][] scaled(double[][] information) {
        double[][] lower = new double[size][];
        for (int i = 0; i < size; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = i == j ? 1 : information[i][j] * unit[i] * unit[j];
            }
        }
        return lower;
    }

    private static double[][] singularRoots(double[][] lower, List<DMatrixRMaj> blind) {
        int size = lower.length;
        DMatrixRMaj whole = new DMatrixRMaj(size, size);
        for (int i = 0; i < size * size; i++) {
            whole.set(i, lower[Math.max(i / size, i % size)][Math.min(i / size, i % size)]);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(whole)) {
            throw new ArithmeticException("the Fisher matrix has no eigendecomposition");
        }
        double[][] roots = new double[size][size];
        for (int k = 0; k < size; k++) {
            double value = eigen.getEigenvalue(k).real;
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
            if (!(value > SINGULAR)) {
                blind.add(vector);
            }
            for (int i = 0; i < size && value > SINGULAR; i++) {
                roots[i][k] = vector.get(i) / Math.sqrt(value);
            }
        }
        return roots;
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
        return covariance(model.parameters() * atom, slopes(atom), factor);
    }

    /** Those of each of an atom's frequencies, of its magnitude and of its phase, by its own parameters. */
    public double[][] slopes(int atom) {
        int axes = model.axes().size();
        Complex turned = atoms.get(atom).amplitude().times(1 / atoms.get(atom).power());
        double[][] slopes = new double[axes + 2][model.parameters()];
        slopes[axes] = byMagnitude(atom);
        slopes[axes + 1][0] = -turned.im();
        slopes[axes + 1][1] = turned.re();
        for (int axis = 0; axis < axes; axis++) {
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
        double along = unit[model.parameters() * atom];
        return along > 0 ? atoms.get(atom).power() / (2 * along * along) : 0;
    }

    /** The variance of a linear function of the parameters, given by its slopes from the parameter {@code from} on. */
    public double variance(int from, double... direction) {
        DMatrixRMaj scaled = new DMatrixRMaj(size, 1);
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] != 0 && (unit[from + i] == 0 || !Double.isFinite(direction[i]))) {
                return Double.POSITIVE_INFINITY;
            }
            scaled.set(from + i, direction[i] * unit[from + i]);
        }
        double norm = NormOps_DDRM.normF(scaled);
        if (blind.stream().anyMatch(vector -> Math.abs(CommonOps_DDRM.dot(vector, scaled)) > 1e-4 * norm)) {
            return Double.POSITIVE_INFINITY;
        }
        return between(from, direction, direction);
    }

    private double between(int from, double[] one, double[] other) {
        return Vectors.dot(root(from, one), root(from, other));
    }

    private double[] root(int from, double[] direction) {
        double[] sum = new double[size];
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] != 0) {
                Vectors.mix(sum, 1, sum, direction[i] * unit[from + i], roots[from + i]);
            }
        }
        return sum;
    }
}
