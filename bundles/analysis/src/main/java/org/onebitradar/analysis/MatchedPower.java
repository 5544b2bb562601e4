package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.Beams;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.Linearized;
import org.onebitradar.echo.coded.model.Plane;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Fourier;

/** What the pictures of a capture share. */
final class MatchedPower {
    private static final int MIN_SIZE = 256;
    private static final double DEPTH_DB = 120;

    /** The multiplications that a picture's beams may take: about a second. */
    private static final double BUDGET = 4e10;

    private MatchedPower() {}

    /** The points of a picture along an axis. */
    static int size(RadarModel model, int axis) {
        return Math.max(MIN_SIZE, 2 * Fourier.fastSize(model.axes().get(axis).size()));
    }

    /** Takes the powers at each NSF, for one delay and NDF by their indices. Several threads may call it, but only one for an NDF. */
    interface Lines {
        void accept(int delay, int ndf, float[] powers);
    }

    /**
     * Hands over the powers, and returns the squared magnitude of a target whose power is 1. Index i of n is at the frequency i/n. With
     * heights, each is the highest over the elevations.
     */
    static double forEach(Observation capture, RadarModel model, int columns, int rows, Lines use) {
        Linearized samples = new Linearized(capture);
        double count = capture.sensor().extent().size();
        float[][] floats = samples.rows;
        if (model.plain().isPresent()) {
            Grid grid = new Grid(model.axes(), columns, rows);
            float[] powers = new float[grid.size()];
            new Plane(model.paths(), grid)
                    .fill(model.throughGains(model.plain().get().matched(floats), -1), nsf -> 1 / model.gain(), powers);
            IntStream.range(0, rows)
                    .forEach(ndf -> use.accept(0, ndf, Arrays.copyOfRange(powers, ndf * columns, (ndf + 1) * columns)));
        } else {
            sweep(model, floats, columns, rows, use);
        }
        return Math.pow(samples.unit / count * (model.sensor().real() ? 2 : 1), 2) / model.gain();
    }

    // Where there is no time for the beams of every point, the quiet ones get the mean over all beams.
    private static void sweep(RadarModel model, float[][] samples, int columns, int rows, Lines use) {
        RadarCube cube = new RadarCube(model, model.delays().gridSize(), rows);
        List<Aperture> angles = model.angles().stream().map(model.axes()::get).toList();
        Beams beams = new Beams(
                cube.channels(),
                new Grid(angles, columns, angles.get(angles.size() - 1).gridSize()));
        float[] ones = new float[beams.grid().size()];
        Arrays.fill(ones, 1);
        int formed = (int) Math.min(Integer.MAX_VALUE, 1 + BUDGET / beams.cost() / rows);
        cube.forEach(model, samples, slot -> 1, 0, Progress.NONE, () -> {
            Beams.Former former = beams.new Former(ones);
            float[] line = new float[columns];
            return row -> {
                double ndf = cube.grid().frequency(row.point(0), RadarCube.DOPPLER);
                int index = Math.floorMod(Math.round(ndf * rows), rows);
                if (ndf < -0.5 || ndf >= 0.5) {
                    return;
                }
                for (int delay = 0; delay < row.sums().length && formed < row.sums().length; delay++) {
                    Arrays.fill(line, row.sums()[delay]);
                    use.accept(delay, index, line);
                }
                former.forEach(row, row.loudest(formed), (delay, powers, snapshot) -> {
                    System.arraycopy(powers, 0, line, 0, columns);
                    for (int beam = columns; beam < powers.length; beam++) {
                        line[beam % columns] = Math.max(line[beam % columns], powers[beam]);
                    }
                    use.accept(delay, index, line);
                });
            };
        });
    }

    static float[] toDb(float[] powers, double unit) {
        double floor = Math.max(1e-30, Floats.max(powers) * Math.pow(10, -DEPTH_DB / 10));
        for (int i = 0; i < powers.length; i++) {
            powers[i] = (float) (10 * Math.log10(Math.max(floor, powers[i]) * unit));
        }
        return powers;
    }
}
