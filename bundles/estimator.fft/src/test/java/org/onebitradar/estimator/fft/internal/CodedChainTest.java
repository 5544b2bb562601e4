package org.onebitradar.estimator.fft.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.engine.Description;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;
import org.onebitradar.testkit.TargetEstimatorContract;

class CodedChainTest {
    private static final Configured<TargetEstimator> FFT = Services.of(new CodedChain());

    @Nested
    class Contract extends TargetEstimatorContract {
        @Override
        protected TargetEstimator service() {
            return new CodedChain();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bits=0",
                "bits=1",
                "bits=3",
                "tx-codes=hadamard",
                "tx-heights=0 1;rx-heights=0 1 0 1",
                "real-samples=true;waveforms=qpsk"
            })
    void weakTargetsComeOutWithTheirPlacesAndAmplitudes(String keys) {
        Description description =
                Streets.small(keys + ";targets=0.1 0.21 1 1 | -0.3 -0.33 0.7 -2;delays=20.3 91;snr=-3;leakage-db=none");
        Scenario scene = description.scenario(1);
        List<Scatterer> found = Services.find(FFT, description.observe(scene, Streets.TWO_LEVELS, 1, 1, Progress.NONE))
                .strongest(OptionalInt.of(2))
                .scatterers();
        for (int k = 0; k < 2; k++) {
            Scatterer truth = scene.scatterers().get(k);
            for (Quantity axis : Quantity.COORDINATES) {
                assertEquals(
                        truth.get(axis),
                        found.get(k).get(axis),
                        (axis == Quantity.DELAY ? 0.6 : 0.15) * scene.sensor().bin(axis),
                        axis.key());
            }
            assertEquals(truth.magnitude(), found.get(k).magnitude(), 0.12);
            assertEquals(truth.phase(), found.get(k).phase(), 0.4);
        }
    }

    @Test
    void noiseAloneGivesFalseAlarmsAtAboutTheStatedRate() {
        Description description = Streets.small("targets=none;leakage-db=none;bits=0");
        long alarms = LongStream.range(0, 40)
                .filter(seed -> !Services.find(
                                Services.of(new CodedChain(), "false-alarm=0.3"),
                                description.observe(
                                        description.scenario(seed), Streets.TWO_LEVELS, seed, seed, Progress.NONE))
                        .scatterers()
                        .isEmpty())
                .count();
        assertTrue(alarms > 1 && alarms < 20, alarms + " of 40");
    }
}
