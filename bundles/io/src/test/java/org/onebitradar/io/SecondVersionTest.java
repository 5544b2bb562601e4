package org.onebitradar.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Target;

/** Positions, gains and levels in capture files. The arrays are built here by the names and shapes that users write. */
class SecondVersionTest {
    @TempDir
    Path folder;

    /** One pulse of two samples, from two transmitters to two receivers. */
    private Path file(Map<String, NdArray> more) {
        Map<String, NdArray> arrays = new HashMap<>();
        arrays.put("waveforms", NdArray.real(i -> i % 3 == 0 ? 1 : 0, 2, 2));
        arrays.put("samples", NdArray.complex(i -> new Complex(i < 2 ? -1 : 3, 1), 1, 2, 2));
        arrays.putAll(more);
        Path file = folder.resolve("own.npz");
        ArrayFiles.write(file, arrays, Map.of());
        return file;
    }

    private static NdArray row(double... values) {
        return NdArray.real(i -> values[i], 1, values.length);
    }

    @Test
    void positionsAndGainsShapeTheEcho() {
        Radar radar = CaptureFiles.read(file(Map.of(
                        "tx_positions", row(0, 2.5),
                        "rx_positions", row(-1, 0.25),
                        "rx_gains", NdArray.complex(i -> i == 0 ? new Complex(1, 0) : new Complex(0, 2), 2))))
                .capture()
                .radar();
        Complex echo =
                radar.echo(List.of(new Target(0.1, 0, new Complex(1, 0)))).get(1, 1);
        assertEquals(
                0,
                echo.minus(Complex.polar(2, Math.PI / 2 + 2 * Math.PI * 0.1 * 2.75))
                        .abs(),
                1e-12);
    }

    @Test
    void thresholdsAreAddedBackOnlyBesideLevels() {
        Capture.HighBit converted =
                (Capture.HighBit) CaptureFiles.read(file(Map.of("levels", row(-3, -1, 1, 3), "thresholds", row(0.25))))
                        .capture();
        assertEquals(new Complex(-0.75, 1), converted.samples().get(0, 0));
        assertEquals(
                List.of(-3.0, -1.0, 1.0, 3.0),
                converted.converter().orElseThrow().levels());
        Capture.HighBit plain = (Capture.HighBit)
                CaptureFiles.read(file(Map.of("thresholds", row(0.25)))).capture();
        assertEquals(new Complex(-1, 1), plain.samples().get(0, 0));
    }

    static Stream<Arguments> versions() {
        return Stream.of(
                Arguments.of(Map.of(), 1),
                Arguments.of(Map.of("tx_positions", row(0, 2), "periodic", row(0), "levels", row()), 1),
                Arguments.of(Map.of("tx_positions", row(0, 2.5)), 2),
                Arguments.of(Map.of("tx_gains", row(1, -2)), 2),
                Arguments.of(Map.of("periodic", row(1)), 2),
                Arguments.of(Map.of("sample_rate_hz", row(1e8)), 2),
                Arguments.of(Map.of("levels", row(-1, 1, 3)), 2),
                Arguments.of(Map.of("levels", row(-1, 1, 3), "thresholds", NdArray.real(i -> i / 0.3, 1, 2, 2)), 2));
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aFileComesBackWholeInTheLeastVersionThatHoldsIt(Map<String, NdArray> more, int version) {
        Recording recording = CaptureFiles.read(file(more));
        for (String name : List.of("a.npz", "a.mat")) {
            Path out = folder.resolve(name);
            CaptureFiles.write(out, recording);
            assertEquals(recording, CaptureFiles.read(out));
            assertEquals(
                    new Complex(version, 0),
                    ArrayFiles.read(out, all -> all.require("format_version").get(0)));
        }
    }

    static Stream<Arguments> damage() {
        return Stream.of(
                Arguments.of("tx_positions", row(0, 1, 2), "each of the 2 antennas, found 3"),
                Arguments.of("rx_positions", row(0, Double.NaN), "NaN"),
                Arguments.of("rx_positions", NdArray.complex(i -> new Complex(i, 1), 2), "must be real"),
                Arguments.of("rx_positions", NdArray.real(i -> i, 2, 2), "expected a vector"),
                Arguments.of("rx_gains", row(0, 0), "largest magnitude is 0"),
                Arguments.of("levels", row(3, 1, -1), "ascending"),
                Arguments.of("levels", row(1), "expected 2 to 256"),
                Arguments.of("levels", row(-1, 1), "each part must be one of"),
                Arguments.of("sample_rate_hz", row(-1), "positive"),
                Arguments.of("periodic", row(2), "0 or 1"),
                Arguments.of("format_version", row(1.5), "not a version"));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void aBadArrayIsNamed(String name, NdArray array, String words) {
        Path file = file(Map.of(name, array));
        assertRefused(() -> CaptureFiles.read(file), file + ": ", name, words);
    }

    @Test
    void aVastApertureIsRefused() {
        Path file = file(Map.of("rx_positions", row(0, 1e6), "pulse_mask", row(1, 0, 0, 0, 0)));
        assertRefused(() -> CaptureFiles.read(file), "rx_positions", "aperture of 1000003");
    }

    @Test
    void onlyAMatrixTakesASpacing() {
        Target target = new Target(0.2, 0.1, new Complex(1, 0));
        Path matrix = folder.resolve("x.npy");
        for (double spacing : new double[] {0.3, 1}) {
            CaptureFiles.writeSnapshots(
                    matrix,
                    ComplexMatrix.of(4, 3, (n, q) -> Complex.polar(1, 2 * Math.PI * (n * spacing * 0.4 + q * 0.1))));
            Capture.HighBit capture =
                    (Capture.HighBit) CaptureFiles.read(matrix, Optional.empty(), OptionalDouble.of(spacing))
                            .capture();
            assertEquals(
                    0,
                    capture.radar()
                            .echo(List.of(target))
                            .minus(capture.samples())
                            .norm(),
                    1e-12);
        }
        assertRefused(
                () -> CaptureFiles.read(file(Map.of()), Optional.empty(), OptionalDouble.of(0.5)),
                "spacing",
                "this is a capture");
    }

    @Test
    void positionsBesideAMatrixAreNotPassedOver() {
        Path file = folder.resolve("x.npz");
        ArrayFiles.write(file, Map.of("X", NdArray.real(i -> i, 2, 3), "rx_positions", row(0, 3)), Map.of());
        assertRefused(() -> CaptureFiles.read(file), "rx_positions", "--variable");
    }

    private static void assertRefused(Runnable reading, String... words) {
        String message = assertThrows(InputException.class, reading::run).getMessage();
        assertTrue(Stream.of(words).allMatch(message::contains), message);
    }
}
