package org.onebitradar.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Timing;
import org.onebitradar.model.Waveforms;

class CaptureFilesTest {
    static final Path DATA = Path.of(System.getProperty("onebit.root"), "integration-tests/data");

    @TempDir
    Path folder;

    private static Recording tiny() {
        return CaptureFiles.read(DATA.resolve("tiny-noisy.npz"));
    }

    @Test
    void numpyAndMatlabFilesOfOneCaptureAgree() {
        assertEquals(
                CaptureFiles.read(DATA.resolve("standard-20db-gaussian.npz")),
                CaptureFiles.read(DATA.resolve("standard-20db-gaussian.mat")));
    }

    @Property(tries = 40, seed = "1")
    void anyShapeComesBackWhole(
            @ForAll @IntRange(min = 1, max = 3) int tx,
            @ForAll @IntRange(min = 1, max = 3) int rx,
            @ForAll @IntRange(min = 1, max = 3) int slots,
            @ForAll @IntRange(min = 1, max = 3) int samples,
            @ForAll boolean mat,
            @ForAll boolean bits)
            throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Radar radar = new Radar(
                Waveforms.qpsk(tx, samples, random),
                Schedule.full(tx, rx, slots).thinned(1, Math.max(1, rx - 1), Math.min(2, slots), random),
                Optional.of(new Timing(7e10, 1e-4)));
        Scene scene = Scene.atSnr(radar, Scene.standardTargets(random).subList(0, tx - 1), 3);
        ComplexMatrix noisy = scene.illumination().receive(random);
        Capture capture = bits
                ? new Capture.OneBit(
                        radar, Quantizer.signs(scene.illumination().echo(), noisy), noisy, OptionalDouble.of(0.5))
                : new Capture.HighBit(radar, noisy, OptionalDouble.empty());
        Recording recording = new Recording(capture, Optional.of(scene.targets()));
        Path file = Files.createTempFile("capture", mat ? ".mat" : ".npz");
        try {
            CaptureFiles.write(file, recording, "made by a test");
            assertEquals(recording, CaptureFiles.read(file));
        } finally {
            Files.delete(file);
        }
    }

    static Stream<org.junit.jupiter.params.provider.Arguments> damage() {
        return Stream.of(
                change("signs", array -> null, "signs: missing"),
                change(
                        "signs",
                        array -> NdArray.complex(i -> new Complex(1, 0), array.shape()),
                        "must each be +1 or -1"),
                change(
                        "thresholds",
                        array -> NdArray.real(i -> i == 3 ? Double.NaN : 0, array.shape()),
                        "thresholds: NaN or infinity at [0, 0, 3]"),
                change("thresholds", array -> NdArray.real(i -> 0, 2, 2), "thresholds: expected"),
                change("format_version", array -> NdArray.real(i -> 5), "format_version: 5 is newer"),
                change("waveforms", array -> NdArray.real(i -> 1, array.length(1), array.length(0)), "waveforms: is"),
                change("tx_mask", array -> NdArray.real(i -> 2, array.shape()), "tx_mask: a mask holds only 0 and 1"),
                change(
                        "signs",
                        array -> NdArray.complex(
                                i -> new Complex(1, 1), array.length(2), array.length(1), array.length(0)),
                        "transposed"),
                change("signs", array -> NdArray.real(i -> 0, 0, 2), "signs: empty"),
                change("pulse_mask", array -> NdArray.real(i -> 1, 2, 2), "pulse_mask: expected a vector"),
                change("pulse_mask", array -> NdArray.real(i -> 0, array.shape()), "no pulse was sent"),
                change("waveforms", array -> NdArray.real(i -> 1, 2, 2, 2), "waveforms: expected M x L"),
                change("waveforms", array -> NdArray.real(i -> 1e-70, array.shape()), "rescale them"),
                change("rx_mask", array -> NdArray.mask(i -> i != 0, array.shape()), "same number of receivers"),
                change("noise_sigma", array -> NdArray.complex(i -> new Complex(1, 1)), "must be real"),
                change("noise_sigma", array -> NdArray.real(i -> -1), "noise_sigma"),
                change("true_ndf", array -> NdArray.real(i -> 0, 9), "true_ndf: expected"));
    }

    private static org.junit.jupiter.params.provider.Arguments change(
            String name, UnaryOperator<NdArray> change, String message) {
        return org.junit.jupiter.params.provider.Arguments.of(name, change, message);
    }

    @ParameterizedTest
    @MethodSource("damage")
    void badArraysAreNamed(String name, UnaryOperator<NdArray> change, String words) {
        Path file = folder.resolve("bad.npz");
        CaptureFiles.write(file, tiny());
        Map<String, NdArray> arrays = new HashMap<>();
        for (String key :
                "format_version waveforms pulse_mask tx_mask rx_mask signs thresholds noise_sigma true_nsf true_ndf true_amplitude"
                        .split(" ", -1)) {
            arrays.put(key, ArrayFiles.read(file, all -> all.require(key)));
        }
        arrays.compute(name, (key, array) -> change.apply(array));
        ArrayFiles.write(file, arrays, Map.of());
        String message = assertThrows(InputException.class, () -> CaptureFiles.read(file))
                .getMessage();
        assertTrue(message.startsWith(file + ": ") && message.contains(words), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard-20db-gaussian.npz", "standard-20db-gaussian.mat"})
    void aCutOffFileIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(DATA.resolve(name));
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));
        assertTrue(assertThrows(InputException.class, () -> CaptureFiles.read(file))
                .getMessage()
                .contains("cut off"));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("kept.txt"), "old");
        assertThrows(
                InputException.class,
                () -> FileAccess.write(file, out -> {
                    out.write(1);
                    throw new IOException("disk full");
                }));
        assertEquals("old", Files.readString(file));
        assertEquals(1, folder.toFile().list().length);
    }
}
