package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Curvature;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Weights;
import org.onebitradar.model.Complex;

/** The curvature of a frame's fit, kept sparse, and with the baseline eliminated. */
final class FrameGram implements Curvature.Reduction {
    /** Pairs that share less than this are left out, and those that share more than the next are solved together. */
    private static final double FAINT = 0.015;

    private static final double TIGHT = 0.15;

    /** The most atoms in a block. Those that are nearly the same must stay together, and may make twice that. */
    private static final int BLOCK = 8;

    private static final double NEARLY_THE_SAME = 0.7;

    /** The longest step of atoms that pull on each other, as a share of the amplitude. For a frequency that is about a third of a bin. */
    private static final double REACH = 0.6;

    /** Where a block is singular, this keeps a gradient's rounding from making a step. */
    private static final double LEAST_DAMPING = 1e-6;

    private static final int EACH = Derivatives.COUNT;

    private final FrameModel model;
    private final FrameWeights weights;
    private final double moment;
    private final List<Derivatives> atoms;
    private final List<double[][]> own;

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Pair(int one, int other, double[][] entries, double strength) {}

    FrameGram(FrameModel model, List<Atom> fitted, Weights all) {
        this.model = model;
        weights = new FrameWeights(model.frame, all.rows());
        moment = all.moment();
        atoms = fitted.stream()
                .map(atom -> new Derivatives(model, weights, atom))
                .toList();
        own = atoms.stream().map(atom -> atom.against(atom)).toList();
    }

    Curvature curvature() {
        List<Pair> pairs = pairs();
        return curvature(pairs, sets(pairs));
    }

    /** The same with all atoms in one block. */
    Curvature dense() {
        return curvature(
                pairs(), List.of(IntStream.range(0, atoms.size()).boxed().toList()));
    }

    private Curvature curvature(List<Pair> pairs, List<List<Integer>> sets) {
        List<Curvature.Block> blocks = new ArrayList<>();
        int[] blockOf = new int[atoms.size()];
        IntStream.range(0, sets.size()).forEach(b -> sets.get(b).forEach(k -> blockOf[k] = b));

        IntStream.range(0, sets.size()).forEach(b -> blocks.add(block(sets.get(b))));
        List<Curvature.Link> links = new ArrayList<>();
        for (Pair pair : pairs) {
            List<Integer> set = sets.get(blockOf[pair.one]);
            if (blockOf[pair.one] == blockOf[pair.other]) {
                put(
                        pair.entries,
                        blocks.get(blockOf[pair.one]).lower(),
                        set.indexOf(pair.one),
                        set.indexOf(pair.other));
            } else {
                links.add(new Curvature.Link(EACH * pair.one, EACH * pair.other, pair.entries));
            }
        }
        blocks.add(tail());
        return new Curvature(blocks, links, model.baseline.terms > 0 ? Optional.of(this) : Optional.empty());
    }

    // Sidelobes fall as one over the distance, both in range and in Doppler.
    private List<Pair> pairs() {
        List<Pair> pairs = new ArrayList<>();
        for (int k = 0; k < atoms.size(); k++) {
            Derivatives one = atoms.get(k);
            for (int j = 0; j < k; j++) {
                Derivatives other = atoms.get(j);
                double range = Math.PI
                        * model.frame.rangeBins(
                                one.atom.frequency(FrameAxes.BEAT), other.atom.frequency(FrameAxes.BEAT));
                double doppler = Math.PI
                        * model.frame.dopplerBins(one.atom.frequency(Operator.NDF), other.atom.frequency(Operator.NDF));
                if ((range > 1 ? range : 1) * (doppler > 1 ? doppler : 1) < 1 / FAINT) {
                    double[][] entries = one.against(other);
                    double square = 0;
                    for (int i = 0; i < EACH * EACH; i++) {
                        double share = entries[i / EACH][i % EACH]
                                * entries[i / EACH][i % EACH]
                                / (own.get(k)[i / EACH][i / EACH] * own.get(j)[i % EACH][i % EACH]);
                        square = share > square ? share : square;
                    }
                    if (square > FAINT * FAINT) {
                        pairs.add(new Pair(k, j, entries, Math.sqrt(square)));
                    }
                }
            }
        }
        return pairs;
    }

    // The strongest pairs first, each unless it would make a set too large. Each set is in ascending order.
    private List<List<Integer>> sets(List<Pair> pairs) {
        List<List<Integer>> sets = new ArrayList<>();
        IntStream.range(0, atoms.size()).forEach(k -> sets.add(new ArrayList<>(List.of(k))));
        for (Pair pair : pairs.stream()
                .filter(each -> each.strength > TIGHT)
                .sorted(Comparator.comparingDouble(each -> -each.strength))
                .toList()) {
            List<Integer> one = sets.get(pair.one);
            List<Integer> other = sets.get(pair.other);
            if (!one.contains(pair.other)
                    && one.size() + other.size() <= (pair.strength > NEARLY_THE_SAME ? 2 : 1) * BLOCK) {
                one.addAll(other);
                other.forEach(k -> sets.set(k, one));
            }
        }
        return IntStream.range(0, atoms.size())
                .filter(k -> sets.get(k).get(0) == k)
                .mapToObj(k -> sets.get(k).stream().sorted().toList())
                .toList();
    }

    private Curvature.Block block(List<Integer> set) {
        int size = EACH * set.size();
        Curvature.Block block =
                new Curvature.Block(new int[size], new double[size][size], new double[size], LEAST_DAMPING);
        for (int m = 0; m < set.size(); m++) {
            Derivatives atom = atoms.get(set.get(m));
            put(own.get(set.get(m)), block.lower(), m, m);
            boolean alone = set.size() == 1 && !model.frame.shape.real() && !atom.nearBaseline();
            for (int i = 0; i < EACH; i++) {
                block.parameters()[EACH * m + i] = EACH * set.get(m) + i;
                block.reach()[EACH * m + i] = alone
                        ? Double.POSITIVE_INFINITY
                        : 1e-30
                                + REACH
                                        * (i < 2
                                                ? atom.atom.amplitude().abs()
                                                : Math.sqrt(3)
                                                        / Math.PI
                                                        / model.axes()
                                                                .get(i - 2)
                                                                .size());
            }
        }
        return block;
    }

    private static void put(double[][] entries, double[][] matrix, int row, int column) {
        for (int i = 0; i < EACH; i++) {
            System.arraycopy(entries[i], 0, matrix[EACH * row + i], EACH * column, EACH);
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
        IntStream.range(0, atoms.size())
                .forEach(k -> atoms.get(k)
                        .shareOfBaseline((i, place, value) -> gradient[EACH * k + i] -= value * pull[place]));
    }

    @Override
    public void recover(double[] gradient, double[] step) {
        double[] units = units();
        double[] taken = new double[units.length];
        IntStream.range(0, atoms.size())
                .forEach(k ->
                        atoms.get(k).shareOfBaseline((i, place, value) -> taken[place] += value * step[EACH * k + i]));
        for (int place = 0, at = firstOfBaseline(); place < units.length; place++, at++) {
            step[at] = units[place] * (units[place] * gradient[at] - taken[place]);
        }
    }
}
