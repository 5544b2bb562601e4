package org.onebitradar.io.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** The files in integration-tests/data/writers, whose contents its README gives. */
class OtherWritersTest {
    private static final Path DATA = Path.of(System.getProperty("onebit.root"), "integration-tests/data/writers");

    @TempDir
    Path folder;

    private static void assertHolds(NamedArrays arrays, String name, String shape, double... real) {
        NdArray array = arrays.require(name);
        assertEquals(shape, array.toString());
        assertArrayEquals(
                real,
                IntStream.range(0, array.size())
                        .mapToDouble(i -> array.get(i).re())
                        .toArray(),
                0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-v6.mat", "octave-v7.mat", "octave-hdf5.mat", "sparse-v73.mat", "h5py.h5"})
    void theOneFullMatrixIsFoundAmongAllElse(String name) {
        NdArray matrix = ArrayFiles.read(
                DATA.resolve(name), arrays -> arrays.pick(Optional.of("X").filter(given -> !name.contains("v73"))));
        assertEquals("4 x 6", matrix.toString());
        IntStream.range(0, 24)
                .forEach(i -> assertEquals(
                        0,
                        matrix.get(i)
                                .minus(Complex.polar(1, 2 * Math.PI * (0.2 * Math.floorDiv(i, 6) - 0.3 * (i % 6))))
                                .abs(),
                        1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-v6.mat", "octave-v7.mat", "octave-hdf5.mat", "sparse-v73.mat"})
    void sparseArraysAreReadAndStructArraysRefused(String name) {
        NamedArrays arrays = ArrayFiles.read(DATA.resolve(name), all -> all);
        assertHolds(arrays, "S", "3 x 4", 1.5, 0, 0, 0, 0, 0, 0, 4, -2, 0, 0, 0);
        assertEquals(
                List.of(-3.0, 2.0),
                Stream.of(2, 3).map(i -> arrays.require("C").get(i).im()).toList());
        assertThrows(InputException.class, () -> arrays.require("many.a"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-v6.mat", "octave-v7.mat", "octave-hdf5.mat"})
    void octavesKindsAreWhatTheySay(String name) {
        NamedArrays arrays = ArrayFiles.read(DATA.resolve(name), all -> all);
        assertHolds(arrays, "L", "3 x 3", 1, 0, 0, 0, 1, 0, 0, 0, 1);
        assertHolds(arrays, "M", "2 x 3", 1, 0, 1, 0, 1, 1);
        assertHolds(arrays, "I", "2 x 2", 1, -2, 3, 4);
        assertHolds(arrays, "R", "1 x 4", 2, 5, 8, 11);
        assertHolds(arrays, "gain", "1 x 3", 1, 2, 3);
        Stream.of("note", "rows", "cells")
                .forEach(text -> assertTrue(assertThrows(InputException.class, () -> arrays.require(text))
                        .getMessage()
                        .startsWith(text + ": ")));
    }

    // After the header of 128 bytes come the tags of the matrix and of its flags, and then its class and the flags.
    @Test
    void aMaskIsWrittenAsALogicalOfBytes() throws IOException {
        ArrayFiles.write(folder.resolve("a.mat"), "mask", NdArray.mask(i -> i > 0, 3));
        assertEquals(
                0x0209,
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.mat"))).getInt(144));
    }
}
