package org.onebitradar.analysis;

import org.onebitradar.likelihood.model.Planes;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.Vectors;

/** What the pictures of a capture share. */
final class MatchedPower {
    private static final int MIN_SIZE = 256;
    private static final double DEPTH_DB = 120;

    private MatchedPower() {}

    /** The points of a picture along an axis. */
    static int size(RadarModel model, int axis) {
        return Math.max(MIN_SIZE, 2 * Fourier.fastSize(model.axes().get(axis).size()));
    }

    /** Hands over the powers, and returns the squared magnitude of a target whose power is 1. */
    static double forEach(Observation capture, RadarModel model, int columns, int rows, Planes.Lines use) {
        ComplexMatrix samples = samples(capture);
        double energy = model.gain() * samples.rows() * samples.columns();
        double power = Math.max(1e-200, Math.pow(samples.norm(), 2));
        new Planes(model, columns, rows)
                .forEach(model.matched(Vectors.split(samples)), nsf -> 1 / (energy * power), use);
        return power / energy;
    }

    static float[] toDb(float[] powers, double unit) {
        double floor = Math.max(1e-30, Floats.max(powers) * Math.pow(10, -DEPTH_DB / 10));
        for (int i = 0; i < powers.length; i++) {
            powers[i] = (float) (10 * Math.log10(Math.max(floor, powers[i]) * unit));
        }
        return powers;
    }

    // Against thresholds uniform on +-A, threshold + A * sign has the sample as its mean.
    private static ComplexMatrix samples(Observation capture) {
        int length = capture.sensor().extent().samples();
        ComplexMatrix outputs = capture.readings().toMatrix(length);
        return capture.thresholds()
                .map(all -> all.toMatrix(length)
                        .plus(outputs.times(
                                capture.readings().areSigns() && all.rms() > 0 ? Math.sqrt(1.5) * all.rms() : 1)))
                .orElse(outputs);
    }
}
