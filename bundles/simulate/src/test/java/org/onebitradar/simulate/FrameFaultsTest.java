package org.onebitradar.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;

/** Each key of a fault, measured on a frame beside the same one without it. */
class FrameFaultsTest {
    private static final int SAMPLES = 64;
    private static final int SIZE = 32 * 12 * SAMPLES;

    private static final Configured<ThresholdStrategy> UNIFORM = Configured.of(
            new ThresholdStrategy() {
                @Override
                public String name() {
                    return "uniform";
                }

                @Override
                public Sequence start(Acquisition pass, Settings settings) {
                    return pulse -> pass.fill((r, l) -> pass.range().draw(pass.random()));
                }
            },
            Map.of());

    private static FrameScenes scenes(String... keys) {
        Map<String, String> values =
                new HashMap<>(Map.of("tx", "3", "loops", "32", "samples", "64", "targets", "2 20 1.5"));
        Stream.of(keys).map(key -> key.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        return new FrameScenes(values, Optional.empty());
    }

    private static Observation observe(FrameScenes scenes, String thresholds) {
        return scenes.frontEnd()
                .withThresholds(thresholds)
                .observe(scenes.signal(scenes.scenario(1), 1), UNIFORM, 1, 1, Progress.NONE);
    }

    private static Readings readings(String... keys) {
        return observe(scenes(keys), "").readings();
    }

    private static List<Fault> faults(String... keys) {
        FrameScenes scenes = scenes(keys);
        return scenes.frontEnd().faults(scenes.signal(scenes.scenario(1), 1), 1);
    }

    private static int receiver(int index) {
        return index / SAMPLES % 4;
    }

    private static double mean(IntToDoubleFunction value) {
        return IntStream.range(0, SIZE).mapToDouble(value).average().orElseThrow();
    }

    private static double share(IntPredicate test) {
        return mean(i -> test.test(i) ? 1 : 0);
    }

    private static Complex ratio(Readings one, Readings other, int index) {
        return one.get(index)
                .times(other.get(index).conjugate())
                .times(Math.pow(other.get(index).abs(), -2));
    }

    @Test
    void anIdealFrontEndGivesTheModelsSamples() {
        assertEquals(scenes().scenario(1).receive(Seeds.random(1, "noise")), observe(scenes(), ""));
        assertEquals(List.of(), faults());
    }

    @ParameterizedTest
    @CsvSource({"0,0.1", "1,0.1", "2,0.075", "12,0.1"})
    void flipsChangeTheirShare(int bits, double changed) {
        Readings right = readings("bits=" + bits);
        Readings wrong = readings("bits=" + bits, "flips=0.1");
        assertEquals(changed, share(i -> right.im(i) != wrong.im(i)), 0.006);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 12})
    void aStuckReceiverGivesTheHighestOutputForEveryTransmitter(int bits) {
        Readings right = readings("bits=" + bits);
        Readings wrong = readings("bits=" + bits, "stuck=2");
        double highest = right.range().fullScale();
        assertEquals(
                1, share(i -> wrong.get(i).equals(receiver(i) == 2 ? new Complex(highest, highest) : right.get(i))));
    }

    @Test
    void aDeadReceiverHasTheNoiseAloneAndAnInvertedOneTheOppositeEcho() {
        Readings echo = readings("snr=inf");
        Readings right = readings();
        Readings wrong = readings("dead=1", "inverted=3");
        int[] lost = {0, 1, 0, 2};
        assertEquals(
                0,
                mean(i -> right.get(i)
                        .minus(wrong.get(i))
                        .minus(echo.get(i).times(lost[receiver(i)]))
                        .abs()),
                1e-6);
    }

    @Test
    void theOffsetsAreThoseOfTheTrueFaults() {
        Readings right = readings();
        Readings wrong = readings("offset=0.3");
        List<Fault> faults = faults("offset=0.3");
        assertEquals(4, faults.size());
        assertEquals(
                0,
                mean(i -> Math.abs(wrong.re(i)
                        - right.re(i)
                        - (double) faults.get(receiver(i)).details().get("re"))),
                1e-6);
        assertEquals(
                0.09 * 1.01, mean(i -> Math.pow(wrong.get(i).minus(right.get(i)).abs(), 2)), 1e-6);
    }

    @Test
    void aChannelHasTheErrorsOfItsTransmitterAndItsReceiverAndTheFrameStatesNone() {
        Readings right = readings("snr=inf");
        Observation frame = observe(scenes("snr=inf", "gain-error=0.2", "phase-error=20"), "");
        IntFunction<Complex> gain = channel -> ratio(frame.readings(), right, channel * SAMPLES);
        assertEquals(scenes().scenario(1).sensor(), frame.sensor());
        assertEquals(
                0,
                mean(i -> ratio(frame.readings(), right, i)
                        .minus(gain.apply(i / SAMPLES % 12))
                        .abs()),
                1e-6);
        assertEquals(
                0,
                gain.apply(0)
                        .times(gain.apply(9))
                        .minus(gain.apply(1).times(gain.apply(8)))
                        .abs(),
                1e-6);
        assertTrue(gain.apply(0).minus(gain.apply(1)).abs() > 0.01
                && gain.apply(0).minus(gain.apply(4)).abs() > 0.01);
    }

