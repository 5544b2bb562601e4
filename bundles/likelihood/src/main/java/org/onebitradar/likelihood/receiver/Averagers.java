package org.onebitradar.likelihood.receiver;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Staircase;

/**
 * A converter's outputs, averaged over A repeats. Such a mean is taken as Gaussian, with the mean and the variance that the
 * converter's {@link Staircase} gives to the signal. Margins are in units of the noise of the repeats' mean.
 */
final class Averagers implements Quantization {
    private final int repeats;
    private final Levels levels;

    /** The converter's levels and the means, in the levels' unit; and 1 for each sample that is not left out. */
    private final double[] steps;

    private final float[][] means;
    private final float[][] present;

    /** That of the last noise level. Threads that race for it make the same. */
    private volatile Staircase last;

    private Averagers(int repeats, Levels levels, double[] steps, float[][] means, float[][] present) {
        this.repeats = repeats;
        this.levels = levels;
        this.steps = steps;
        this.means = means;
        this.present = present;
        last = new Staircase(steps, 1);
    }

    static Averagers of(Observation capture) {
        Sensor radar = capture.sensor();
        int length = radar.extent().samples();
        double[][] parts = new double[2][length];
        Levels levels = new Levels(
                (row, re, im) -> {
                    capture.readings().copy(row * length, length, re, im);
                    for (int l = 0; l < length && capture.thresholds().isPresent(); l++) {
                        re[l] += capture.thresholds().get().re(row * length + l);
                        im[l] += capture.thresholds().get().im(row * length + l);
                    }
                },
                radar.extent().rows(),
                length,
                radar.real());
        float[][] means = new float[levels.rows.length][];
        for (int row = 0; row < means.length; row += 2) {
            capture.readings().copy(row / 2 * length, length, parts[0], parts[1]);
            System.arraycopy(Floats.of(parts, 1 / levels.unit), 0, means, row, 2);
        }
        double[] steps = capture.readings().converter().orElseThrow().levels().stream()
                .mapToDouble(level -> level / levels.unit)
                .toArray();
        return new Averagers(radar.repeats(), levels, steps, means, levels.filled(1));
    }

    @Override
    public Levels levels() {
        return levels;
    }

    private double gap() {
        return (steps[steps.length - 1] - steps[0]) / (steps.length - 1);
    }

    // The curvatures are the expected ones in any case.
    @Override
    public void evaluate(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        double root = Math.sqrt(repeats);
        Staircase stairs = last;
        stairs = stairs.precision == relativePrecision / root ? stairs : new Staircase(steps, relativePrecision / root);
        last = stairs;
        // With this variance, a mean that is certain has the probability 1.
        double least = Math.pow(gap() / repeats, 2) / (2 * Math.PI);
        double[] mean = new double[4];
        double[] variance = new double[4];
        double[] score = new double[4];
        for (int l = 0; l < levels.samples; l++) {
            stairs.at(margins[l] / root + stairs.precision * means[row][l], random, mean, variance);
            double spread = Math.sqrt(Math.pow(variance[0] / repeats, 2) + least * least);
            double error = (means[row][l] - mean[0]) / Math.sqrt(spread);
            for (int by = 1; by < score.length; by++) {
                double unit = present[row][l] / (by == Staircase.BY_INPUT ? root : 1);
                mean[by] *= unit / Math.sqrt(spread);
                variance[by] *= unit * variance[0] / Math.pow(repeats * spread, 2) / Math.sqrt(2);
                score[by] = error * mean[by] + (error * error - 1) * variance[by] / Math.sqrt(2);
            }
            terms.logs[l] = (float) (-present[row][l] * (error * error + Math.log(spread / least)) / 2);
            terms.score[l] = (float) score[Staircase.BY_INPUT];
            terms.sums[RowTerms.LOG] += terms.logs[l];
            terms.sums[RowTerms.SCORE] += terms.score[l];
            terms.sums[RowTerms.SCALE_SCORE] += score[Staircase.BY_SCALE];
            terms.sums[RowTerms.FLIP_SLOPE] += score[Staircase.BY_RANDOM];
            terms.sums[RowTerms.FLIP_CURVATURE] +=
                    information(mean, variance, Staircase.BY_RANDOM, Staircase.BY_RANDOM);
            terms.sums[RowTerms.FLIP_CROSS] += information(mean, variance, Staircase.BY_RANDOM, Staircase.BY_SCALE);
            terms.addCurvatures(
                    l,
                    information(mean, variance, Staircase.BY_INPUT, Staircase.BY_INPUT),
                    information(mean, variance, Staircase.BY_INPUT, Staircase.BY_SCALE),
                    information(mean, variance, Staircase.BY_SCALE, Staircase.BY_SCALE));
        }
    }

    private static double information(double[] mean, double[] variance, int one, int other) {
        return mean[one] * mean[other] + variance[one] * variance[other];
    }

    @Override
    public void expect(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        evaluate(row, margins, relativePrecision, random, terms);
    }

    @Override
    public Quantization without(BitSet indices) {
        return new Averagers(repeats, levels, steps, means, levels.without(present, indices));
    }

    @Override
    public double coarseness() {
        return Math.min(1, gap());
    }

    @Override
    public double output(int row, int sample) {
        return means[row][sample];
    }

    // A mean that lies between two levels shows the noise by itself.
    @Override
    public int contradictions(int row, float[] margins, double relativePrecision) {
        return (int) IntStream.range(0, levels.samples)
                .filter(l -> 2 * repeats * Math.abs(margins[l]) > relativePrecision * gap())
                .count();
    }
}
