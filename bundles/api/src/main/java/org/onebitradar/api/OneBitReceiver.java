package org.onebitradar.api;

import java.util.OptionalDouble;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;

/**
 * Runs a threshold strategy against a signal, one pulse after another, and keeps from it what it may not know.
 *
 * @deprecated use {@link Thresholding}
 */
@Deprecated
public final class OneBitReceiver {
    private OneBitReceiver() {}

    /**
     * Captures the signal.
     *
     * @param thresholdBits the depth of the converter that makes the thresholds, over the signal's range; 0 for none
     * @throws ServiceException if the strategy gives thresholds of the wrong shape, or NaN
     */
    public static Capture.OneBit capture(
            Illumination signal,
            Configured<ThresholdStrategy> strategy,
            int thresholdBits,
            long seed,
            Progress progress) {
        CodedRadar radar = Legacy.coded(signal.radar());
        return (Capture.OneBit) Legacy.capture(Thresholding.of(strategy, ThresholdHardware.ofBits(thresholdBits))
                .capture(
                        pass -> Observation.of(radar, Readings.ofSamples(signal.receive(Seeds.random(pass, "noise"))))
                                .withNoiseSigma(signal.noiseSigma()),
                        seed,
                        progress));
    }

    /** The same through given comparators. The strategy sees the bits that they give, right or wrong. */
    public static Capture.OneBit capture(
            Illumination signal,
            Comparators comparators,
            Configured<ThresholdStrategy> strategy,
            int thresholdBits,
            long seed,
            Progress progress) {
        return (Capture.OneBit) Legacy.capture(Thresholding.of(strategy, ThresholdHardware.ofBits(thresholdBits))
                .capture(Legacy.coded(signal.radar()), signal.noiseSigma(), comparators, seed, progress));
    }

    /**
     * All of a capture's thresholds, P*R x L, before its first pulse: what hardware that cannot wait for a strategy needs.
     *
     * @param range what the gain control expects of the signal
     * @throws InputException if the strategy asks for bits of this capture
     */
    public static ComplexMatrix thresholdsAhead(
            Radar radar,
            SignalRange range,
            OptionalDouble noiseSigma,
            Configured<ThresholdStrategy> strategy,
            long seed) {
        return Thresholding.of(strategy, ThresholdHardware.ofBits(0))
                .ahead(Legacy.coded(radar), range, noiseSigma, seed)
                .toMatrix(radar.samples());
    }
}
