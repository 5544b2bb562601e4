package org.onebitradar.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Timing;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;

/** Counts, repeats, a longest delay and a walk through range, and the true background. */
class FourthVersionTest {
    private static final CodedRadar PLAIN = CodedRadar.of(Waveforms.mSequence(2, 15), Schedule.full(2, 3, 20))
            .with(new Window(15, 15, true, OptionalDouble.of(1e9)))
            .withTiming(Optional.of(new Timing(77e9, 6e-8)));
    private static final CodedRadar CHIP = PLAIN.withRepeats(4)
            .withSamplesPerSlot(OptionalDouble.of(60))
            .withMaxDelay(OptionalDouble.of(7))
            .withRangeWalk(-1);
    private static final Readings COUNTS = Readings.ofCounts(
            CHIP,
            ComplexMatrix.of(60, 15, (row, l) -> new Complex(2 * (row * l % 5) - 4, 2 * ((row + l) % 5) - 4))
                    .entries());

    @TempDir
    Path folder;

    private Path saved(Recorded recorded, String name) {
        Path file = folder.resolve(name);
        CaptureFiles.save(file, recorded, "");
        Remarks remarks = new Remarks();
        assertEquals(recorded, CaptureFiles.load(file, MatrixLayout.USUAL, remarks));
        assertEquals(List.of(), remarks.warnings());
        return file;
    }

    private static double version(Path file) {
        return ArrayFiles.read(
                file, arrays -> arrays.require("format_version").get(0).re());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.npz", "a.mat"})
    void countsAndTheirServoComeBack(String name) {
        Thresholds servo = Thresholds.constant(CHIP.extent(), new Complex(1, 0)).following(COUNTS, 0.5);
        assertEquals(1 + 0.5 * (COUNTS.re(16) + COUNTS.re(61)) / 4, servo.re(106));
        assertEquals(
                OptionalDouble.of(0.5),
                Thresholds.of(CHIP.extent(), servo.toMatrix(15).entries())
                        .shortest(COUNTS)
                        .servoStep());
        assertEquals(4, version(saved(Recorded.of(Observation.of(CHIP, COUNTS, servo), Optional.empty()), name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.npz", "a.mat"})
    void theTrueLeakageComesBackAndShutsOutNoEarlierRelease(String name) {
        Background.Path tap = new Background.Path(0.5, ComplexMatrix.of(3, 2, (r, m) -> new Complex(r, m)));
        Observation bits = Observation.of(PLAIN, Readings.ofSigns(PLAIN, part -> part % 3 == 0));
        assertEquals(
                2,
                version(saved(
                        Recorded.of(bits, Optional.empty())
                                .with(Background.NONE.withLeakage(List.of(tap)).withClutter(List.of(tap, tap))),
                        name)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "counts | 6 | 4 | one of -4 to 4 in steps of 2",
                "counts | 3 | 4 | 2*ones - repeats",
                "counts | -4 | 1 | state repeats",
                "counts | -0.5 | 4 | look like means",
                "signs | 1 | 4 | as counts",
                "counts | 2 | 8 | samples_per_slot: a slot holds a pulse's 8 repeats"
            })
    void valuesThatAreNoCountsAreRefusedByName(String name, double value, int repeats, String words) {
        Path file = folder.resolve("bad.npz");
        ArrayFiles.write(
                file,
                Map.of(
                        "waveforms",
                        NdArray.of(PLAIN.codes(), 2, 15),
                        name,
                        NdArray.complex(i -> new Complex(value, value), 20, 3, 15),
                        "thresholds",
                        NdArray.real(i -> 0),
                        "repeats",
                        NdArray.real(i -> repeats),
                        "samples_per_slot",
                        NdArray.real(i -> 60)),
                Map.of());
        String message = assertThrows(InputException.class, () -> CaptureFiles.load(file))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aWalkTowardTheRadarKeepsSpeedsPositiveAway() {
        assertEquals(-PLAIN.velocityOf(0.2).orElseThrow(), CHIP.velocityOf(0.2).orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
    void aMaximalLengthCodeHasEverySidelobeAtMinusOne(int degree) {
        int length = (1 << degree) - 1;
        ComplexMatrix codes = Waveforms.mSequence(2, length);
        assertEquals(codes.get(0, 0), codes.get(1, length / 2));
        for (int lag : IntStream.range(1, length)
                .filter(each -> each < 4 || length % each == 0)
                .toArray()) {
            assertEquals(
                    -1,
                    length
                            * IntStream.range(0, length)
                                    .mapToDouble(l -> codes.re(0, l) * codes.re(0, (l + lag) % length))
                                    .sum(),
                    1e-6);
        }
    }
}
