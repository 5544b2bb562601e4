package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Scatterer;
import org.onebitradar.testing.scenes.Services;

/** Frames as boards spoil them. Each must give its three targets, and name its fault and no other. */
class FrameFaultsTest {
    private static final int SAMPLES = 64;
    private static final Chirp CHIRP = Chirp.from(77e9, SAMPLES, 60e12, 2.5e6, 92e-6);
    private static final FrameShape SHAPE = new FrameShape(CHIRP, 16, 2, ArrayGeometry.line(2, 4));

    private interface Flaw {
        Complex of(Complex value, int chirp, int receiver, int sample);
    }

    private static List<Scatterer> targets(FrameShape shape) {
        return List.of(
                shape.scattererAt(2, 0, 18, 0, new Complex(100, 30)),
                shape.scattererAt(3.4, 1, -35, 0, new Complex(0, 50)),
                shape.scattererAt(4.6, -0.6, 48, 0, new Complex(-25, 10)));
    }

    private static Findings find(FrameShape sent, FrameShape stated, Flaw flaw, String... settings) {
        Readings clean = sent.receive(targets(sent), 2, new Random(1));
        Samples spoilt =
                Samples.of(clean.size(), i -> flaw.of(clean.get(i), i / SAMPLES / 4, i / SAMPLES % 4, i % SAMPLES));
        return Services.find(
                Services.of(new LikelihoodFrameEstimator(), settings),
                Observation.of(stated, Readings.ofSamples(spoilt)));
    }

    private static Findings find(Flaw flaw, String... settings) {
        return find(SHAPE, SHAPE, flaw, settings);
    }

    private static List<String> faults(Findings found) {
        return found.faults().stream()
                .map(fault -> fault.kind()
                        + fault.receiver().stream()
                                .mapToObj(r -> " " + r)
                                .findAny()
                                .orElse(""))
                .distinct()
                .toList();
    }

    private static void assertRight(FrameShape shape, Findings found, Quantity... quantities) {
        assertEquals(3, found.scatterers().size(), found.toString());
        for (int k = 0; k < 3; k++) {
            Scatterer point = found.scatterers().get(k);
            for (Quantity quantity : quantities) {
                assertEquals(
                        shape.value(quantity, targets(shape).get(k)),
                        shape.value(quantity, point),
                        0.01 + 5 * shape.error(quantity, point),
                        quantity + " in " + found);
            }
        }
    }

    private static void assertRight(Findings found, String... faults) {
        assertRight(SHAPE, found, Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH);
        assertEquals(List.of(faults), faults(found));
    }

