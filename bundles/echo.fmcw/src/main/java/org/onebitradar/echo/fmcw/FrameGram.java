package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.SparseGram;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/** The curvature of a frame's fit, kept sparse, and with the baseline eliminated. */
final class FrameGram implements Curvature.Reduction {

    /** Pairs that share more than this are solved together, in blocks of about so many atoms at most. */
    private static final double TIGHT = 0.15;

    private static final int BLOCK = 8;

    private static final int EACH = Derivatives.COUNT;

    private final FrameModel model;
    private final FrameWeights weights;
    private final double moment;
    private final List<Derivatives> atoms;
    private final SparseGram sparse;

    /** For each atom, its {@link Derivatives#shareOfBaseline}. */
    private final List<double[][]> shares;

    FrameGram(FrameModel model, List<Atom> fitted, Weights all) {
        this.model = model;
        weights = new FrameWeights(model.frame, all.rows());
        moment = all.moment();
        atoms = fitted.stream()
                .map(atom -> new Derivatives(model, weights, atom))
                .toList();
        sparse = new SparseGram(
                EACH, atoms.stream().map(atom -> atom.against(atom)).toList());
        shares = atoms.stream().map(Derivatives::shareOfBaseline).toList();
        addPairs();
    }

    Curvature curvature() {
        return curvature(sparse.sets(TIGHT, BLOCK));
    }

    /** The same with all atoms in one block. */
    Curvature dense() {
        return curvature(List.of(IntStream.range(0, atoms.size()).boxed().toList()));
    }

    private Curvature curvature(List<List<Integer>> sets) {
        return sparse.curvature(
                sets, tail(), this::reach, model.baseline.terms > 0 ? Optional.of(this) : Optional.empty());
    }

    private double[] reach(List<Integer> set) {
        boolean alone = set.size() == 1
                && !model.frame.shape.real()
                && !atoms.get(set.get(0)).nearBaseline();
        return set.stream()
                .filter(any -> !alone)
                .flatMapToDouble(k -> Arrays.stream(SparseGram.reach(
                        atoms.get(k).atom.amplitude().abs(),
                        model.axes().stream().mapToInt(Aperture::size))))
                .toArray();
    }

    // Sidelobes fall as one over the distance, both in range and in Doppler.
    private void addPairs() {
        for (int k = 0; k < atoms.size(); k++) {
            Derivatives one = atoms.get(k);
            for (int j = 0; j < k; j++) {
                Derivatives other = atoms.get(j);
                double range = Math.PI
                        * model.frame.rangeBins(
                                one.atom.frequency(FrameAxes.BEAT), other.atom.frequency(FrameAxes.BEAT));
                double doppler = Math.PI
                        * model.frame.dopplerBins(one.atom.frequency(Operator.NDF), other.atom.frequency(Operator.NDF));
                if ((range > 1 ? range : 1) * (doppler > 1 ? doppler : 1) < 1 / SparseGram.FAINT) {
                    sparse.add(k, j, one.against(other));
                }
            }
        }
    }

    // The gains and the scale. What the gains share with the atoms is what their gauges hold.
    private Curvature.Block tail() {
        int gains = model.extras() - model.baseline.parameters();
        double[][] matrix = new double[gains + 1][gains + 1];
        double power = atoms.stream().mapToDouble(each -> each.atom.power()).sum() / (model.frame.shape.real() ? 2 : 1);
        for (int i = 0; i < 4 * model.frame.channels && gains > 0; i++) {
            int c = i / 4;
            int row = 2 * (i / 2 % 2 == 0 ? model.transmitter(c) : model.receiver(c));
            int column = 2 * (i % 2 == 0 ? model.transmitter(c) : model.receiver(c));
            Complex entry = model.byFactor(c, i / 2 % 2)
                    .conjugate()
                    .times(model.byFactor(c, i % 2))
                    .times(power * weights.channels[c]);
            matrix[row][column] += entry.re();
            matrix[row][column + 1] -= entry.im();
            matrix[row + 1][column] += entry.im();
            matrix[row + 1][column + 1] += entry.re();
        }
        matrix[gains][gains] = moment;
        int first = EACH * atoms.size();
        return new Curvature.Block(
                IntStream.concat(IntStream.range(first, first + gains), IntStream.of(first + model.extras()))
                        .toArray(),
                matrix,
                new double[0],
                0);
    }

    private int firstOfBaseline() {
        return EACH * atoms.size() + model.extras() - model.baseline.parameters();
    }

    // One over the root of each of the baseline's curvatures.
    private double[] units() {
        double[] units = new double[model.baseline.parameters()];
        Arrays.setAll(units, place -> {
            double weight = weights.channels[place / 2 / model.baseline.terms];
            return weight > 1e-9 ? 1 / Math.sqrt(weight) : 0;
        });
        return units;
    }

    @Override
    public void reduce(double[] gradient) {
        double[] pull = units();
        Arrays.setAll(pull, place -> pull[place] * gradient[firstOfBaseline() + place]);
        for (int k = 0; k < shares.size(); k++) {
            for (int i = 0; i < shares.get(k).length; i++) {
                gradient[EACH * k + i] -= Vectors.dot(shares.get(k)[i], pull);
            }
        }
    }

    @Override
    public void recover(double[] gradient, double[] step) {
        double[] units = units();
        double[] taken = new double[units.length];
        for (int k = 0; k < shares.size(); k++) {
            for (int i = 0; i < shares.get(k).length; i++) {
                Vectors.mix(taken, 1, taken, step[EACH * k + i], shares.get(k)[i]);
            }
        }
        for (int place = 0, at = firstOfBaseline(); place < units.length; place++, at++) {
            step[at] = units[place] * (units[place] * gradient[at] - taken[place]);
        }
    }
}
