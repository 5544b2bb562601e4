package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Pulse;
import org.onebitradar.numerics.Vectors;

/**
 * Tests whether what a fit leaves is white noise of one level. These are score tests on the samples, for the flaws that
 * atoms cannot cover.
 */
final class NoiseTests {
    private final Fit fit;
    private final Cells cells;
    private final Terms terms;
    private final int rows;
    private final int length;
    private final int active;

    NoiseTests(Fit fit, Cells cells, Terms terms) {
        this.fit = fit;
        this.cells = cells;
        this.terms = terms;
        rows = cells.radar().rows();
        length = cells.radar().samples();
        active = cells.radar().activeReceivers();
    }

    Stream<Evidence> all() {
        List<Evidence> found = new ArrayList<>(distortions());
        found.add(shared(Cause.COLOURED_NOISE, row -> row, 1, row -> 0));
        found.add(shared(
                Cause.INTERFERENCE,
                row -> (row + 1) % active == 0 ? -1 : row + 1,
                0,
                row -> receiver(row + 1) - receiver(row) == 1 ? receiver(row) : -1));
        found.add(shared(Cause.CLUTTER, this::inNextSlot, 0, row -> 0));
        found.add(levels(Cause.NOISY_RECEIVER, this::receiver));
        found.add(levels(Cause.NOISY_PULSES, row -> row / active));
        return found.stream();
    }

    private int receiver(int row) {
        return cells.receiver(cells.first(row));
    }

    // The same receiver's row in the next slot; -1 if there is none.
    private int inNextSlot(int row) {
        List<Pulse> pulses = cells.radar().pulses();
        int next = row / active + 1;
        int at = next < pulses.size()
                        && pulses.get(next).slot() == pulses.get(next - 1).slot() + 1
                ? Collections.binarySearch(pulses.get(next).receivers(), receiver(row))
                : -1;
        return at < 0 ? -1 : next * active + at;
    }

    // Whether the score holds a distorted copy of the echo, with a complex factor for each receiver or one for all.
    private List<Evidence> distortions() {
        if (fit.atoms().isEmpty()) {
            return List.of();
        }
        List<Cause> causes = List.of(Cause.IQ_IMBALANCE, Cause.COMPRESSION, Cause.DELAY, Cause.FREQUENCY_OFFSET);
        double[][] echo = fit.echo();
        double power = fit.snr();
        double[][][] sums = new double[causes.size()][fit.receiver().receivers()][4];
        double[][] copy = new double[2 * causes.size()][length];
        for (int row = 0; row < rows; row++) {
            double[] re = echo[2 * row];
            double[] im = echo[2 * row + 1];
            for (int l = 0; l < length; l++) {
                double excess = (re[l] * re[l] + im[l] * im[l]) / power - 2;
                boolean inner = l > 0 && l + 1 < length;
                copy[0][l] = re[l];
                copy[1][l] = -im[l];
                copy[2][l] = excess * re[l];
                copy[3][l] = excess * im[l];
                copy[4][l] = inner ? re[l + 1] - re[l - 1] : 0;
                copy[5][l] = inner ? im[l + 1] - im[l - 1] : 0;
                copy[6][l] = (2 * l + 1 - length) * re[l];
                copy[7][l] = (2 * l + 1 - length) * im[l];
            }
            for (int kind = 0; kind < causes.size(); kind++) {
                match(row, copy[2 * kind], copy[2 * kind + 1], sums[kind][receiver(row)]);
            }
        }
        return IntStream.range(0, causes.size())
                .mapToObj(kind -> eachOrAll(causes.get(kind), sums[kind]))
                .toList();
    }

