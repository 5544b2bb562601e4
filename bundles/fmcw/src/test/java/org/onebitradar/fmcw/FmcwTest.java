package org.onebitradar.fmcw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Provenance;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Target;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Report;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.files.Cube;
import org.onebitradar.testing.files.Project;
import org.onebitradar.testing.scenes.Services;

class FmcwTest {
    private static final List<Cube.Mover> TWO =
            List.of(new Cube.Mover(5.3, 20, 2.1, 200), new Cube.Mover(11.7, -35, -1.2, 90));
    private static final Cube USUAL = new Cube(List.of(1, 2), 4, 16, 64, TWO, 20);

    @TempDir
    Path folder;

    private record Opened(FmcwSetup setup, FmcwRecording recording) {
        Report estimate(int index, boolean oneBit, long seed) {
            return new FmcwJob(
                            setup,
                            new Binding<>(
                                    Services.estimator(FrameShape.class, "ml"),
                                    List.of(new Provenance("frame_estimator", "ml", "", "", Map.of()))),
                            new Binding<>(Services.UNIFORM, List.of()),
                            seed,
                            OptionalInt.empty())
                    .run(recording, recording.frame(index), index, oneBit, Progress.NONE);
        }

        Report estimate(boolean oneBit) {
            return estimate(0, oneBit, 1);
        }

        String warnings() {
            return recording.warnings() + " " + estimate(false).findings().warnings();
        }

        FmcwMap map() {
            return new FmcwMap(setup, recording.frame(0));
        }
    }

    private Opened open(Path file, String config, String... options) throws IOException {
        FmcwSetup setup =
                new FmcwSetup(Files.writeString(folder.resolve("radar.cfg"), config), Services.values(options));
        return new Opened(setup, new FmcwRecording(file, Optional.empty(), setup, OptionalInt.empty()));
    }

    private Opened frame(Cube cube, UnaryOperator<Complex> change, String config, String... options)
            throws IOException {
        Complex[] values = cube.frame(1);
        return open(cube.save(folder.resolve("cube.npy"), i -> change.apply(values[i])), config, options);
    }

    private static void assertHas(
            Report estimate, List<Cube.Mover> movers, double metres, double degrees, double speed) {
        for (Cube.Mover mover : movers) {
            assertTrue(
                    estimate.targets().stream()
                            .anyMatch(row -> Math.abs(row.number("range_m") - mover.range()) < metres
                                    && Math.abs(row.number("angle_deg") - mover.degrees()) < degrees
                                    && Math.abs(row.number("velocity_mps") - mover.velocity()) < speed),
                    mover + " is not in " + Report.text("", List.of(estimate)));
        }
    }

    private static void assertExactly(Opened frame, List<Cube.Mover> movers) {
        for (boolean oneBit : List.of(false, true)) {
            Report estimate = frame.estimate(oneBit);
            assertHas(estimate, movers, 0.02, 0.5, 0.02);
            assertEquals(movers.size(), estimate.findings().scatterers().size(), Report.text("", List.of(estimate)));
        }
    }

