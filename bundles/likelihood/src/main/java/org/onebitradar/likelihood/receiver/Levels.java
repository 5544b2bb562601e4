package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import org.onebitradar.model.Series;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * What margins are taken from: thresholds, or samples. They are kept as padded rows of floats, a real and an imaginary one for each receiver in
 * each pulse, in units of their rms. Rows that are alike share their arrays.
 */
final class Levels {
    /** Writes the two parts of one row of samples, in the capture's units. */
    interface Source {
        void fill(int row, double[] re, double[] im);
    }

    final Source source;
    final int samples;
    final boolean real;

    /** That of a complex value, which for real ones is the root of twice the mean square. */
    final double rms;

    /** What the rows are in units of. */
    final double unit;

    final float[][] rows;

    Levels(Source source, int count, int samples, boolean real) {
        this.source = source;
        this.samples = samples;
        this.real = real;
        double[][] row = new double[2][samples];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            source.fill(i, row[0], row[1]);
            sum += Vectors.dot(row[0], row[0]) + (real ? 0 : Vectors.dot(row[1], row[1]));
        }
        rms = Math.sqrt((real ? 2 : 1) * sum / count / samples);
        unit = rms > 0 ? rms : 1;
        rows = new float[2 * count][];
        double[][] before = new double[2][samples];
        for (int i = 0; i < count; i++) {
            source.fill(i, row[0], row[1]);
            Arrays.fill(row[1], 0, real ? samples : 0, 0);
            float[][] parts = i > 0 && Arrays.deepEquals(row, before)
                    ? new float[][] {rows[2 * i - 2], rows[2 * i - 1]}
                    : Floats.of(row, 1 / unit);
            System.arraycopy(parts, 0, rows, 2 * i, 2);
            double[][] spare = before;
            before = row;
            row = spare;
        }
    }

    static Levels of(Series values, int samples, boolean real) {
        return new Levels(
                (row, re, im) -> values.copy(row * samples, samples, re, im), values.size() / samples, samples, real);
    }

    /** Rows like these, with zeros for the samples at some indices. */
    float[][] without(float[][] values, BitSet indices) {
        float[][] rest = values.clone();
        indices.stream().forEach(index -> {
            for (int row = index / samples * 2, end = row + 2; row < end; row++) {
                rest[row] = rest[row] == values[row] ? values[row].clone() : rest[row];
                rest[row][index % samples] = 0;
            }
        });
        return rest;
    }

    /** Rows with one value for each sample. They share one array. */
    float[][] filled(float value) {
        float[] row = new float[rows[0].length];
        Arrays.fill(row, 0, samples, value);
        return Collections.nCopies(rows.length, row).toArray(float[][]::new);
    }
}