    @Test
    void imbalanceAndClippingFollowTheirFormulas() {
        Readings right = readings();
        Readings skewed = readings("iq-gain=6", "iq-phase=30");
        assertEquals(
                0,
                mean(i ->
                        Math.abs(skewed.im(i) - Math.pow(10, 0.3) * (right.im(i) * Math.sqrt(0.75) + right.re(i) / 2))),
                1e-6);
        Readings clipped = readings("clip=0.5");
        double rail = right.range().fullScale() / 2;
        assertEquals(1, share(i -> clipped.re(i) == Math.max(-rail, Math.min(rail, right.re(i)))));
    }

    @Test
    void anAmplitudeFluctuatesFromLoopToLoop() {
        Readings right = readings("snr=inf");
        Readings wrong = readings("snr=inf", "fluctuation=0.3");
        assertEquals(
                0,
                mean(i -> ratio(wrong, right, i)
                        .minus(ratio(wrong, right, i - i % (SIZE / 32)))
                        .abs()),
                1e-6);
        assertEquals(
                0.3,
                Math.sqrt(mean(i -> Math.pow(wrong.get(i).minus(right.get(i)).abs(), 2))),
                0.08);
    }

    @Test
    void colouredNoiseKeepsItsPower() {
        Readings noise = readings("targets=none", "snr=0", "noise-correlation=0.6");
        assertEquals(1, noise.rms(), 0.02);
        assertEquals(0.6 * 63 / 64, mean(i -> i % SAMPLES == 0 ? 0 : 2 * noise.re(i) * noise.re(i - 1)), 0.03);
    }

    @Test
    void anInterfererHitsAllReceiversOfAChirpAtItsLevel() {
        Readings right = readings();
        Readings wrong = readings("interferer=pmcw 20");
        IntToDoubleFunction level = i -> wrong.get(i).minus(right.get(i)).abs();
        assertEquals(0.15, share(i -> Math.abs(level.applyAsDouble(i) - 1) < 1e-5), 0.001);
        assertEquals(
                0, mean(i -> Math.abs(level.applyAsDouble(i) - level.applyAsDouble(i - receiver(i) * SAMPLES))), 1e-6);
    }

    @Test
    void aStrongTargetHasItsLevelOverTheNoise() {
        assertEquals(10, scenes("strong-db=40").scenario(1).scatterers().get(1).magnitude(), 1e-9);
    }

    @Test
    void aConverterRoundsWhatItsThresholdsLeave() {
        Readings exact = readings();
        Observation frame = observe(scenes("bits=3"), "uniform");
        Thresholds thresholds = frame.thresholds().orElseThrow();
        double step = exact.range().fullScale() / 4;
        assertTrue(thresholds.rms() > step);
        assertEquals(
                1,
                share(i -> frame.readings().re(i)
                        == step
                                * (Math.max(-4, Math.min(3, Math.floor((exact.re(i) - thresholds.re(i)) / step)))
                                        + 0.5)));
    }

    @Test
    void aDeepConverterOfRealSamplesGivesNoQ() {
        FrameShape real = new FrameShape(
                Chirp.from(77e9, 32, 60e12, 2.5e6, 92e-6).withRealSamples(), 8, 2, ArrayGeometry.line(2, 2));
        SignalRange range = observe(new FrameScenes(Map.of("bits", "12", "stuck", "0"), Optional.of(real)), "")
                .readings()
                .range();
        assertEquals(List.of(0.0, 0.0), List.of(range.minIm(), range.maxIm()));
    }

    @ParameterizedTest
    @CsvSource({
        "flips=0.1,flips",
        "dead=3,stuck",
        "inverted=0,gains",
        "iq-gain=1,misfit",
        "interferer=fmcw,interference"
    })
    void theTrueFaultsAreNamed(String key, String kind) {
        assertEquals(List.of(kind), faults(key).stream().map(Fault::kind).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"stuck=4", "dead=x", "inverted=9", "interferer=loud", "leakage-db=3"})
    void aWrongValueIsRefusedByItsKey(String key) {
        String message = assertThrows(
                        InputException.class,
                        () -> scenes(key).frontEnd().checked(scenes(key).scenario(1)))
                .getMessage();
        assertTrue(message.startsWith(key.replaceFirst("=.*", ": ")), message);
    }
}
