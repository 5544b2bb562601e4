package org.onebitradar.estimator.anm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Waveforms;

class UnrefinedErrorsTest {
    private static final CodedRadar RADAR =
            CodedRadar.of(Waveforms.qpsk(2, 64, new SplittableRandom(1)), Schedule.full(2, 3, 8));
    private static final Scatterer STATED = Scatterer.of(0.1, -0.2, new Complex(2, 1));

    private static double statedError(Scatterer truth) {
        SplittableRandom random = new SplittableRandom(2);
        ComplexMatrix thresholds = ComplexMatrix.of(
                RADAR.rows(), 64, (i, j) -> new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1)));
        ComplexMatrix signs = Quantizer.signs(RADAR.withNoise(RADAR.echo(List.of(truth)), 0.4, random), thresholds);
        Observation capture = Observation.of(
                RADAR, Readings.ofSigns(RADAR, signs.entries()), Thresholds.of(RADAR.extent(), thresholds.entries()));
        return Targets.withErrors(capture, new RadarModel(RADAR), List.of(STATED), 0.4)
                .get(0)
                .error(Quantity.NSF);
    }

    @Test
    void aTargetThatFitsBadlyGetsNoSmallerErrorForThat() {
        assertEquals(statedError(STATED), statedError(Scatterer.of(0.15, -0.2, new Complex(2, 1))), 1e-12);
    }
}
