package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.onebitradar.testing.scenes.Services.assertWarns;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.testing.scenes.RandomScenes;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Trials;

class SearchTest {
    private static void assertRightAndFaultless(int count, LongFunction<List<String>> keys) {
        Trials trials = Trials.of(
                Services.ml(),
                LongStream.range(0, count),
                seed -> Trials.Input.of(keys.apply(seed), Services.UNIFORM, seed));
        assertTrue(trials.exact() >= 0.98, "exactly right in " + trials.exact());
        assertTrue(trials.share(trial -> trial.estimate().faults().isEmpty()) >= 0.98);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eightTargetsOnOneLine(boolean oneAngle) {
        assertRightAndFaultless(12, seed -> RandomScenes.crowded(seed, oneAngle));
    }

    @Test
    void smallRadarsAtAHighSnr() {
        assertRightAndFaultless(60, RandomScenes::small);
    }

    @Test
    void randomRadarsAndConverterInference() {
        assertRightAndFaultless(60, RandomScenes::any);
    }

    @Test
    void antennasAnywhereOnALine() {
        assertRightAndFaultless(30, RandomScenes::anyLine);
    }

    @Test
    void knownGainsAreUsed() {
        Trials trials =
                Trials.of(Services.ml(), 20, "snr=30", "rx-gains=1 -1 0.5 2 1j 0.7", "tx-gains=1 1.3 -1j 1 0.6 1");
        trials.assertGood(1, 1.4);
        assertEquals(0, trials.share(trial -> !trial.estimate().faults().isEmpty()));
    }

    // Antennas a wavelength apart see NSF 0.1 and -0.4 alike.
    @Test
    void aGratingLobeIsNamed() {
        Estimate estimate = Trials.of(Services.ml(), 1, "tx=1", "rx-positions=0 2 4 6 8 10", "targets=0.1 0.2")
                .all()
                .get(0)
                .estimate();
        assertEquals(0.1, estimate.targets().get(0).nsf(), 1e-3);
        assertWarns(estimate, "-53.1 degrees");
    }

    // One transmitter at a time, four chips and no thresholds: each of the 27 cells tells little more than its
    // quadrant.
    @Test
    void bitsThatRepeatOneAnotherAreNotTakenForMeasurements() {
        List<String> keys = List.of("tx=2", "rx=4", "slots=16", "targets=0.2 -0.3 2 | -0.1 0.1");
        Function<Configured<ThresholdStrategy>, Trials> with = thresholds ->
                Trials.of(Services.ml(), LongStream.range(0, 10), seed -> Trials.Input.of(keys, thresholds, seed));
        Predicate<Trials.Trial> warned =
                trial -> trial.estimate().warnings().toString().contains("independent measurements");
        assertEquals(
                1,
                with.apply(Services.ZERO)
                        .share(trial ->
                                warned.test(trial) || trial.estimate().targets().size() == 2));
        assertEquals(0, with.apply(Services.UNIFORM).share(warned));
    }
}
