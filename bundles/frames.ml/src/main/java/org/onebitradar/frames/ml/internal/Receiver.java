package org.onebitradar.frames.ml.internal;

import org.onebitradar.model.Observation;

/** Compares an echo with a frame, whatever its precision. Amplitudes are in units of {@link #unit}, so that floats hold them.
 * Parts that were not observed add nothing. */
interface Receiver {
    /**
     * How well an echo fits.
     *
     * @param merit the log-likelihood, or a rising function of it
     * @param nat about the merit that one nat is worth
     * @param weight the merit that a unit of energy in the residual costs
     * @param scale what the echo was multiplied by to fit best
     * @param noise the noise level
     */
    record Verdict(double merit, double nat, double weight, double scale, double noise) {}

    static Receiver of(Observation frame, DopplerGrid grid) {
        return frame.readings().converter().isPresent()
                ? new CellReceiver(frame, grid)
                : new LinearReceiver(frame, grid);
    }

    /**
     * Replaces the echo in the grid by the residual, ready for {@link DopplerGrid#toBins}. For quantized data that is the score
     * over the mean curvature, which a search can treat as it would a plain difference.
     */
    Verdict compare(int parameters);

    /** The frame's own size of a unit amplitude. */
    double unit();

    /** Whether thresholds spread the quantizer's error. Without that, echoes not yet fitted show with their harmonics. */
    boolean isLinear();

    /** False where the data tell amplitudes only in units of the noise. */
    boolean tellsScale();
}
