package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Profiled;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * Whatever stands still, at any range and angle: for each receiver and each sample of a pulse, one free value for each way in which the
 * transmitters' factors change over the pulses. Its values are too many for a Gram matrix, and each is fitted by itself. It is immutable.
 */
public final class Clutter implements Profiled {
    private final CodedRadar radar;

    /** Orthonormal split rows over the pulses. */
    private final double[][] patterns;

    /** For each receiver, split rows with one for each pattern, in units of the noise. */
    private final float[][][] values;

    private final boolean integrated;

    private Clutter(CodedRadar radar, double[][] patterns, float[][][] values, boolean integrated) {
        this.integrated = integrated;
        this.radar = radar;
        this.patterns = patterns;
        this.values = values;
    }

    static Clutter none(CodedRadar radar) {
        double[][] factors = new Sending(radar, false).factors;
        List<double[]> patterns = new ArrayList<>();
        for (int g = 0; g < factors.length / 2; g++) {
            double[][] rest = {factors[2 * g].clone(), factors[2 * g + 1].clone()};
            double whole = Vectors.dot(rest, rest);
            takeFrom(rest, patterns.toArray(double[][]::new));
            double energy = Vectors.dot(rest, rest);
            for (int part = 0; part < 2 && energy > 1e-12 * whole; part++) {
                Vectors.mix(rest[part], 1 / Math.sqrt(energy), rest[part], 0, rest[part]);
                patterns.add(rest[part]);
            }
        }
        if (patterns.size() / 2 >= radar.pulses().size()) {
            throw new InputException("moving-only: with " + radar.pulses().size()
                    + " pulses of these transmitters, any echo could be standing still");
        }
        return new Clutter(
                radar,
                patterns.toArray(double[][]::new),
                new float[radar.receivers()][patterns.size()][Floats.padded(radar.samples())],
                false);
    }

    /** Takes off each of some split rows over the pulses what the clutter could stand in for. */
    void takeStillPartFrom(double[][] rows) {
        takeFrom(rows, patterns);
    }

    private static void takeFrom(double[][] rows, double[][] patterns) {
        for (int row = 0; row < rows.length / 2; row++) {
            for (int j = 0; j < patterns.length / 2; j++) {
                Vectors.add(rows, row, Vectors.inner(patterns, j, rows, row).times(-1), patterns, j);
            }
        }
    }

    /** Adds it to a row of samples, or to the real part alone. */
    void add(int row, float[] re, float @Nullable [] im) {
        float[][] own = values[radar.receiver(row)];
        for (int j = 0, pulse = row / radar.activeReceivers(); j < own.length; j += 2) {
            Floats.add(
                    re,
                    im == null ? new float[re.length] : im,
                    (float) patterns[j][pulse],
                    (float) patterns[j + 1][pulse],
                    own[j],
                    own[j + 1],
                    re.length);
        }
    }

    @Override
    public Clutter moved(double factor, double[] steps, int from) {
        float[][][] next = new float[values.length][patterns.length][values[0][0].length];
        for (int r = 0; r < values.length; r++) {
            for (int j = 0; j < patterns.length; j++) {
                Floats.mix(next[r][j], (float) factor, values[r][j], 0, values[r][j], next[r][j].length);
            }
        }
        return new Clutter(radar, patterns, next, integrated);
    }

    @Override
    public int integrated() {
        return integrated ? values.length * patterns.length * radar.samples() / (radar.real() ? 2 : 1) : 0;
    }

    @Override
    public Clutter integrating() {
        return new Clutter(radar, patterns, values, true);
    }

    @Override
    public int parameters() {
        return 0;
    }

    @Override
    public boolean hasParametersOf(Nuisance other) {
        return other instanceof Clutter;
    }

    // The user has asked for it, so it is free and is no fault.
    @Override
    public double price() {
        return 0;
    }

    @Override
    public List<Fault> faults(Operator model, double precision, IntToDoubleFunction variance) {
        return List.of();
    }

    @Override
    public double power(Operator model) {
        return power();
    }

    private double power() {
        float[] room = new float[Floats.ROOM];
        return Arrays.stream(values)
                        .flatMap(Arrays::stream)
                        .mapToDouble(row -> Floats.dot(row, row, room))
                        .sum()
                / radar.pulses().size()
                / values.length
                / radar.samples();
    }

    @Override
    public double cost(double variance) {
        return power() * values.length * radar.samples() / variance;
    }

    @Override
    public Step step(float[][] score, float[][] weights, double variance, double longest, double share) {
        int length = values[0][0].length;
        float[][][] next = new float[values.length][patterns.length][length];
        float[][][] bends = new float[values.length][patterns.length][length];
        for (int row = 0; row < radar.rows(); row++) {
            int r = radar.receiver(row);
            for (int j = 0, pulse = row / radar.activeReceivers(); j < patterns.length; j += 2) {
                float re = (float) patterns[j][pulse];
                float im = (float) patterns[j + 1][pulse];
                Floats.add(next[r][j], next[r][j + 1], re, -im, score[2 * row], score[2 * row + 1], length);
                for (int part = 0; part < 2; part++) {
                    Floats.mix(bends[r][j + part], 1, bends[r][j + part], re * re, weights[2 * row + part], length);
                    Floats.mix(bends[r][j + part], 1, bends[r][j + part], im * im, weights[2 * row + 1 - part], length);
                }
            }
        }
        double stiffness = 2 / (variance * radar.pulses().size());
        double limit = longest * Math.sqrt(radar.pulses().size());
        double promise = 0;
        for (int r = 0; r < values.length; r++) {
            for (int j = 0; j < patterns.length; j++) {
                for (int l = 0; l < radar.samples(); l++) {
                    double slope = next[r][j][l] - stiffness * values[r][j][l];
                    double step = share * Math.max(-limit, Math.min(limit, slope / (bends[r][j][l] + stiffness)));
                    promise += slope * step / 2;
                    next[r][j][l] = (float) (values[r][j][l] + step);
                }
            }
        }
        return new Step(new Clutter(radar, patterns, next, integrated), promise);
    }
}
