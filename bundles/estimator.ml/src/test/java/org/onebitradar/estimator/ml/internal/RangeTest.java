package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Fault;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Trials;

class RangeTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "window=128;snr=0",
                "window=128;snr=30",
                "periodic=true;waveforms=gold;snr=10;bits=3",
                "periodic=true;waveforms=zadoff-chu;samples=61;snr=20;bits=0"
            })
    void eightTargetsAtAnyDelayAreFoundAtTheBound(String keys) {
        Trials trials = Trials.of(Services.ml(), 8, (keys + ";targets=random 8").split(";", -1));
        trials.assertGood(0.85, 1.5);
        assertEquals(1, trials.delayOverBound(), 0.55);
        assertTrue(trials.share(trial -> trial.estimate().faults().isEmpty()) > 0.85);
    }

    @Test
    void targetsThatDifferOnlyInDelayAreToldApartAlsoAtTheWindowsEnds() {
        Trials trials =
                Trials.of(Services.ml(), 4, "window=80", "targets=0.1 0.2 | 0.1 0.2 | 0.1 0.2 0.5", "delays=0 1.6 16");
        assertEquals(1, trials.exact());
        for (Trials.Trial trial : trials.all()) {
            assertEquals(List.of(), trial.estimate().warnings());
            assertTrue(trial.estimate().delays().stream().allMatch(delay -> delay >= 0 && delay <= 16));
        }
    }

    @Test
    void faultsAreAllowedForAsInOneRangeBin() {
        Trials trials = Trials.of(Services.ml(), 4, "window=96", "snr=30", "flips=0.01", "stuck=2");
        assertEquals(
                1,
                trials.share(trial -> trial.score().exact() && trial.names(Fault.FLIPS) && trial.names(Fault.STUCK)));
    }

    @Test
    void aSceneAtTheLimitOfDetectionIsSaidToBeSo() {
        for (int snr : new int[] {-11, -4}) {
            Trials trials = Trials.of(Services.ml(), 5, "window=128", "targets=random 8", "snr=" + snr);
            assertEquals(
                    snr < -10 ? 1 : 0,
                    trials.share(trial -> trial.estimate().warnings().toString().contains("may have been missed")));
        }
    }

    @Test
    void aTargetAtNoDelayThatComesOutAWholePeriodLateIsNamed() {
        Trials trials = Trials.of(Services.ml(), 8, "periodic=true", "slots=12", "targets=0.1 0.2", "delays=0");
        assertTrue(trials.share(trial -> trial.estimate().delays().get(0) > 32) > 0);
        for (Trials.Trial trial : trials.all()) {
            assertEquals(
                    trial.estimate().delays().get(0) > 32,
                    trial.estimate().warnings().toString().contains("may as well be at 0"));
        }
    }

    // Each is hardly above the noise's highest peak. A row's floor that counts the target's own lobes loses one in
    // twenty.
    @Test
    void aWeakTargetDoesNotHideItself() {
        Trials trials = Trials.of(Services.ml(), 20, "window=128", "targets=random 8", "snr=-10");
        int found = trials.all().stream()
                .mapToInt(trial -> trial.score().matches().size())
                .sum();
        assertTrue(found >= 0.94 * 160, found + " of 160");
    }
}
