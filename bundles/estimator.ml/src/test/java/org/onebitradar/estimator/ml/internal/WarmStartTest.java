package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.engine.Description;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.testing.scenes.Streets;

/** A forecast may be wrong in any way. What is found must still be what a search from nothing finds. */
class WarmStartTest {
    private static final Settings DEFAULTS = Settings.of(new LikelihoodEstimator().settings(), Map.of());
    private static final Observation CAPTURE = capture("", 3, 1);
    private static final Estimation.Outcome AFRESH = search(CAPTURE, Optional.empty());

    private static Observation capture(String keys, long scene, long noise) {
        Description description = Streets.small(keys);
        return description
                .observe(description.scenario(scene), Streets.TWO_LEVELS, noise, noise, Progress.NONE)
                .withUnknownNoise();
    }

    private static Estimation.Outcome search(Observation capture, Optional<Findings> forecast) {
        return LikelihoodEstimator.run(capture, forecast, OptionalInt.empty(), DEFAULTS, Progress.NONE);
    }

    // From other noise, and with every phase changed.
    private static Findings forecast() {
        Findings before = search(capture("", 3, 2), Optional.empty()).findings();
        return before.withScatterers(
                before.scatterers().stream().map(each -> each.after(1000)).toList());
    }

    private static Estimation.Outcome assertAsAfresh(Findings forecast) {
        Estimation.Outcome outcome = search(CAPTURE, Optional.of(forecast));
        Findings expected = AFRESH.findings();
        Findings found = outcome.findings();
        Scorecard card = Scorecard.of(expected.scatterers(), found.scatterers(), CAPTURE.sensor());
        assertTrue(expected.scatterers().size() == 8 && card.exact(), found.toString());
        for (int k = 0; k < expected.scatterers().size(); k++) {
            for (Quantity quantity : List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.MAGNITUDE)) {
                assertEquals(
                        0,
                        card.error(quantity, card.matches().get(k).orElseThrow()),
                        0.5 * expected.scatterers().get(k).error(quantity));
            }
        }
        assertEquals(
                expected.noiseSigma().orElseThrow(),
                found.noiseSigma().orElseThrow(),
                0.005 * expected.noiseSigma().orElseThrow());
        assertEquals(
                List.of(Fault.LEAKAGE), found.faults().stream().map(Fault::kind).toList());
        return outcome;
    }

    @Test
    void aGoodForecastSavesPasses() {
        int passes = assertAsAfresh(forecast()).passes();
        assertTrue(passes < AFRESH.passes(), passes + " against " + AFRESH.passes());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void aNewcomerIsFoundAtOnce(int rank) {
        Findings before = forecast();
        List<Scatterer> others = new ArrayList<>(before.scatterers());
        others.remove(rank);
        assertAsAfresh(before.withScatterers(others));
    }

    @Test
    void whatHasGoneOrLeftTheWindowLeavesNoGhost() {
        Findings before = forecast();
        Scatterer strongest = before.scatterers().get(0);
        double delay = strongest.get(Quantity.DELAY);
        assertAsAfresh(before.withScatterers(Stream.concat(
                        before.scatterers().stream(),
                        DoubleStream.of(delay, delay + 0.3, delay + 9, -5, 500).mapToObj(strongest::withDelay))
                .toList()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "leakage-db=none", "leakage-db=15", "snr=-6", "snr=20", "targets=none"})
    void aForecastOfAnotherSceneDoesNoHarm(String keys) {
        assertAsAfresh(search(capture(keys, 4, 2), Optional.empty()).findings());
    }

    @Test
    void aNewFaultIsLeftToASearchFromNothing() {
        Observation jammed = capture("interferer=fmcw 20", 3, 1);
        Findings afresh = search(jammed, Optional.empty()).findings();
        assertTrue(afresh.faults().stream().anyMatch(fault -> fault.kind().equals(Fault.INTERFERENCE)));
        assertEquals(afresh, search(jammed, Optional.of(forecast())).findings());
    }
}
