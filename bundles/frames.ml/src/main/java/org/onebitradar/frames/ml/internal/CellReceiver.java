package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.frames.ml.internal.CellSums.Sums;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.SignalRange;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;

/**
 * The likelihood of one bit or a few. A part whose cell has the edge e is above it with the chance {@code Phi(p*echo - q*e)}. The
 * log-likelihood is concave in p and q, and each comparison maximizes over them: q is one over the noise level, and p/q rescales
 * the echo.
 */
final class CellReceiver implements Receiver {
    /** The noise level falls no further than leaves this many doubtful parts for each parameter. Fewer would be fitted away. */
    private static final double DOUBTFUL = 8;

    private final Observation frame;
    private final DopplerGrid grid;
    private final CellSums[] summers;
    private final double unit;
    private final boolean tellsScale;
    private boolean dithered;
    private double precision = 1;

    CellReceiver(Observation frame, DopplerGrid grid) {
        this.frame = frame;
        this.grid = grid;
        List<Double> levels = frame.readings().converter().orElseThrow().levels();
        double[] edges = IntStream.range(1, levels.size())
                .mapToDouble(i -> (levels.get(i - 1) + levels.get(i)) / 2)
                .toArray();
        double reach = Math.max(-edges[0], edges[edges.length - 1])
                + frame.thresholds().map(all -> all.range().fullScale()).orElse(0.0);
        tellsScale = reach > 0;
        unit = tellsScale ? reach : 1;
        summers = new CellSums[grid.workers];
        Arrays.setAll(summers, worker -> new CellSums(frame, grid, edges, unit));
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
        double factor = 2.0 * frame.sensor(FrameShape.class).size() / (Math.max(1, sums.weight) * q);
        for (int block = 0; block < grid.blocks; block++) {
            for (int i = 0; i < 2 * frame.sensor(FrameShape.class).loops(); i++) {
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

    private Sums sums(double p, double q) {
        Sums[] byBlock = new Sums[grid.blocks];
        Cores.divide(grid.blocks, grid.workers, (worker, from, to) -> {
            for (int block = from; block < to; block++) {
                byBlock[block] = summers[worker].of(block, p, q);
            }
        });
        Sums sums = new Sums();
        Arrays.stream(byBlock).forEachOrdered(sums::add);
        return sums;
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