    private String refusal(Path file, String config, String... options) {
        return assertThrows(InputException.class, () -> open(file, config, options))
                .getMessage();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.97, 0.985, 0.995, 0.9995})
    void threeTransmittersNearTheTopSpeedGiveTheRightAngles(double share) throws IOException {
        double speed = share * Cube.topSpeed(3, 64);
        List<Cube.Mover> movers = List.of(
                new Cube.Mover(4.1, 25, speed, 100),
                new Cube.Mover(9.4, -48, -speed, 80),
                new Cube.Mover(13, 3, speed, 60));
        Cube cube = new Cube(List.of(1, 3, 2), 4, 32, 64, movers, 40);
        Opened frame = frame(cube, value -> value, cube.properties(), "tx-order=1,3,2");
        for (boolean oneBit : List.of(false, true)) {
            Report estimate = frame.estimate(oneBit);
            assertHas(estimate, movers, 0.02, 0.5, 0.02);
            assertEquals(3, estimate.findings().scatterers().size());
        }
    }

    @ParameterizedTest
    @CsvSource({"true,4", "false,4", "true,2", "false,2", "false,1"})
    void bothLayoutsAreToldApartAndRead(boolean fourLanes, int rx) throws IOException {
        Cube cube = new Cube(List.of(1, 2), rx, 16, 64, TWO, 10);
        Path file = Files.write(
                folder.resolve("adc.bin"),
                cube.bytes(new Cube(cube.order(), rx, 16, 64, List.of(), 10).frame(1), fourLanes));
        Files.write(file, cube.bytes(cube.frame(2), fourLanes), StandardOpenOption.APPEND);
        Opened opened = open(file, cube.properties());
        assertEquals(2, opened.recording().frames());
        assertTrue(
                opened.recording()
                        .assumptions()
                        .toString()
                        .contains("Layout: " + (fourLanes ? "four" : "two") + "-lane ("),
                opened.recording().assumptions().toString());
        assertEquals(List.of(), opened.recording().warnings());
        assertHas(opened.estimate(1, false, 1), TWO, 0.02, 0.5, 0.02);
    }

    @Test
    void theLayoutIsRightOrSaidToBeUnclearWhereverTheTargetsAre() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int unclear = 0;
        for (int trial = 0; trial < 1000; trial++) {
            List<Cube.Mover> movers = Stream.generate(() -> new Cube.Mover(
                            random.nextDouble(1, 28),
                            random.nextBoolean() ? 0 : random.nextDouble(-60, 60),
                            random.nextDouble(-5, 5),
                            random.nextDouble(30, 300)))
                    .limit(1 + trial % 3)
                    .toList();
            Cube cube = new Cube(List.of(1, 2), 4, 4, 64, movers, 20);
            boolean four = trial % 2 == 0;
            FmcwRecording recording = open(
                            Files.write(folder.resolve("adc.bin"), cube.bytes(cube.frame(trial), four)),
                            cube.properties())
                    .recording();
            String note = recording.assumptions() + " " + recording.warnings();
            unclear += note.contains("give --layout") ? 1 : 0;
            assertTrue(
                    note.contains("give --layout") || note.contains(four ? "four-lane (" : "two-lane ("),
                    movers + note);
        }
        // A lone tone near half the sample rate looks alike in both.
        assertTrue(unclear < 30, unclear + " were unclear");
    }

    @Test
    void wrongSizesAreBothInTheMessage() throws IOException {
        String bin = refusal(Files.write(folder.resolve("adc.bin"), new byte[40_000]), USUAL.properties());
        assertTrue(bin.contains("40000 bytes") && bin.contains("32768 bytes"), bin);
        ArrayFiles.write(folder.resolve("a.npy"), "cube", NdArray.complex(i -> Complex.ZERO, 64, 8, 16));
        String cube = refusal(folder.resolve("a.npy"), USUAL.properties());
        assertTrue(
                cube.contains("64 x 8 x 16")
                        && cube.contains("16 loops x 8 channels x 64")
                        && cube.contains("transposed"),
                cube);
    }

    @Test
    void aRaisedTransmitterIsRefusedUntilALineIsPicked() throws IOException {
        // TX3 comes right after TX1 on the line, and TX2 is elsewhere.
        Cube cube = new Cube(List.of(1, 2, 9), 4, 16, 64, TWO, 20);
        String config = new Cube(List.of(1, 3, 2), 4, 16, 64, TWO, 20).tiConfig();
        assertTrue(refusal(folder.resolve("none.npy"), config).contains("not a uniform line"));

        assertExactly(frame(cube, value -> value, config, "line=1,3"), TWO);
        assertExactly(frame(cube, value -> value, config, "channels=1-8"), TWO);
    }

    @Test
    void unsignedAndSwappedSamplesAreNoticedAndMended() throws IOException {
        assertExactly(
                frame(
                        USUAL,
                        value -> new Complex((char) (int) value.re(), (char) (int) value.im()),
                        USUAL.properties()),
                TWO);
        assertTrue(
                open(folder.resolve("cube.npy"), USUAL.properties()).warnings().contains("unsigned"));
        UnaryOperator<Complex> swap = value -> new Complex(value.im(), value.re());
        assertTrue(frame(USUAL, swap, USUAL.properties()).warnings().contains("--swap-iq"));
        assertExactly(frame(USUAL, swap, USUAL.properties() + "swap_iq = true"), TWO);
    }

    @Test
    void couplingAndStaticClutterAreLeftOut() throws IOException {
        Cube.Mover wall = new Cube.Mover(8, 5, 0, 300);
        Cube cube = new Cube(
                List.of(1, 2), 4, 32, 64, List.of(TWO.get(0), TWO.get(1), wall, new Cube.Mover(0.05, 40, 0, 300)), 20);
        assertExactly(frame(cube, value -> value, cube.properties()), List.of(TWO.get(0), TWO.get(1), wall));
        assertTrue(frame(cube, value -> value, cube.properties())
                .recording()
                .assumptions()
                .toString()
                .contains("left out as antenna coupling"));
        assertExactly(frame(cube, value -> value, cube.properties(), "moving-only=true"), TWO);
    }

    @Test
    void oneBitErrorsAreAsLargeAsTheirStandardErrorsSay() throws IOException {
        Cube cube = new Cube(
                List.of(1, 2),
                4,
                16,
                64,
                List.of(TWO.get(1), new Cube.Mover(8, 5, 0, 300), new Cube.Mover(0.05, 40, 0, 300)),
                20);
        double squares = 0;
        for (int seed = 0; seed < 40; seed++) {
            Complex[] values = cube.frame(seed);
            Fields weak = open(cube.save(folder.resolve(seed + ".npy"), i -> values[i]), cube.properties())
                    .estimate(0, true, seed)
                    .targets()
                    .get(1);
            squares += Math.pow((weak.number("velocity_mps") + 1.2) / weak.number("velocity_std"), 2)
                    + Math.pow((weak.number("range_m") - 11.7) / weak.number("range_std"), 2)
                    + Math.pow((weak.number("angle_deg") + 35) / weak.number("angle_std"), 2);
        }
        assertEquals(1, Math.sqrt(squares / 120), 0.25);
    }

    @Test
    void aCalibrationUndoesEachChannelsGain() throws IOException {
        IntFunction<Complex> factor = channel -> Complex.polar(1 + 0.05 * channel, channel * channel);
        Complex[] values = USUAL.frame(1);
        Path file = USUAL.save(
                folder.resolve("cube.mat"),
                i -> values[i].times(Complex.polar(
                        1 / factor.apply(i / 64 % 8).abs(),
                        -factor.apply(i / 64 % 8).arg())));
        ArrayFiles.write(folder.resolve("factors.npy"), "factors", NdArray.complex(factor, 8));
        assertExactly(open(file, USUAL.properties() + "calibration = factors.npy"), TWO);
        String ti = IntStream.range(0, 8)
                .mapToObj(factor)
                .map(value -> " " + value.re() + " " + value.im())
                .collect(Collectors.joining("", "compRangeBiasAndRxChanPhase 0", ""));
        assertExactly(open(file, USUAL.tiConfig() + ti), TWO);
    }

    @Test
    void aSavedRangeBinShowsItsTargetAtTheRightAngle() throws IOException {
        FmcwMap map = frame(
                        new Cube(List.of(1, 2), 4, 64, 64, TWO, 20),
                        value -> value,
                        USUAL.properties().replace("16", "64"))
                .map();
        Target found = Services.estimate(
                        Services.ml(), Capture.HighBit.ofSnapshots(map.snapshots(map.bin(5.3), true)), 1)
                .targets()
                .get(0);
        assertEquals(20, found.angleDegrees(), 0.2);
        assertEquals(2.1 / Cube.topSpeed(2, 64) / 2, found.ndf(), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "samples = 64,samples = 32,64 samples",
        "samples = 64,samples = 128,64 samples",
        "samples = 64,samples = 48,64 samples",
        "tx = 3,tx = 2,every 12 channels",
        "rx = 4,rx = 2,every 12 channels"
    })
    void aWrongConfigurationIsNamed(String right, String wrong, String words) throws IOException {
        Cube cube = new Cube(List.of(1, 3, 2), 4, 48, 64, TWO, 10);
        Path file = Files.write(folder.resolve("adc.bin"), cube.bytes(cube.frame(1), false));
        String warnings = open(file, cube.properties().replace("48", "8").replace(right, wrong))
                .warnings();
        assertTrue(warnings.contains(words) && warnings.contains("wrong configuration"), warnings);
    }

    @Test
    void aRightConfigurationIsNotDoubtedWhereTargetsShareARange() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int doubted = 0;
        for (int trial = 0; trial < 100; trial++) {
            List<Cube.Mover> movers = Stream.generate(() -> new Cube.Mover(
                            random.nextDouble(9, 9.5),
                            random.nextDouble(-60, 60),
                            random.nextDouble(-9, 9),
                            random.nextDouble(30, 300)))
                    .limit(2 + trial % 2)
                    .toList();
            doubted += frame(new Cube(List.of(1, 2), 4, 16, 64, movers, 20), value -> value, USUAL.properties())
                            .warnings()
                            .contains("seem")
                    ? 1
                    : 0;
        }
        assertTrue(doubted <= 1, doubted + " were doubted");
    }

    @Test
    void lostSamplesAreLeftOutAndNoiseAloneIsDoubted() throws IOException {
        byte[] bytes = USUAL.bytes(USUAL.frame(1), false);
        Arrays.fill(bytes, 5 * Capturing.PACKET, 8 * Capturing.PACKET, (byte) 0);
        Opened holed = open(Files.write(folder.resolve("adc.bin"), bytes), USUAL.properties());
        assertExactly(holed, TWO);
        assertTrue(holed.warnings().contains("1092 of the frame's 8192 samples were lost"), holed.warnings());
        assertTrue(frame(new Cube(List.of(1, 2), 4, 16, 64, List.of(), 20), value -> value, USUAL.properties())
                .warnings()
                .contains("does not look like a radar's"));
    }

    @Test
    void complex2xHasAnImageBandAndRealSamplesAMirror() throws IOException {
        Cube cube = new Cube(List.of(1, 2), 4, 16, 64, List.of(TWO.get(0), new Cube.Mover(22, 0, 0, 50)), 20);
        Opened twice = frame(cube, value -> value, cube.tiConfig().replace("adcCfg 2 1", "adcCfg 2 2"));
        assertExactly(twice, TWO.subList(0, 1));
        assertTrue(twice.warnings().contains("image band"));
        assertExactly(
                frame(USUAL, value -> new Complex(value.re(), 0), USUAL.properties() + "real_samples = true"), TWO);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theMeasuredFrameHasItsTwoMoversAndTheStillObject(boolean oneBit) throws IOException {
        Opened frame = open(
                Project.measured("two-movers-cube.npy"),
                "tx=2\nrx=4\nsamples=128\nloops=128\nstart_frequency_hz=77.42e9\nslope_hz_per_s=60e12\nsample_rate_hz=2.5e6\nchirp_period_s=92e-6");
        assertFalse(frame.warnings().contains("cap") || frame.warnings().contains("seem"), frame.warnings());
        assertHas(
                frame.estimate(oneBit),
                List.of(
                        new Cube.Mover(2.94, 7, 0.6, 0),
                        new Cube.Mover(2.93, -12, -0.8, 0),
                        new Cube.Mover(5.21, 2, 0, 0)),
                0.1,
                3,
                0.15);
    }

    @Test
    void aSliceOfTheMapPeaksAtItsTarget() throws IOException {
        FmcwMap map = frame(USUAL, value -> value, USUAL.properties()).map();
        float[] slice = map.slice(map.bin(5.3));
        int peak = IntStream.range(0, slice.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> slice[i]))
                .orElseThrow();
        assertEquals(2.1, map.velocity(peak / map.columns()), 0.1);
        assertEquals(Math.sin(Math.toRadians(20)) / 2, (double) (peak % map.columns()) / map.columns() - 0.5, 0.01);
        assertEquals(20 * Math.log10(200), slice[peak], 1.5);
    }

    @Test
    void aCubeThatCannotBeARadarsIsRefused() throws IOException {
        ArrayFiles.write(folder.resolve("real.npy"), "cube", NdArray.real(i -> i, 16, 8, 64));
        assertTrue(refusal(folder.resolve("real.npy"), USUAL.properties()).contains("the cube is real"));
        assertTrue(assertThrows(
                        InputException.class,
                        () -> frame(USUAL, value -> value.times(Double.NaN), USUAL.properties())
                                .map())
                .getMessage()
                .contains("NaN"));
    }
}
