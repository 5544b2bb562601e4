package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Waveforms;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of a threshold strategy. */
@ConsumerType
public abstract class ThresholdStrategyContract extends ServiceContract<ThresholdStrategy> {
    @Override
    final Observation run(ThresholdStrategy service, long seed, Progress progress) {
        return thresholding(service, 12).capture(scenario(seed), seed, progress);
    }

    private Thresholding thresholding(ThresholdStrategy service, int bits) {
        return Thresholding.of(new Configured<>(service, settings()), ThresholdHardware.ofBits(bits));
    }

    @Test
    public void worksOnMeasuredDataWhoseNoiseLevelIsUnknown() {
        Observation exact = scenario(1).receive(Seeds.random(1, "noise")).withUnknownNoise();
        Readings measured = Readings.ofSamples(
                exact.readings().toMatrix(exact.readings().size()).times(3e4));
        // The receiver refuses NaN and a wrong shape.
        Observation capture = thresholding(service(), 0).capture(exact.with(measured), 1, Progress.NONE);
        assertTrue(
                capture.thresholds().orElseThrow().rms() < 100 * measured.rms(),
                "the thresholds are far outside the signal's range");
    }

    @Test
    public void worksWithOneAntennaOnePulseAndNoTarget() {
        CodedRadar radar = CodedRadar.of(Waveforms.qpsk(1, 5, Seeds.random(1, "waveforms")), Schedule.full(1, 1, 1));
        assertEquals(
                5,
                thresholding(service(), 12)
                        .capture(Scenario.atSnr(radar, List.of(), 0), 1, Progress.NONE)
                        .readings()
                        .size());
    }
}
