package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Configured;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Waveforms;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of a threshold strategy. */
@ConsumerType
public abstract class ThresholdStrategyContract extends ServiceContract<ThresholdStrategy> {
    @Override
    final Capture.OneBit run(ThresholdStrategy service, long seed, Progress progress) {
        return OneBitReceiver.capture(
                scene(seed).illumination(), new Configured<>(service, settings()), 12, seed, progress);
    }

    @Test
    public void worksOnMeasuredDataWhoseNoiseLevelIsUnknown() {
        Scene scene = scene(1);
        Illumination measured = new Illumination(
                scene.radar(),
                scene.illumination().receive(Seeds.random(1, "noise")).times(3e4),
                OptionalDouble.empty());
        // The receiver refuses NaN and a wrong shape.
        Capture.OneBit capture =
                OneBitReceiver.capture(measured, new Configured<>(service(), settings()), 0, 1, Progress.NONE);
        assertTrue(
                capture.thresholds().rms() < 100 * measured.echo().rms(),
                "the thresholds are far outside the signal's range");
    }

    @Test
    public void worksWithOneAntennaOnePulseAndNoTarget() {
        Radar radar = new Radar(Waveforms.qpsk(1, 5, Seeds.random(1, "waveforms")), Schedule.full(1, 1, 1));
        assertEquals(
                5,
                OneBitReceiver.capture(
                                Scene.atSnr(radar, List.of(), 0).illumination(),
                                new Configured<>(service(), settings()),
                                12,
                                1,
                                Progress.NONE)
                        .thresholds()
                        .columns());
    }
}