    @Test
    void aHealthyFrameHasNoWarning() {
        Findings found = find((value, chirp, receiver, sample) -> value);
        assertRight(found);
        assertEquals(List.of(), found.warnings());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.4, 300})
    void aConstantDeadOrNoisyReceiverIsLeftOut(double noise) {
        Random random = new Random(2);
        assertRight(
                find((value, chirp, receiver, sample) ->
                        receiver == 1 ? new Complex(random.nextGaussian(), random.nextGaussian()).times(noise) : value),
                "stuck 1");
    }

    @Test
    void oneLiveReceiverOfOneTransmitterTellsNoAngle() {
        FrameShape shape = new FrameShape(CHIRP, 16, 1, ArrayGeometry.line(1, 4));
        Findings found = find(shape, shape, (value, chirp, receiver, sample) -> receiver == 2 ? value : Complex.ZERO);
        assertRight(shape, found, Quantity.RANGE, Quantity.VELOCITY);
        assertTrue(found.scatterers().stream().allMatch(point -> point.isUnbounded(Quantity.NSF)));
    }

    @Test
    void everyOtherReceiverLeavesTwoAnglesForEachPoint() {
        Findings found = find((value, chirp, receiver, sample) -> receiver % 2 == 0 ? value : Complex.ZERO);
        assertRight(SHAPE, found, Quantity.RANGE, Quantity.VELOCITY);
        assertTrue(found.scatterers().stream()
                .allMatch(point -> point.otherAzimuth().isPresent()));
    }

    @Test
    void anOffsetIsFittedAndNamed() {
        Findings found =
                find((value, chirp, receiver, sample) -> receiver == 3 ? value.plus(new Complex(300, -400)) : value);
        assertRight(found, "offset 3");
        assertEquals(500, found.faults().get(0).value().orElseThrow(), 2);
    }

    @Test
    void aBaselineIsFittedAndNamed() {
        assertRight(
                find((value, chirp, receiver, sample) ->
                        value.plus(new Complex((receiver - 1.3) * (500 * Math.exp(-sample / 6.0) + 9 * sample), 0))),
                Fault.BASELINE);
    }

    @Test
    void anInvertedReceiverIsNamedAndCanBeCalibrated() {
        Flaw inverted = (value, chirp, receiver, sample) -> value.times(receiver == 2 ? -1 : 1);
        assertEquals(List.of(Fault.GAINS), faults(find(inverted)));
        assertRight(find(inverted, "calibrate=true"), "gains 2");
    }

    @Test
    void clippedSamplesGiveNoHarmonics() {
        Findings found = find((value, chirp, receiver, sample) ->
                new Complex(Math.max(-128, Math.min(127, value.re())), Math.max(-128, Math.min(127, value.im()))));
        assertRight(SHAPE, found, Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH, Quantity.MAGNITUDE);
        assertTrue(found.warnings().toString().contains("clip"), found.toString());
    }

    @Test
    void burstsAreLeftOut() {
        assertRight(
                find((value, chirp, receiver, sample) -> chirp % 7 == 3 && sample >= 20 && sample < 30
                        ? value.plus(Cycles.turn(sample * sample / 20.0).times(2000))
                        : value),
                Fault.INTERFERENCE);
    }

    @Test
    void dopplerDivisionIsReadWhenStatedAndNamedWhenNot() {
        FrameShape sent = FrameShape.dopplerDivision(CHIRP, 64, ArrayGeometry.line(3, 4), List.of(0.0, 0.25, 0.625));
        Findings stated = find(sent, sent, (value, chirp, receiver, sample) -> value);
        assertRight(sent, stated, Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH);
        assertEquals(List.of(), stated.faults());
        Findings unstated = find(
                sent,
                new FrameShape(CHIRP, 64, 1, ArrayGeometry.line(1, 4)),
                (value, chirp, receiver, sample) -> value);
        assertEquals("doppler_division", unstated.faults().get(0).details().get("cause"));
    }

    // Two dozen limbs that accelerate, around 1.9 m and -0.75 m/s.
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aWalkerGivesNoPointAtAnotherSpeedOrRange(int seed) {
        FrameShape shape =
                new FrameShape(Chirp.from(60.5e9, 128, 15.625e12, 2e6, 391.55e-6), 64, 1, ArrayGeometry.line(1, 1));
        Random random = new Random(seed);
        List<double[]> limbs = new ArrayList<>();
        IntStream.range(0, 24)
                .forEach(k -> limbs.add(new double[] {
                    random.nextGaussian(1.9, 0.06), random.nextGaussian(-0.75, 0.12), random.nextGaussian(0, 4)
                }));
        Samples samples = Samples.of(64 * 128, i -> {
            int chirp = i / 128;
            double fast = i % 128 / 2e6;
            double time = chirp * 391.55e-6 + fast;
            return limbs.stream()
                    .map(limb -> Cycles.turn(2
                                    * (60.5e9 + 15.625e12 * fast)
                                    * (limb[0] + limb[1] * time + limb[2] * time * time / 2)
                                    / 299792458)
                            .times(10))
                    .reduce(new Complex(random.nextGaussian(), random.nextGaussian()).times(2), Complex::plus);
        });
        Findings found = Services.find(
                Services.of(new LikelihoodFrameEstimator()), Observation.of(shape, Readings.ofSamples(samples)));
        assertTrue(found.scatterers().size() > 1);
        for (Scatterer point : found.scatterers()) {
            assertEquals(-0.75, shape.value(Quantity.VELOCITY, point), 1, found.toString());
            assertEquals(1.9, shape.value(Quantity.RANGE, point), 1, found.toString());
        }
    }

    private static List<Object> causes(Findings found) {
        return found.faults().stream()
                .map(fault -> fault.details().getOrDefault("cause", fault.kind()))
                .toList();
    }

    @Test
    void unbalancedIAndQAreNamed() {
        assertEquals(
                List.of("iq_imbalance"),
                causes(find((value, chirp, receiver, sample) ->
                        new Complex(value.re(), 1.15 * value.im() + 0.1 * value.re()))));
    }

    @Test
    void aPhaseThatWandersIsNamed() {
        double[] phases = new Random(3).doubles(32, -0.1, 0.1).toArray();
        assertEquals(
                List.of("phase_noise"),
                causes(find((value, chirp, receiver, sample) -> value.times(Complex.polar(1, phases[chirp])))));
    }

    @Test
    void oneLiveAntennaGivesNoAngle() {
        FrameShape pair = new FrameShape(CHIRP, 16, 1, ArrayGeometry.line(1, 2));
        Random noise = new Random(4);
        Findings found = find(
                pair,
                pair,
                (value, chirp, receiver, sample) ->
                        receiver % 2 == 0 ? value : new Complex(noise.nextGaussian(), noise.nextGaussian()));
        assertEquals(3, found.scatterers().size());
        assertTrue(found.scatterers().stream().allMatch(point -> point.isUnbounded(Quantity.NSF)), found.toString());
    }

    @Test
    void aLoneSweepWhoseGainSettlesKeepsItsStrongestEcho() {
        FrameShape sweep = new FrameShape(CHIRP, 1, 1, ArrayGeometry.line(1, 1));
        Readings clean = sweep.receive(List.of(sweep.scattererAt(2, 0, 0, 0, new Complex(700, 0))), 1.4, new Random(5));
        Samples settling = Samples.of(
                SAMPLES, l -> clean.get(l).times((1 - Math.exp(-l / 3.0)) * (0.9 + 0.6 * Math.exp(-l / 30.0))));
        Findings found = Services.find(
                Services.of(new LikelihoodFrameEstimator()), Observation.of(sweep, Readings.ofSamples(settling)));
        assertEquals(2, sweep.value(Quantity.RANGE, found.scatterers().get(0)), sweep.rangeBin());
    }
}
