package org.onebitradar.api;

import java.util.OptionalDouble;
import org.onebitradar.model.Frame;
import org.onebitradar.model.Legacy;

/**
 * Runs a threshold strategy against a frame, one chirp after another, and keeps from it what it may not know.
 *
 * @deprecated use {@link Thresholding}
 */
@Deprecated
public final class FrameReceiver {
    private FrameReceiver() {}

    /**
     * The signs of a frame at full precision against the strategy's thresholds.
     *
     * @param noiseSigma the noise that the frame holds, if the strategy may know it
     * @param thresholdBits the depth of the converter that makes the thresholds, over the signal's range; 0 for none
     */
    public static Frame capture(
            Frame signal,
            OptionalDouble noiseSigma,
            Configured<ThresholdStrategy> strategy,
            int thresholdBits,
            long seed,
            Progress progress) {
        return Legacy.frame(Thresholding.of(strategy, ThresholdHardware.ofBits(thresholdBits))
                .capture(Legacy.observation(signal).withNoiseSigma(noiseSigma), seed, progress));
    }
}
