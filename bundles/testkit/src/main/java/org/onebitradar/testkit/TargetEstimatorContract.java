package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of an estimator. Each test runs for the kinds of sensor that it takes. */
@ConsumerType
public abstract class TargetEstimatorContract extends ServiceContract<TargetEstimator> {
    private static final Chirp CHIRP = Chirp.from(77e9, 48, 20e12, 4e6, 50e-6);
    private static final FrameShape LINE = new FrameShape(CHIRP, 20, 2, ArrayGeometry.line(2, 3));

    /** What it is given of a scenario: unless overridden, one bit against uniform thresholds of a coded radar, and a frame at full precision. */
    protected Observation observe(Scenario scenario, long seed) {
        return scenario.sensor() instanceof FrameShape
                ? scenario.receive(Seeds.random(seed, "noise")).withUnknownNoise()
                : bits(scenario, seed);
    }

    // No two sizes are alike, so that mixed-up axes show.
    private static Scenario twoPoints(FrameShape shape, double elevation) {
        return Scenario.of(
                shape,
                List.of(
                        shape.scattererAt(7.3, 3.1, 24, elevation, new Complex(1, 0)),
                        shape.scattererAt(19.6, -4.2, -37, -elevation, new Complex(0, 0.7))),
                1);
    }

    private Stream<Scenario> taken(Scenario... scenarios) {
        return Stream.of(scenarios)
                .filter(scenario ->
                        service().sensors().contains(scenario.sensor().getClass()));
    }

    private List<Scatterer> find(Observation observation, OptionalInt targets) {
        return service()
                .estimate(observation, targets, settings(), Progress.NONE)
                .scatterers();
    }

    // A frame may have weaker points beside the two.
    private List<Scatterer> assertFinds(Scenario scenario, Observation observation) {
        List<Scatterer> found = find(observation, OptionalInt.empty());
        List<Scatterer> judged = scenario.sensor() instanceof FrameShape
                ? found.stream().limit(2).toList()
                : found;
        assertTrue(
                Scorecard.of(scenario.scatterers(), judged, scenario.sensor()).success(), "found " + found);
        return found;
    }

    @Override
    final List<List<Scatterer>> run(TargetEstimator service, long seed, Progress progress) {
        return taken(scenario(seed), twoPoints(LINE, 0))
                .map(scenario -> service.estimate(observe(scenario, seed), OptionalInt.empty(), settings(), progress)
                        .scatterers())
                .toList();
    }

    @Test
    public void findsTwoClearTargets() {
        taken(scenario(1)).forEach(scenario -> assertFinds(scenario, observe(scenario, 1)));
    }

    @Test
    public void reportsAsManyTargetsAsAskedFor() {
        taken(scenario(1), twoPoints(LINE, 0))
                .forEach(scenario -> assertEquals(
                        1, find(observe(scenario, 1), OptionalInt.of(1)).size()));
        taken(scenario(1))
                .forEach(scenario -> assertEquals(
                        3, find(observe(scenario, 1), OptionalInt.of(3)).size()));
    }

    @Test
    public void findsTwoClearPointsWithTheirMagnitudes() {
        taken(twoPoints(LINE, 0)).forEach(scenario -> {
            List<Scatterer> found = assertFinds(scenario, observe(scenario, 1));
            assertEquals(1, found.get(0).magnitude(), 0.1);
            assertEquals(0.7, found.get(1).magnitude(), 0.1);
        });
    }

    @Test
    public void heedsThePlacesTurnsAndGainsOfTheChannels() {
        List<ArrayGeometry.Channel> channels = IntStream.range(0, 12)
                .mapToObj(c -> new ArrayGeometry.Channel(3 - c % 4, c / 4 * 2 % 3, c / 4, Complex.polar(1, c * c)))
                .toList();
        taken(twoPoints(new FrameShape(CHIRP, 20, 3, new ArrayGeometry(channels)), 45))
                .forEach(scenario -> assertFinds(scenario, observe(scenario, 1)));
    }

    @Test
    public void takesOneBitAgainstItsThresholds() {
        taken(twoPoints(LINE, 0)).forEach(scenario -> assertFinds(scenario, bits(scenario, 1)));
    }

    @Test
    public void findsNothingInZeros() {
        Observation zeros = Observation.of(LINE, Readings.ofSamples(Samples.of(LINE.size(), i -> Complex.ZERO)));
        taken(twoPoints(LINE, 0)).forEach(scenario -> assertEquals(List.of(), find(zeros, OptionalInt.empty())));
    }

    @Test
    public void heedsOrRefusesRealSamplesCodesAndLostSamples() {
        FrameShape real =
                new FrameShape(Chirp.from(77e9, 48, 10e12, 4e6, 50e-6).withRealSamples(), 20, 2, LINE.array());
        FrameShape coded = LINE.withCodes(List.of(List.of(1, 1), List.of(1, -1)));
        taken(twoPoints(real, 0), twoPoints(coded, 0), twoPoints(LINE, 0)).forEach(scenario -> {
            Readings whole = scenario.receive(Seeds.random(1, "noise")).readings();
            BitSet lost = new BitSet();
            lost.set(0, scenario.sensor().equals(LINE) ? whole.size() / 10 : 0);
            Samples spoilt = Samples.of(whole.size(), i -> lost.get(i) ? new Complex(1000, 0) : whole.get(i));
            try {
                assertFinds(
                        scenario,
                        Observation.of(
                                scenario.sensor(), Readings.ofSamples(spoilt).without(lost)));
            } catch (InputException refusal) {
                assertFalse(String.valueOf(refusal.getMessage()).isBlank());
            }
        });
    }
}