    // Adds the slopes by the two parts of a factor on a copy, and their curvatures.
    private void match(int row, double[] re, double[] im, double[] sums) {
        double[] scoreRe = terms.score[2 * row];
        double[] scoreIm = terms.score[2 * row + 1];
        double[] weightRe = terms.weights[2 * row];
        double[] weightIm = terms.weights[2 * row + 1];
        double slopeRe = 0;
        double slopeIm = 0;
        double bendRe = 0;
        double bendIm = 0;
        for (int l = 0; l < length; l++) {
            slopeRe += re[l] * scoreRe[l] + im[l] * scoreIm[l];
            slopeIm += re[l] * scoreIm[l] - im[l] * scoreRe[l];
            bendRe += re[l] * re[l] * weightRe[l] + im[l] * im[l] * weightIm[l];
            bendIm += re[l] * re[l] * weightIm[l] + im[l] * im[l] * weightRe[l];
        }
        sums[0] += slopeRe;
        sums[1] += slopeIm;
        sums[2] += bendRe;
        sums[3] += bendIm;
    }

    // Whether each row's score goes with that of a partner row, some samples later. A group of -1 is left out.
    private Evidence shared(Cause cause, IntUnaryOperator partner, int lag, IntUnaryOperator group) {
        double[][] sums = new double[fit.receiver().receivers()][4];
        for (int row = 0; row < rows; row++) {
            int other = partner.applyAsInt(row);
            if (other < 0 || group.applyAsInt(row) < 0) {
                continue;
            }
            double[] sum = sums[group.applyAsInt(row)];
            double expected = 0;
            double observed = 0;
            for (int l = 0; l + lag < length; l++) {
                double re = terms.score[2 * row][l] * terms.score[2 * other][l + lag]
                        + terms.score[2 * row + 1][l] * terms.score[2 * other + 1][l + lag];
                double im = terms.score[2 * row][l] * terms.score[2 * other + 1][l + lag]
                        - terms.score[2 * row + 1][l] * terms.score[2 * other][l + lag];
                sum[0] += re;
                sum[1] += im;
                observed += re * re + im * im;
                expected += (terms.weights[2 * row][l] + terms.weights[2 * row + 1][l])
                        * (terms.weights[2 * other][l + lag] + terms.weights[2 * other + 1][l + lag]);
            }
            sum[2] += observed / 2;
            sum[3] += expected / 2;
        }
        // Where few bits are in doubt, one large product would pass for a trend
        // unless the observed scatter counted too.
        for (double[] sum : sums) {
            Arrays.fill(sum, 2, 4, Math.max(sum[2], sum[3]));
        }
        return eachOrAll(cause, sums);
    }

    // From two slopes and two curvatures for each group: the better of a factor for each and one for all.
    private static Evidence eachOrAll(Cause cause, double[][] sums) {
        double[] total = new double[4];
        Arrays.setAll(total, i -> Arrays.stream(sums).mapToDouble(sum -> sum[i]).sum());
        Evidence each = Evidence.of(
                cause, Arrays.stream(sums).mapToDouble(NoiseTests::rise).sum(), (double)
                        Arrays.stream(sums).filter(sum -> sum[2] + sum[3] > 0).count());
        Evidence all = Evidence.of(cause, rise(total), 1);
        return each.nats() > all.nats() ? each : all;
    }

    private static double rise(double[] sum) {
        return (sum[2] > 0 ? sum[0] * sum[0] / sum[2] : 0) / 2 + (sum[3] > 0 ? sum[1] * sum[1] / sum[3] : 0) / 2;
    }

    // Whether groups of rows want noise levels of their own.
    private Evidence levels(Cause cause, IntUnaryOperator group) {
        double[][] sums = new double[2][Math.max(rows, fit.receiver().receivers())];
        for (int row = 0; row < 2 * rows; row++) {
            sums[0][group.applyAsInt(row / 2)] += terms.stretches[row];
            sums[1][group.applyAsInt(row / 2)] += terms.bends[row];
        }
        double common = Vectors.sum(sums[0]) / Vectors.sum(sums[1]);
        int[] telling =
                IntStream.range(0, sums[0].length).filter(g -> sums[1][g] > 0).toArray();
        double rise = Arrays.stream(telling)
                .mapToDouble(g -> Math.pow(sums[0][g] - common * sums[1][g], 2) / (2 * sums[1][g]))
                .sum();
        return Evidence.of(cause, telling.length > 1 ? rise : 0, Math.max(1, telling.length - 1) / 2.0);
    }
}
