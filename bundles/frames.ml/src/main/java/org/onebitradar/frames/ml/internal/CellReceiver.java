package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Frame;
import org.onebitradar.model.SignalRange;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Probit;

/**
 * The likelihood of one bit or a few. A part whose cell has the edge e is above it with the chance {@code Phi(p*echo - q*e)}. The
 * log-likelihood is concave in p and q, and each comparison maximizes over them: q is one over the noise level, and p/q rescales
 * the echo.
 */
final class CellReceiver implements Receiver {
    /** The noise level falls no further than leaves this many doubtful parts for each parameter. Fewer would be fitted away. */
    private static final double DOUBTFUL = 8;

    private final Frame frame;
    private final DopplerGrid grid;
    private final Converter converter;
    private final double[] edges;
    private final double unit;
    private final boolean tellsScale;
    private boolean dithered;
    private final float[][] outputs;
    private final float[][] thresholds;
    private final float[][] observed;
    private final double[][] work;

    private final double[] unusedSums = new double[3];
    private double precision = 1;

    /** The log-likelihood, its curvature by the echo, and its gradient and curvature by p and q. */
    private static final class Sums {
        double log;
        double weight;
        double p;
        double q;
        double pp;
        double pq;
        double qq;
    }

    CellReceiver(Frame frame, DopplerGrid grid) {
        this.frame = frame;
        this.grid = grid;
        converter = frame.converter().orElseThrow();
        List<Double> levels = converter.levels();
        edges = IntStream.range(1, levels.size())
                .mapToDouble(i -> (levels.get(i - 1) + levels.get(i)) / 2)
                .toArray();
        double reach = Math.max(-edges[0], edges[edges.length - 1])
                + frame.thresholds().map(all -> all.range().fullScale()).orElse(0.0);
        tellsScale = reach > 0;
        unit = tellsScale ? reach : 1;
        outputs = new float[2][grid.length];
        thresholds = new float[2][grid.length];
        observed = new float[2][grid.length];
        work = new double[6][grid.length];

        dithered = frame.thresholds().isPresent() && tellsScale;
        if (dithered) {
            // With no echo in the grid yet, the noise level is that of the whole signal.
            SignalRange range = frame.thresholds().get().range();
            double signal = compare(0).noise() * unit;
            dithered = range.maxRe() - range.minRe() > 1.5 * signal;
        }
    }

    @Override
    public Verdict compare(int parameters) {
        double p = precision;
        double q = precision;
        Sums sums = sums(p, q);
        double rise = 0;
        for (int step = 0; step < 12; step++) {
            double[] move = newton(sums);
            rise = (move[0] * sums.p + move[1] * sums.q) / 2;
            double growth = tellsScale ? move[1] / q : move[0] / p;
            double room = Math.max(0, Math.min(3, sums.weight / (2 * DOUBTFUL * (parameters + 10)) - 1));
            double share = Math.min(
                    growth > room ? room / growth : 1, 0.5 / Math.max(0.5, Math.max(-move[0] / p, -move[1] / q)));
            rise *= share;
            if (!(rise > 1)) {
                break;
            }
            p += share * move[0];
            q += share * move[1];
            sums = sums(p, q);
            rise = 0;
        }
        precision = q;
        double factor = 2.0 * frame.shape().size() / (Math.max(1, sums.weight) * q);
        for (int block = 0; block < grid.blocks; block++) {
            for (int i = 0; i < 2 * frame.shape().loops(); i++) {
                float[][] rows = grid.rows(i % 2, block);
                float[] score = rows[grid.spareRow(i / 2)];
                Floats.mix(
                        rows[grid.row(i / 2)],
                        (float) (factor * grid.correction(i / 2)),
                        score,
                        0,
                        score,
                        grid.used(block));
            }
        }
        return new Verdict(sums.log + rise, 1, q / (2 * factor), p / q, 1 / q);
    }

    // With no echo there is no p, and with no edges but zero no q. With thresholds, the refit finds the echo's scale
    // itself.
    private double[] newton(Sums sums) {
        if (dithered) {
            double both = (sums.p + sums.q) / (sums.pp + 2 * sums.pq + sums.qq + 1e-100);
            return new double[] {both, both};
        }
        double pp = sums.pp * (1 + 1e-9) + 1e-100;
        double qq = sums.qq * (1 + 1e-9) + 1e-100;
        double determinant = pp * qq - sums.pq * sums.pq;
        return new double[] {
            (qq * sums.p - sums.pq * sums.q) / determinant, (pp * sums.q - sums.pq * sums.p) / determinant
        };
    }

    // The scores go to the spare rows, since the echo may be needed again.
    private Sums sums(double p, double q) {
        Sums sums = new Sums();
        for (int block = 0; block < grid.blocks; block++) {
            int used = grid.used(block);
            for (int loop = 0; loop < frame.shape().loops(); loop++) {
                int start = grid.start(block, loop);
                frame.values().copy(start, used, outputs[0], outputs[1]);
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

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public boolean tellsScale() {
        return tellsScale;
    }

    @Override
    public boolean isLinear() {
        return dithered;
    }
}
