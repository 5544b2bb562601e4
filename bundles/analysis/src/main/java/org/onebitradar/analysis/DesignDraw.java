package org.onebitradar.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Quadratic;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/** One draw of a scene in a {@link ThresholdDesign}. Its loss is the mean of {@code d' inverse(F) d} over some directions d, for a Fisher matrix F. */
final class DesignDraw {
    /** That of one part of the signal, noise included. */
    final double rms;

    final SignalRange range;

    private final Scenario scene;
    private final boolean detection;
    private final boolean amplitudes;

    /** Each is scaled so that unquantized samples give it the variance 1. */
    private final List<double[]> directions = new ArrayList<>();

    private final List<double[][]> byLevel = new ArrayList<>();

    DesignDraw(Scenario scene, String goal, long seed) {
        this.scene = scene;
        detection = goal.equals(ThresholdDesign.DETECTION);
        amplitudes = goal.equals(ThresholdDesign.ALL);
        Readings signal =
                scene.repeats().get(0).receive(Seeds.random(seed, "noise")).readings();
        rms = signal.rms() / Math.sqrt(scene.sensor().real() ? 1 : 2);
        range = signal.range();
        Fit exact = CramerRao.truth(scene, CramerRao.exact(scene));
        InverseFisher best = new InverseFisher(exact, Fisher.expected(exact, Weights.Detail.ERRORS), true);
        for (int k = 0; k < exact.atoms().size() && !detection; k++) {
            double[][] slopes = best.slopes(k);
            for (int i = 0; i < slopes.length - (amplitudes ? 0 : 2); i++) {
                double[] direction = new double[exact.parameters() + 1];
                System.arraycopy(slopes[i], 0, direction, k * slopes[i].length, slopes[i].length);
                double variance = best.variance(0, direction);
                if (Double.isFinite(variance)) {
                    directions.add(Arrays.stream(direction)
                            .map(slope -> slope / Math.sqrt(variance))
                            .toArray());
                }
            }
        }
        if (detection) {
            directions.add(new double[] {1});
        }
        if (directions.isEmpty()) {
            throw new InputException("targets: the scene has none whose bounds could be lowered; use --for detection");
        }
    }

    /** Takes the DAC's next level, in rms. */
    void add(double level) {
        byLevel.add(information(Thresholds.constant(scene.sensor().extent(), new Complex(level * rms, level * rms))));
    }

    private Fit truth(Thresholds thresholds) {
        return CramerRao.truth(
                scene,
                Receiver.of(CramerRao.besideClutter(
                        scene,
                        Observation.of(scene.sensor(), Readings.ofSigns(scene.sensor(), part -> true), thresholds))));
    }

    // A weak target's information is in proportion to the bits' mean weight.
    private double[][] information(Thresholds thresholds) {
        Fit fit = truth(thresholds);
        return detection
                ? new double[][] {{Fisher.keptShare(fit)}}
                : Fisher.expected(fit, Weights.Detail.ERRORS).lower();
    }

    /** The loss with any thresholds; infinite if they cannot tell all that is asked. */
    double loss(Thresholds thresholds) {
        double[][] matrix = information(thresholds);
        if (detection) {
            return 1 / matrix[0][0];
        }
        Fit truth = truth(thresholds);
        // Zero thresholds have no scale, which a matrix of rounded sums shows only roughly.
        boolean scaled = truth.receiver().rms() > 0;
        if (amplitudes && !scaled) {
            return Double.POSITIVE_INFINITY;
        }
        InverseFisher inverse = new InverseFisher(truth, matrix, scaled);
        return directions.stream()
                .mapToDouble(direction -> inverse.variance(0, direction))
                .average()
                .orElseThrow();
    }

    /** Minus the loss's derivative by each level's share. With the shares as weights, these sum to the loss. All are 0 if it is infinite. */
    double[] gains(double[] shares) {
        int size = directions.get(0).length;
        double[][] mixed = new double[size][size];
        for (int j = 0; j < shares.length; j++) {
            for (int i = 0; i < size; i++) {
                Vectors.add(mixed[i], shares[j], byLevel.get(j)[i], 0, mixed[i], i + 1);
            }
        }
        Quadratic inverse = new Quadratic(mixed, i -> true, i -> 0);
        double[][] solved = directions.stream().map(inverse::step).toArray(double[][]::new);
        double[][] outer = new double[size][];
        for (int i = 0; i < size; i++) {
            outer[i] = new double[i + 1];
            for (double[] x : solved) {
                Vectors.add(outer[i], 2 * x[i] / solved.length, x, 0, x, i + 1);
            }
            outer[i][i] /= 2;
        }
        double[] gains = byLevel.stream()
                .mapToDouble(matrix -> Vectors.dot(outer, matrix))
                .toArray();
        double loss = Vectors.dot(solved, directions.toArray(double[][]::new)) / solved.length;
        // The two differ only if the matrix is singular in a direction that is asked for.
        return Vectors.dot(shares, gains) > 0.99 * loss ? gains : new double[gains.length];
    }
}
