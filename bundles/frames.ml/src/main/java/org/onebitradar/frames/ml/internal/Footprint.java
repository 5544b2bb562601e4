package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;

/** The few bins of a {@link DopplerGrid} that one atom touches, to write it there or read it out. It is a workspace for one thread. */
final class Footprint {
    private final EchoModel model;
    private final DopplerGrid grid;
    private final int size;
    private final int length;
    private final float[][] work;
    private final float[][][] tones;
    private float[][] weights = new float[0][];
    private float[][] slopes = new float[0][];
    private int firstBin;
    private int bins;

    Footprint(EchoModel model, DopplerGrid grid) {
        this.model = model;
        this.grid = grid;
        size = grid.size;
        length = grid.length;
        work = new float[4][length];
        tones = new float[model.shape.turns()][2][model.samples];
    }

    /** Adds an atom to the bins of some blocks. */
    void spread(Atom atom, int from, int to) {
        aim(atom.beat(), atom.doppler(), false);
        double[][] steering = model.direction(atom);
        model.shape.mix(steering, atom.doppler());
        for (int block = from; block < to; block++) {
            for (int c = block * grid.perBlock, at = 0; at < grid.used(block); c++, at += model.samples) {
                Complex factor = atom.amplitude().times(new Complex(steering[0][c], steering[1][c]));
                float real = (float) factor.re();
                float imaginary = (float) factor.im();
                float[] toneRe = tones[model.turn(c)][0];
                float[] toneIm = tones[model.turn(c)][1];
                for (int n = 0; n < toneRe.length; n++) {
                    work[0][at + n] = real * toneRe[n] - imaginary * toneIm[n];
                    work[1][at + n] = real * toneIm[n] + imaginary * toneRe[n];
                }
            }
            for (int bin = 0; bin < bins; bin++) {
                int row = Math.floorMod(firstBin + bin, size);
                Floats.addProducts(
                        grid.rows(0, block)[row],
                        grid.rows(1, block)[row],
                        weights[bin],
                        work[0],
                        work[1],
                        grid.used(block));
            }
        }
    }

    /** Writes the complex means of each channel in some blocks: plain, and with the derivatives of the phase by the beat and by the Doppler frequency. */
    void project(double beat, double doppler, boolean timed, int from, int to, double[][] sums) {
        aim(beat, doppler, timed);

        for (int block = from; block < to; block++) {
            for (float[] row : work) {
                Arrays.fill(row, 0);
            }
            for (int bin = 0; bin < bins; bin++) {
                int row = Math.floorMod(firstBin + bin, size);
                float[] re = grid.rows(0, block)[row];
                float[] im = grid.rows(1, block)[row];
                Floats.addProducts(work[0], work[1], weights[bin], re, im, grid.used(block));
                if (timed) {
                    Floats.addProducts(work[2], work[3], slopes[bin], re, im, grid.used(block));
                }
            }
            for (int c = block * grid.perBlock, at = 0; at < grid.used(block); c++, at += model.samples) {
                sumChannel(c, at, timed, sums);
            }
        }
    }

    private void sumChannel(int channel, int at, boolean timed, double[][] sums) {
        double[] plain = moments(work[0], work[1], at, tones[model.turn(channel)]);
        double[] slope = timed ? moments(work[2], work[3], at, tones[model.turn(channel)]) : new double[6];
        double stretch = model.shape.chirp().stretch();
        double delay = delay(model.turn(channel));
        for (int part = 0; part < 2; part++) {
            // The derivative by the place is -j 2 pi / size times the sum that is weighted by the loop.
            double byLoop = (2 * part - 1) * size / (2 * Math.PI) * (slope[1 - part] + stretch * slope[3 - part]);
            sums[part][channel] = plain[part];
            sums[2 + part][channel] = plain[2 + part];
            sums[4 + part][channel] = byLoop
                    + delay * (plain[part] + stretch * plain[2 + part])
                    + stretch * model.shape.sampleTime() * plain[4 + part];
        }
    }

