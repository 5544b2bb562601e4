package org.onebitradar.echo.fmcw;

import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.GridKernel;

/** The few bins of a {@link DopplerGrid} that one atom touches, to write it there or read it out. It is a workspace for one thread. */
final class Footprint {
    private final FrameAxes frame;
    private final DopplerGrid grid;
    private final int length;
    private final float[][] work;
    private final float[] room = new float[Floats.ROOM];
    private final double[] sum = new double[2];

    /** For each turn, split rows: the atom's chirp, and that times each of the turn's phase slopes. */
    private final float[][][] tones;

    /** For each turn, along the chirp: the phase's derivative by the beat, that by the Doppler frequency in the middle loop, and what each loop adds to the second. */
    private final float[][][] phaseSlopes;

    /** For each bin: its weights and their slopes, and the two parts of one channel's row. */
    private float[][] weights = {};

    private float[][] slopes = {};
    private float[][][] touched = new float[2][0][];
    private int firstBin;
    private int bins;

    /** The Doppler frequency that the weights are for, and the one that their slopes are for. */
    private double weighed = Double.NaN;

    private double sloped = Double.NaN;

    Footprint(FrameAxes frame, DopplerGrid grid) {
        this.frame = frame;
        this.grid = grid;
        length = grid.length;
        work = new float[4][length];
        tones = new float[frame.shape.turns()][8][length];
        phaseSlopes = new float[tones.length][3][length];
        double stretch = frame.shape.chirp().stretch();
        for (int i = 0; i < tones.length * frame.samples; i++) {
            int turn = i / frame.samples;
            int n = i % frame.samples;
            double y = n - (frame.samples - 1) / 2.0;
            phaseSlopes[turn][0][n] = (float) y;
            phaseSlopes[turn][1][n] =
                    (float) (delay(turn) * (1 + stretch * y) + stretch * frame.shape.sampleTime() * y * y);
            phaseSlopes[turn][2][n] = (float) (1 + stretch * y);
        }
    }

    /** Adds an atom to the bins of some channels. Its direction is overwritten. */
    void spread(Atom atom, double[][] direction, int from, int to) {
        aim(atom.frequency(FrameAxes.BEAT), atom.frequency(Operator.NDF), false);
        frame.shape.mix(direction, atom.frequency(Operator.NDF));
        for (int c = from; c < to; c++) {
            Complex factor = atom.amplitude().times(new Complex(direction[0][c], direction[1][c]));
            float[][] tone = tones[frame.turn(c)];
            Floats.turn(work[0], work[1], (float) factor.re(), (float) factor.im(), tone[0], tone[1], length);
            touch(c);
            Floats.spread(touched[0], touched[1], weights, bins, work[0], work[1]);
        }
    }

    /** Writes the complex sums of some channels: plain, and if there is room, with the derivatives of the phase by the beat and by the Doppler frequency. */
    void project(double beat, double doppler, int from, int to, double[][] sums) {
        boolean timed = sums.length > 2;
        aim(beat, doppler, timed);
        for (int c = from; c < to; c++) {
            float[][] tone = tones[frame.turn(c)];
            touch(c);
            Floats.gather(work[0], work[1], weights, bins, touched[0], touched[1]);
            for (int kind = 0; kind < sums.length / 2; kind++) {
                Floats.inner(tone, kind, work, 0, room, sum);
                sums[2 * kind][c] = sum[0];
                sums[2 * kind + 1][c] = sum[1];
            }
            if (timed) {
                // The derivative by the place is -j 2 pi / size times the sum that is weighted by the loop.
                Floats.gather(work[2], work[3], slopes, bins, touched[0], touched[1]);
                Floats.inner(tone, 3, work, 1, room, sum);
                sums[4][c] -= grid.size / (2 * Math.PI) * sum[1];
                sums[5][c] += grid.size / (2 * Math.PI) * sum[0];
            }
        }
    }

    private void touch(int channel) {
        for (int bin = 0, row = Math.floorMod(firstBin, grid.size);
                bin < bins;
                bin++, row = row + 1 < grid.size ? row + 1 : 0) {
            touched[0][bin] = grid.rows(0, channel)[row];
            touched[1][bin] = grid.rows(1, channel)[row];
        }
    }

    // The time of a turn in the middle loop, from the middle of the frame.
    private double delay(int turn) {
        return frame.shape.delay(turn) - grid.offset(0) - (frame.loops - 1) / 2.0;
    }

    // Works out the bins that an atom touches, their weights at each sample, and its chirp in each turn.
    private void aim(double beat, double doppler, boolean timed) {
        int samples = frame.samples;
        double first = -(samples - 1) / 2.0;
        double drift = doppler * frame.shape.chirp().stretch();
        if (doppler != (timed ? sloped : weighed)) {
            weigh(doppler, timed);
        }
        double bend = drift * frame.shape.sampleTime();
        for (int turn = 0; turn < tones.length; turn++) {
            double rate = beat + drift * delay(turn);
            double cycles = doppler * (delay(turn) - frame.shape.delay(turn)) + (rate + bend * first) * first;
            parabola(cycles, rate + bend * (2 * first + 1), 2 * bend, tones[turn][0], tones[turn][1]);
            for (int row = 2; row < 8 && timed; row++) {
                Floats.product(tones[turn][row], tones[turn][row % 2], phaseSlopes[turn][row / 2 - 1]);
            }
        }
    }

    private void weigh(double doppler, boolean timed) {
        int samples = frame.samples;
        double step = grid.size * doppler * frame.shape.chirp().stretch();
        double start = grid.size * doppler - step * (samples - 1) / 2;
        firstBin = GridKernel.first(Math.min(start, start + step * (samples - 1)));
        bins = GridKernel.first(Math.max(start, start + step * (samples - 1))) + GridKernel.WIDTH - firstBin;
        if (bins > weights.length) {
            weights = new float[bins][length];
            slopes = new float[bins][length];
            touched = new float[2][bins][];
        }
        for (int bin = 0; bin < bins; bin++) {
            GridKernel.write(start - firstBin - bin, step, samples, weights[bin], timed ? slopes[bin] : null);
        }
        weighed = doppler;
        sloped = timed ? doppler : Double.NaN;
    }

    // Phasors whose phase in cycles rises by a step that itself grows.
    private void parabola(double start, double step, double growth, float[] toneRe, float[] toneIm) {
        double cos = Math.cos(2 * Math.PI * growth);
        double sin = Math.sin(2 * Math.PI * growth);
        double[] now = {
            Math.cos(2 * Math.PI * start),
            Math.sin(2 * Math.PI * start),
            Math.cos(2 * Math.PI * step),
            Math.sin(2 * Math.PI * step)
        };
        for (int n = 0; n < frame.samples; n++) {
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
