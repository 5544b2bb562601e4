package org.onebitradar.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;

class ThirdVersionTest {
    private static final int LENGTH = 11;

    @TempDir
    Path folder;

    private static CodedRadar radar() {
        return CodedRadar.of(Waveforms.qpsk(2, LENGTH, new SplittableRandom(1)), Schedule.full(2, 3, 5));
    }

    private static Observation bits(CodedRadar radar, Function<Readings, Thresholds> thresholds) {
        SplittableRandom random = new SplittableRandom(2);
        Readings signs = Readings.ofSigns(radar, part -> random.nextBoolean());
        return Observation.of(radar, signs, thresholds.apply(signs));
    }

    private static Thresholds stored(Extent stored, int hold) {
        return Thresholds.of(
                radar().extent(),
                stored,
                hold,
                ComplexMatrix.of(stored.rows(), stored.samples(), (i, j) -> new Complex(i + 0.1 * j, -j))
                        .entries());
    }

    private Path saved(Observation capture, String name, boolean packed) {
        Path file = folder.resolve(name);
        Recorded recorded = Recorded.of(capture, Optional.empty());
        CaptureFiles.save(file, recorded, "", packed);
        Remarks remarks = new Remarks();
        assertEquals(recorded, CaptureFiles.load(file, MatrixLayout.USUAL, remarks));
        assertEquals(List.of(), remarks.warnings());
        return file;
    }

    private static String shape(Path file, String name) {
        return ArrayFiles.read(file, arrays -> arrays.require(name).toString());
    }

    private static double version(Path file) {
        return ArrayFiles.read(
                file, arrays -> arrays.require("format_version").get(0).re());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.npz", "a.mat"})
    void everyNewArrayComesBack(String name) {
        CodedRadar radar = CodedRadar.of(
                        Waveforms.qpsk(2, 4 * LENGTH, new SplittableRandom(1)),
                        4,
                        Schedule.full(2, 3, 5)
                                .with(Antennas.standard(2, 3).withHeights(List.of(0.0, 1.0), List.of(0.0, 0.5, 0.0))))
                .with(new Window(LENGTH, LENGTH, true, OptionalDouble.empty()))
                .withSamplesPerSlot(OptionalDouble.of(20))
                .withTxCodes(Optional.of(ComplexMatrix.of(5, 2, (p, m) -> new Complex(p, m))))
                .withRealSamples(true);
        Observation capture = bits(radar, signs -> Thresholds.constant(radar.extent(), new Complex(0.5, 0)))
                .withTime(OptionalDouble.of(7));
        assertEquals(3, version(saved(capture, name, false)));
        assertEquals("5 x 3 x 2", shape(saved(capture, name, true), "packed_signs"));
    }

    @ParameterizedTest
    @CsvSource({
        "5, 1, 1, 1, 5 x 1 x 1",
        "1, 3, 11, 1, 1 x 3 x 11",
        "5, 3, 3, 4, 5 x 3 x 3",
        "1, 1, 1, 1, 1 x 1 x 1",
        "5, 3, 11, 1, 5 x 3 x 11"
    })
    void packingFindsTheShortFormOfFullThresholds(int pulses, int receivers, int samples, int hold, String shape) {
        Observation capture = bits(
                radar(),
                signs -> Thresholds.of(
                        radar().extent(),
                        stored(new Extent(pulses, receivers, samples), hold)
                                .toMatrix(LENGTH)
                                .entries()));
        assertEquals(1, version(saved(capture, "plain.npz", false)));
        assertEquals(shape, shape(saved(capture, "packed.npz", true), "thresholds"));
    }

    @Test
    void aServoIsStoredAsItsFirstPulse() {
        Observation capture = bits(
                radar(),
                signs -> Thresholds.of(
                        radar().extent(),
                        Thresholds.constant(radar().extent(), new Complex(1, 2))
                                .following(signs, 0.25)
                                .toMatrix(LENGTH)
                                .entries()));
        assertEquals("1 x 3 x 11", shape(saved(capture, "servo.npz", true), "thresholds"));
    }

    // As np.packbits([1, 0, 0, 1, 1, 1]) gives it.
    @Test
    void theFirstBitOfAByteIsItsHighest() {
        Path file = folder.resolve("own.npz");
        ArrayFiles.write(
                file,
                Map.of(
                        "waveforms",
                        NdArray.real(i -> 1, 1, 3),
                        "packed_signs",
                        NdArray.bytes(i -> 156, 1, 1, 1),
                        "window",
                        NdArray.real(i -> 3),
                        "thresholds",
                        NdArray.real(i -> 0)),
                Map.of());
        Readings signs = CaptureFiles.load(file).observation().readings();
        assertEquals(
                List.of(new Complex(1, -1), new Complex(-1, 1), new Complex(1, 1)),
                IntStream.range(0, 3).mapToObj(signs::get).toList());
    }
}