    // The means of a chirp against a tone, times 1, y and y^2.
    private double[] moments(float[] rowRe, float[] rowIm, int at, float[][] tone) {
        float[] toneRe = tone[0];
        float[] toneIm = tone[1];
        // Running sums of running sums weigh by the distance from the end, with no products.
        float re0 = 0;
        float im0 = 0;
        float re1 = 0;
        float im1 = 0;
        float re2 = 0;
        float im2 = 0;
        for (int n = 0; n < toneRe.length; n++) {
            re2 += re1;
            im2 += im1;
            re1 += re0;
            im1 += im0;
            re0 += rowRe[at + n] * toneRe[n] + rowIm[at + n] * toneIm[n];
            im0 += rowIm[at + n] * toneRe[n] - rowRe[at + n] * toneIm[n];
        }
        double end = (model.samples - 1) / 2.0;
        double unit = 1 / ((double) model.samples * model.loops);
        return new double[] {
            unit * re0,
            unit * im0,
            unit * (end * re0 - re1),
            unit * (end * im0 - im1),
            unit * (end * end * re0 + (1 - 2 * end) * re1 + 2 * re2),
            unit * (end * end * im0 + (1 - 2 * end) * im1 + 2 * im2)
        };
    }

    // The time of a turn in the middle loop, from the middle of the frame.
    private double delay(int turn) {
        return model.shape.delay(turn) - grid.offset(0) - (model.loops - 1) / 2.0;
    }

    // Works out the bins that an atom touches, their weights at each sample, and its chirp in each turn.
    private void aim(double beat, double doppler, boolean timed) {
        int samples = model.samples;
        double first = -(samples - 1) / 2.0;
        double drift = doppler * model.shape.chirp().stretch();
        double start = size * (doppler + drift * first);
        double step = size * drift;
        firstBin = Kernel.first(Math.min(start, start + step * (samples - 1)));
        bins = Kernel.first(Math.max(start, start + step * (samples - 1))) + Kernel.WIDTH - firstBin;
        if (bins > weights.length) {
            weights = new float[bins][length];
            slopes = new float[bins][length];
        }
        for (int bin = 0; bin < bins; bin++) {
            Kernel.write(start - firstBin - bin, step, samples, weights[bin], timed ? slopes[bin] : null);
            for (int at = samples; at < length; at += samples) {
                System.arraycopy(weights[bin], 0, weights[bin], at, samples);
                System.arraycopy(slopes[bin], 0, slopes[bin], at, timed ? samples : 0);
            }
        }
        double bend = drift * model.shape.sampleTime();
        for (int turn = 0; turn < tones.length; turn++) {
            double rate = beat + drift * delay(turn);
            double cycles = doppler * (delay(turn) - model.shape.delay(turn)) + (rate + bend * first) * first;
            parabola(cycles, rate + bend * (2 * first + 1), 2 * bend, tones[turn][0], tones[turn][1]);
        }
    }

    // Phasors whose phase in cycles rises by a step that itself grows.
    private static void parabola(double start, double step, double growth, float[] toneRe, float[] toneIm) {
        double cos = Math.cos(2 * Math.PI * growth);
        double sin = Math.sin(2 * Math.PI * growth);
        double[] now = {
            Math.cos(2 * Math.PI * start),
            Math.sin(2 * Math.PI * start),
            Math.cos(2 * Math.PI * step),
            Math.sin(2 * Math.PI * step)
        };
        for (int n = 0; n < toneRe.length; n++) {
            toneRe[n] = (float) now[0];
            toneIm[n] = (float) now[1];
            rotate(now, 0, now[2], now[3]);
            rotate(now, 2, cos, sin);
        }
    }

    private static void rotate(double[] values, int at, double cos, double sin) {
        double real = values[at];
        values[at] = real * cos - values[at + 1] * sin;
        values[at + 1] = real * sin + values[at + 1] * cos;
    }
}
