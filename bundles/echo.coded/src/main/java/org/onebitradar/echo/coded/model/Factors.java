package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * Entries of a Gram matrix as products of three short sums: over the pulses, over the receivers and over a pulse's samples. The
 * weights are taken as such a product too, of their means along each. A walk through range is nearly the same for atoms that
 * overlap, and is left out. It is a workspace for one thread.
 */
final class Factors {
    private final RadarModel model;
    private final List<Factored> atoms;

    /** The pulses, by the receivers that are on in them. */
    private final Map<List<Integer>, int[]> pulses = new LinkedHashMap<>();

    /** The roots of the weights' factors. */
    private final double[] byPulse;

    private final double[] byReceiver;
    private final float[] bySample;
    private final float[] room = new float[Floats.ROOM];

    /** One atom's factors with the weights in them. In each the value comes first, and then its slope by each axis. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Factored(Complex amplitude, double[][][] slow, double[][] across, float[][][] fast) {}

    Factors(RadarModel model, List<Wavefront> fronts, float[][] weights) {
        this.model = model;
        CodedRadar radar = model.paths().radar();
        IntStream.range(0, radar.pulses().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        p -> radar.pulses().get(p).receivers(), LinkedHashMap::new, Collectors.toList()))
                .forEach((on, some) ->
                        pulses.put(on, some.stream().mapToInt(p -> p).toArray()));
        byPulse = new double[radar.pulses().size()];
        byReceiver = new double[radar.receivers()];
        bySample = new float[weights[0].length];
        for (int row = 0; row < weights.length; row++) {
            double sum = Floats.dot(weights[row], model.ones, room);
            byPulse[row / 2 / radar.activeReceivers()] += sum;
            byReceiver[radar.receiver(row / 2)] += sum;
            Floats.mix(bySample, 1, bySample, 1f / weights.length, weights[row], bySample.length);
        }
        double total = Vectors.sum(byPulse);
        Arrays.setAll(byPulse, p -> Math.sqrt(byPulse[p] / total * byPulse.length));
        Arrays.setAll(
                byReceiver,
                r -> Math.sqrt(byReceiver[r] / total * radar.rows() / Math.max(1, model.separable().rowsOf[r].length)));
        for (int l = 0; l < bySample.length; l++) {
            bySample[l] = (float) Math.sqrt(bySample[l]);
        }
        atoms = fronts.stream().map(this::factored).toList();
    }

    private Factored factored(Wavefront front) {
        int axes = model.axes().size();
        int rows = 2 * front.groups;
        double[][][] slow = new double[2][rows][byPulse.length];
        float[][][] fast = new float[1 + axes][rows][bySample.length];
        for (int row = 0; row < front.slow.length; row++) {
            double share = front.walk.weight(row / rows, (model.codes().bins - 1) / 2.0);
            Vectors.mix(slow[0][row % rows], 1, slow[0][row % rows], share, front.slow[row]);
            Vectors.mix(slow[1][row % rows], 1, slow[1][row % rows], share, front.slowSlope[row]);
            for (int by = 0; by <= axes; by++) {
                Floats.mix(
                        fast[by][row % rows],
                        1,
                        fast[by][row % rows],
                        1,
                        by == 0 ? front.fast[row] : front.fastSlopes[by - 1][row],
                        bySample.length);
            }
        }
        Arrays.stream(slow).flatMap(Arrays::stream).forEach(row -> Vectors.multiply(row, row, byPulse));
        Arrays.stream(fast).flatMap(Arrays::stream).forEach(row -> Floats.product(row, row, bySample));
        double[][] across = new double[2 * (1 + axes)][byReceiver.length];
        for (int r = 0; r < byReceiver.length; r++) {
            int antenna = front.sent.length + r;
            Complex value =
                    Paths.at(front.across, r).times(model.factor(antenna)).times(byReceiver[r]);
            for (int by = 0; by <= axes; by++) {
                Complex entry = by == 0 ? value : value.times(new Complex(0, model.rate(by - 1, antenna)));
                across[2 * by][r] = entry.re();
                across[2 * by + 1][r] = entry.im();
            }
        }
        return new Factored(front.atom.amplitude(), slow, across, fast);
    }

    /** The entries between two atoms' parameters. Transmitters that are in different groups are taken as orthogonal. */
    double[][] between(int atom, int second) {
        Factored one = atoms.get(atom);
        Factored other = atoms.get(second);
        int count = one.fast.length;
        Complex[][] sums = new Complex[count][count];
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, Complex.ZERO));
        for (int g = 0; g < one.slow[0].length / 2; g++) {
            Complex[][] fast = new Complex[count][count];
            for (int i = 0; i < count * count; i++) {
                fast[i / count][i % count] = Floats.inner(one.fast[i / count], g, other.fast[i % count], g, room);
            }
            Complex[][] outer = overRows(one, other, g);
            // A slope is that of the fast factor times the rest, and that of the rest times the fast factor.
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    Complex sum = sums[i][j].plus(fast[i][j].times(outer[0][0]));
                    sum = i == 0 ? sum : sum.plus(fast[0][j].times(outer[i][0]));
                    sum = j == 0 ? sum : sum.plus(fast[i][0].times(outer[0][j]));
                    sums[i][j] = i == 0 || j == 0 ? sum : sum.plus(fast[0][0].times(outer[i][j]));
                }
            }
        }
        double[][] entries = new double[count + 1][count + 1];
        for (int i = 0; i <= count; i++) {
            for (int j = 0; j <= count; j++) {
                entries[i][j] = lead(one, i)
                        .conjugate()
                        .times(lead(other, j))
                        .times(sums[Math.max(0, i - 1)][Math.max(0, j - 1)])
                        .re();
            }
        }
        return entries;
    }

    // What a parameter's slope has in front of the factors.
    private static Complex lead(Factored atom, int parameter) {
        return parameter < 2 ? new Complex(1 - parameter, parameter) : atom.amplitude;
    }

    // The sums over pulses and receivers. The NDF's slope is in the first, and an angle's in the second.
    private Complex[][] overRows(Factored one, Factored other, int group) {
        int count = one.fast.length;
        int ndf = 1 + Operator.NDF;
        Complex[][] sums = new Complex[count][count];
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, Complex.ZERO));
        pulses.forEach((on, some) -> {
            int[] receivers = on.stream().mapToInt(r -> r).toArray();
            Complex[] slow = new Complex[4];
            Arrays.setAll(slow, i -> inner(one.slow[i / 2], group, other.slow[i % 2], group, some));
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    sums[i][j] = sums[i][j].plus(slow[(i == ndf ? 2 : 0) + (j == ndf ? 1 : 0)].times(
                            inner(one.across, i == ndf ? 0 : i, other.across, j == ndf ? 0 : j, receivers)));
                }
            }
        });
        return sums;
    }

    private static Complex inner(double[][] u, int one, double[][] v, int other, int[] indices) {
        if (indices.length == u[0].length && indices.length > Floats.ROOM) {
            return Vectors.inner(u, one, v, other);
        }
        double re = 0;
        double im = 0;
        for (int i : indices) {
            re += u[2 * one][i] * v[2 * other][i] + u[2 * one + 1][i] * v[2 * other + 1][i];
            im += u[2 * one][i] * v[2 * other + 1][i] - u[2 * one + 1][i] * v[2 * other][i];
        }
        return new Complex(re, im);
    }
}
