package org.onebitradar.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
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
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Converter;
import org.onebitradar.model.SignalRange;

/** Each key of a fault or a converter, measured on the capture beside the same one without it. */
class FrontEndTest {
    private static final Path RELEASE = Path.of(System.getProperty("onebit.root"), "integration-tests/data/release-1");

    /** What the strategy was shown before its last pulse, and its survey. */
    private final List<Capture.OneBit> seen = new ArrayList<>();

    private final Configured<ThresholdStrategy> uniform = Configured.of(
            new ThresholdStrategy() {
                @Override
                public String name() {
                    return "uniform";
                }

                @Override
                public Sequence start(Acquisition pass, Settings settings) {
                    return pulse -> {
                        if (pulse == pass.radar().schedule().pulses().size() - 1) {
                            seen.addAll(0, List.of(pass.earlier().orElseThrow(), pass.survey()));
                        }
                        return pass.fill((r, l) -> pass.range().draw(pass.random()));
                    };
                }
            },
            Map.of());

    private static SceneDescription describe(String... keys) {
        Map<String, String> values = new HashMap<>(Map.of("active-rx", "all"));
        Stream.of(keys).map(key -> key.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        String thresholds = Objects.requireNonNullElse(values.remove("thresholds"), "");
        return SceneDescription.of(values).withThresholds(thresholds);
    }

    private Capture capture(SceneDescription description) {
        return description.capture(description.illumination(description.scene(1), 1), uniform, 1, Progress.NONE);
    }

    /** The bits, or the converter's outputs. Row i is of receiver i % 6. */
    private ComplexMatrix outputs(String... keys) {
        Capture capture = capture(describe(keys));
        if (capture instanceof Capture.HighBit high) {
            return high.converter()
                    .map(converter -> converter.convert(high.samples()))
                    .orElse(high.samples());
        }
        return ((Capture.OneBit) capture).signs();
    }

    private static double[] parts(ComplexMatrix matrix) {
        return DoubleStream.concat(Arrays.stream(matrix.realParts()), Arrays.stream(matrix.imaginaryParts()))
                .toArray();
    }

    private static double changed(ComplexMatrix one, ComplexMatrix other) {
        return Arrays.stream(parts(one.minus(other)))
                .map(part -> part == 0 ? 0 : 1)
                .average()
                .orElseThrow();
    }

    private static ComplexMatrix receiver(ComplexMatrix all, int receiver) {
        return ComplexMatrix.of(all.rows() / 6, all.columns(), (p, l) -> all.get(6 * p + receiver, l));
    }

    @Test
    void withoutFaultsTheCapturesAreThoseOfTheRelease() {
        Map<String, String> keys = new HashMap<>(SceneFile.read(RELEASE.resolve("small.study")));
        keys.remove("seed");
        Capture.OneBit bits = (Capture.OneBit) capture(SceneDescription.of(keys));
        Capture.OneBit released = (Capture.OneBit)
                CaptureFiles.read(RELEASE.resolve("one-bit.npz")).capture();
        assertEquals(released.signs(), bits.signs());
        assertArrayEquals(parts(released.thresholds()), parts(bits.thresholds()), 1e-14);
        keys.put("bits", "12");
        assertArrayEquals(
                parts(((Capture.HighBit) CaptureFiles.read(RELEASE.resolve("high-bit.npz"))
                                .capture())
                        .samples()),
                parts(((Capture.HighBit) capture(SceneDescription.of(keys))).samples()),
                1e-14);
    }

    // A random output of two bits is the right one in a quarter of the cases.
    @ParameterizedTest
    @CsvSource({"1,0.1", "2,0.075", "12,0.1", "0,0.1"})
    void flipsChangeTheirShareAndNoOtherDraw(int bits, double share) {
        assertEquals(share, changed(outputs("bits=" + bits), outputs("bits=" + bits, "flips=0.1")), 0.008);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bits=1", "bits=3", "bits=12", "bits=0"})
    void everyFaultActsAtEveryDepth(String bits) {
        ComplexMatrix clean = outputs(bits);
        for (String fault : List.of(
                "offset=0.3",
                "dead=1",
                "inverted=1",
                "gain-error=0.1",
                "phase-error=9",
                "iq-phase=5",
                "fluctuation=0.3",
                "noise-correlation=0.8",
                "clip=0.3")) {
            assertTrue(changed(clean, outputs(bits, fault)) > 0.002, fault);
        }
        // Uniform thresholds follow the range of Q, so its gain shows in them and not in the bits.
        assertNotEquals(capture(describe(bits)), capture(describe(bits, "iq-gain=1")));
        ComplexMatrix stuck = outputs(bits, "stuck=4", "thresholds=uniform");
        assertEquals(1, Arrays.stream(parts(receiver(stuck, 4))).distinct().count());
        assertEquals(receiver(outputs(bits, "thresholds=uniform"), 3), receiver(stuck, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bits=1", "bits=2"})
    void aStrategySeesTheFaultyBits(String bits) {
        ComplexMatrix outputs = outputs(bits, "thresholds=uniform", "flips=0.2", "stuck=0");
        assertArrayEquals(
                Arrays.stream(parts(outputs.rowRange(0, 19 * 6)))
                        .map(Math::signum)
                        .toArray(),
                parts(seen.get(0).signs()));
        assertTrue(Arrays.stream(parts(receiver(seen.get(1).signs(), 0))).allMatch(bit -> bit == 1));
    }

    @Test
    void theTrueOffsetsAreWhatWasAdded() {
        SceneDescription description = describe("bits=0", "offset=0.3", "flips=0", "dead=5");
        ComplexMatrix clean = outputs("bits=0");
        ComplexMatrix added = outputs("bits=0", "offset=0.3").minus(clean);
        assertEquals(0.3, added.rms() / clean.rms(), 0.003);
        List<Fault> faults = description.faults(description.scene(1).illumination(), 1);
        for (int r = 0; r < 5; r++) {
            assertEquals(OptionalInt.of(r), faults.get(r).receiver());
            assertEquals(added.re(r + 6, 7), (Double) faults.get(r).details().get("re"), 1e-12);
            assertEquals(added.im(r + 6, 7), (Double) faults.get(r).details().get("im"), 1e-12);
        }
        assertEquals(
                List.of(Fault.STUCK), faults.stream().skip(5).map(Fault::kind).toList());
        assertEquals(List.of(), describe().faults(description.scene(1).illumination(), 1));
    }

    @Test
    void aDeadReceiverHasOnlyNoiseAndAnInvertedOneTheOppositeEcho() {
        assertEquals(
                1,
                receiver(outputs("bits=0", "dead=2"), 2).rms()
                        / describe().scene(1).noiseSigma(),
                0.05);
        assertEquals(
                0,
                receiver(outputs("bits=0", "snr=inf", "inverted=2").plus(outputs("bits=0", "snr=inf")), 2)
                        .norm(),
                1e-12);
    }

    @Test
    void gainErrorsHaveTheirSpreadNoMeanAndNoSlopeAndAreNotStated() {
        SceneDescription description =
                describe("rx=400", "tx=1", "slots=2", "samples=2", "gain-error=0.06", "phase-error=3", "bits=0");
        List<Complex> gains = description.scene(1).radar().schedule().antennas().rxGains();
        assertEquals(
                0.06,
                Math.sqrt(gains.stream()
                                .mapToDouble(g -> Math.pow(g.abs() - 1, 2))
                                .sum()
                        / 400),
                0.007);
        assertEquals(
                3,
                Math.toDegrees(Math.sqrt(
                        gains.stream().mapToDouble(g -> g.arg() * g.arg()).sum() / 400)),
                0.35);
        assertEquals(
                0,
                gains.stream()
                        .reduce(new Complex(1, 0), Complex::times)
                        .minus(new Complex(1, 0))
                        .abs(),
                1e-9);
        assertEquals(
                0,
                IntStream.range(0, 400).mapToDouble(r -> r * gains.get(r).arg()).sum(),
                1e-9);
        assertTrue(capture(description).radar().schedule().antennas().unitGains());
    }

    @Test
    void imbalanceScalesAndTurnsQAlone() {
        Complex clean = outputs("bits=0").get(3, 4);
        Complex unbalanced = outputs("bits=0", "iq-gain=20", "iq-phase=30").get(3, 4);
        assertEquals(clean.re(), unbalanced.re());
        assertEquals(10 * (clean.im() * Math.sqrt(0.75) + clean.re() / 2), unbalanced.im(), 1e-12);
    }

    @Test
    void aTargetFluctuatesFromPulseToPulseOnly() {
        String[] keys = {
            "bits=0", "snr=inf", "targets=0.1 0.2", "slots=400", "pulses=all", "samples=2", "tx=1", "fluctuation=0"
        };
        ComplexMatrix steady = outputs(keys);
        keys[7] = "fluctuation=0.3";
        ComplexMatrix moving = outputs(keys);
        assertEquals(0.3, moving.minus(steady).rms() / steady.rms(), 0.025);
        assertEquals(
                0,
                moving.get(6, 0)
                        .times(steady.get(11, 1))
                        .minus(moving.get(11, 1).times(steady.get(6, 0)))
                        .abs(),
                1e-12);
    }

    @Test
    void colouredNoiseKeepsItsPower() {
        ComplexMatrix noise = outputs("bits=0", "targets=none", "noise-correlation=0.6");
        assertEquals(1, noise.rms() / describe("targets=none").scene(1).noiseSigma(), 0.03);
        double[] parts = parts(noise);
        double lagged = IntStream.range(0, parts.length)
                .filter(i -> i % 64 > 0)
                .mapToDouble(i -> parts[i] * parts[i - 1])
                .average()
                .orElseThrow();
        assertEquals(0.6, 2 * lagged / (noise.rms() * noise.rms()), 0.02);
    }

    @Test
    void clippingCutsAtItsShareOfThePeak() {
        ComplexMatrix clean = outputs("bits=0");
        double rail = 0.4 * SignalRange.of(clean).fullScale();
        assertArrayEquals(
                Arrays.stream(parts(clean))
                        .map(part -> Math.copySign(Math.min(rail, Math.abs(part)), part))
                        .toArray(),
                parts(outputs("bits=0", "clip=0.4")));
    }

    // The least rounding error of a uniform converter on a Gaussian signal, as a share of its power.
    @ParameterizedTest
    @CsvSource({"2,0.1188", "3,0.03744", "4,0.01154"})
    void aConverterIsSymmetricAndRoundsLeast(int bits, double error) {
        Capture.HighBit capture = (Capture.HighBit) capture(describe("bits=" + bits, "targets=none"));
        List<Double> levels = capture.converter().orElseThrow().levels();
        assertEquals(1 << bits, levels.size());
        assertEquals(-levels.get(0), levels.get(levels.size() - 1));
        assertEquals(Optional.empty(), capture.converter().orElseThrow().thresholds());
        assertEquals(
                describe("targets=none").scene(1).noiseSigma(),
                capture.noiseSigma().orElseThrow());
        ComplexMatrix exact = outputs("bits=0", "targets=none");
        assertEquals(error, Math.pow(capture.samples().minus(exact).rms() / exact.rms(), 2), 0.1 * error);
    }

    @Test
    void thresholdsAreSubtractedBeforeTheConverter() {
        Capture.HighBit capture = (Capture.HighBit) capture(describe("bits=3", "thresholds=uniform"));
        Converter converter = capture.converter().orElseThrow();
        assertEquals(
                ((Capture.OneBit) capture(describe())).thresholds(),
                converter.thresholds().orElseThrow());
        assertEquals(converter.convert(outputs("bits=0")), converter.convert(capture.samples()));
        assertEquals(outputs("bits=3"), outputs("bits=3", "thresholds=none"));
    }
}
