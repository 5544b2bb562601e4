package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Probit;

/** Sums the terms of a {@link CellReceiver}'s likelihood over one block of the grid. It is a workspace for one thread. */
final class CellSums {
    private final Observation frame;
    private final DopplerGrid grid;
    private final Converter converter;
    private final double[] edges;
    private final double unit;
    private final float[][] outputs;
    private final float[][] thresholds;
    private final float[][] observed;
    private final double[][] work;

    private final double[] unusedSums = new double[3];

    /** The log-likelihood, its curvature by the echo, and its gradient and curvature by p and q. */
    static final class Sums {
        double log;
        double weight;
        double p;
        double q;
        double pp;
        double pq;
        double qq;

        void add(Sums other) {
            log += other.log;
            weight += other.weight;
            p += other.p;
            q += other.q;
            pp += other.pp;
            pq += other.pq;
            qq += other.qq;
        }
    }

    CellSums(Observation frame, DopplerGrid grid, double[] edges, double unit) {
        this.frame = frame;
        this.grid = grid;
        this.edges = edges;
        this.unit = unit;
        converter = frame.readings().converter().orElseThrow();
        outputs = new float[2][grid.length];
        thresholds = new float[2][grid.length];
        observed = new float[2][grid.length];
        work = new double[6][grid.length];
    }

    /** The scores go to the spare rows, since the echo may be needed again. */
    Sums of(int block, double p, double q) {
        Sums sums = new Sums();
        int used = grid.used(block);
        for (int loop = 0; loop < frame.sensor().extent().pulses(); loop++) {
            int start = grid.start(block, loop);
            frame.readings().copy(start, used, outputs[0], outputs[1]);
            frame.thresholds().ifPresent(all -> all.copy(start, used, thresholds[0], thresholds[1]));
            Arrays.fill(observed[0], 1);
            Arrays.fill(observed[1], 1);
            frame.clearUnobserved(start, used, observed[0], observed[1]);
            for (int part = 0; part < 2; part++) {
                float[] echo = grid.rows(part, block)[grid.row(loop)];
                float[] score = grid.rows(part, block)[grid.spareRow(loop)];
                if (edges.length == 1) {
                    addBits(sums, p, q, grid.correction(loop), echo, part, score, used);
                } else {
                    addCells(sums, p, q, grid.correction(loop), echo, part, score, used);
                }
            }
        }
        return sums;
    }

    private void addBits(
            Sums sums, double p, double q, double correction, float[] echo, int part, float[] score, int used) {
        float[] output = outputs[part];
        float[] threshold = thresholds[part];
        double edge = edges[0];
        double small = 1 / unit;
        for (int i = 0; i < used; i++) {
            work[0][i] = Math.copySign(1, output[i] - edge);
            work[1][i] = p * correction * echo[i] - q * small * (threshold[i] + edge);
        }
        Probit.terms(work[0], work[1], work[2], work[3], work[4], work[5], unusedSums);
        Arrays.fill(score, 0);
        for (int i = 0; i < used; i++) {
            if (observed[part][i] == 0) {
                continue;
            }
            double y = correction * echo[i];
            double e = small * (threshold[i] + edge);
            double curvature = work[4][i];
            score[i] = (float) work[3][i];
            sums.log += work[2][i];
            sums.weight += curvature;
            sums.p += work[3][i] * y;
            sums.q -= work[3][i] * e;
            sums.pp += curvature * y * y;
            sums.pq -= curvature * y * e;
            sums.qq += curvature * e * e;
        }
    }

    // A cell's chance is Phi(a) - Phi(b) with a > b, mirrored if need be into the tail where both are small.
    private void addCells(
            Sums sums, double p, double q, double correction, float[] echo, int part, float[] score, int used) {
        Arrays.fill(score, 0);
        for (int i = 0; i < used; i++) {
            if (observed[part][i] == 0) {
                continue;
            }
            int cell = converter.cell(outputs[part][i]);
            double y = correction * echo[i];
            double low = (edges[Math.max(0, cell - 1)] + thresholds[part][i]) / unit;
            double high = (edges[Math.min(edges.length - 1, cell)] + thresholds[part][i]) / unit;
            boolean open = cell == 0 || cell == edges.length;
            double sign = (open ? cell == 0 : 2 * p * y > q * (low + high)) ? -1 : 1;
            double near = sign > 0 ? low : high;
            double far = sign > 0 ? high : low;
            double a = sign * (p * y - q * near);
            double b = sign * (p * y - q * far);
            double log = Probit.fastLog(a);
            double ratio = open ? 0 : Math.min(1 - 1e-12, Math.exp(Probit.fastLog(b) - log));
            double byA = Probit.fastSlope(a) / (1 - ratio);
            double byB = open ? 0 : -Probit.fastSlope(b) * ratio / (1 - ratio);
            double aa = byA * (byA + 2 * a);
            double ab = byA * byB;
            double bb = byB * (byB + 2 * b);
            double curvature = aa + 2 * ab + bb;
            score[i] = (float) (sign * (byA + byB));
            sums.log += log + Math.log(1 - ratio);
            sums.weight += curvature;
            sums.p += sign * (byA + byB) * y;
            sums.q -= sign * (byA * near + byB * far);
            sums.pp += curvature * y * y;
            sums.pq -= y * ((aa + ab) * near + (ab + bb) * far);
            sums.qq += aa * near * near + 2 * ab * near * far + bb * far * far;
        }
    }
}
