package org.onebitradar.io.mmwave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.scenes.Services;

/** Captures that began after the sensor did. */
class LateStartTest {
    private static final int ROW = 4 * 64;
    private static final int FRAME = 16 * 8 * ROW;

    /** Cycles a sample, a channel and a chirp, and the magnitude. */
    private static final double[] STILL = {0.173, 0.19, 0, 200};

    private static final double[] MOVING = {0.31, -0.27, 0.057, 100};

    @TempDir
    Path folder;

    private static List<Complex> frames(int count, double[]... targets) {
        SplittableRandom random = new SplittableRandom(1);
        List<Complex> values = new ArrayList<>();
        for (int i = 0; i < count * FRAME / 4; i++) {
            Complex value = new Complex(2 * random.nextGaussian(), 2 * random.nextGaussian());
            int chirps = i / (4 * 64) % 32 + 1003 * (i / (FRAME / 4));
            for (double[] target : targets) {
                value = value.plus(Complex.polar(
                        target[3],
                        2 * Math.PI * (target[0] * (i % 64) + target[1] * (i / 64 % 8) + target[2] * chirps)));
            }
            values.add(value);
        }
        return values;
    }

    private static byte[] twoLane(int count, double[]... targets) {
        return Capturing.words(frames(count, targets), 4, 64, 2, 0);
    }

    private FmcwRecording open(byte[] stream, int from, int to, String... options) throws IOException {
        FileAccess.writeText(
                folder.resolve("radar"),
                "tx = 2\nrx = 4\nsamples = 64\nloops = 16\nstart_frequency_hz = 77e9\nslope_hz_per_s = 20e12\nsample_rate_hz = 4e6\nchirp_period_s = 50e-6\n");
        return new FmcwRecording(
                Files.write(folder.resolve(from + ".bin"), Arrays.copyOfRange(stream, from, to)),
                Optional.empty(),
                new FmcwSetup(folder.resolve("radar"), Services.values(options)),
                OptionalInt.empty());
    }

    private static void assertSays(String words, Object said) {
        assertTrue(said.toString().contains(words), said.toString());
    }

    @ParameterizedTest
    @CsvSource({"2,0,4368", "2,0,23296", "2,0,2048", "2,0,1030", "4,4,4368", "4,4,3072", "1,4,14560"})
    void theFirstWholeFrameIsFound(int group, int lanes, int late) throws IOException {
        byte[] stream = Capturing.words(frames(4, STILL, MOVING), 4, 64, group, lanes);
        FmcwRecording recording = open(stream, late, late + 3 * FRAME);
        assertSays("the " + (FRAME - late) + " bytes before", recording.warnings());
        assertEquals(open(stream, 0, stream.length).frame(1), recording.frame(0));
        assertEquals(2, recording.frames());
    }

    @Test
    void aStartThatIsGivenIsKept() throws IOException {
        byte[] stream = twoLane(4, STILL, MOVING);
        FmcwRecording right = open(stream, FRAME - 100, stream.length, "skip-bytes=100");
        assertEquals(List.of(), right.warnings());
        assertEquals(open(stream, 0, stream.length).frame(1), right.frame(0));
        assertSays(
                "give --skip-bytes " + FRAME,
                open(stream, 0, stream.length, "skip-bytes=1456").warnings());
        assertSays(
                "leaves nothing",
                assertThrows(InputException.class, () -> open(stream, 0, FRAME, "skip-bytes=" + FRAME)));
    }

    @Test
    void aStillSceneIsSettledByTheArrayOrRefused() throws IOException {
        byte[] stream = twoLane(3, STILL);
        assertSays(
                "the " + (16 * ROW - 2912) + " bytes before",
                open(stream, 2912, stream.length).warnings());
        assertSays(
                "try --skip-bytes " + 5 * ROW,
                open(stream, 3 * ROW, 3 * ROW + 2 * FRAME).warnings());
        byte[] ahead = twoLane(3, new double[] {0.173, 0, 0, 200});
        assertSays(
                "--skip-bytes; it is " + (FRAME - 2912),
                assertThrows(InputException.class, () -> open(ahead, 2912, ahead.length)));
    }

    @Test
    void headersShowWhereTheChirpsStart() throws IOException {
        byte[] stream = Capturing.withHeaders(twoLane(4, STILL, MOVING), 4 * ROW);
        int chirp = 4 * ROW + 64;
        assertSays(
                "give --skip-bytes " + (2 * chirp - 1456),
                assertThrows(InputException.class, () -> open(stream, 1456, stream.length)));
        assertSays(
                "give --skip-bytes " + (32 * chirp - 1456),
                open(stream, 1456, stream.length, "skip-bytes=" + (2 * chirp - 1456))
                        .warnings());
    }

    @Test
    void aBurstInTheSameChirpOfEachFrameIsNoStart() throws IOException {
        List<Complex> values = frames(3, STILL);
        for (int i = 0; i < values.size(); i++) {
            if (i / (4 * 64) % 32 / 2 == 9 && i % 64 / 8 == 3) {
                values.set(i, values.get(i).plus(Complex.polar(3000, 0.4 * i * i)));
            }
        }
        assertEquals(
                List.of(),
                open(Capturing.words(values, 4, 64, 2, 0), 0, 3 * FRAME).warnings());
    }
}
