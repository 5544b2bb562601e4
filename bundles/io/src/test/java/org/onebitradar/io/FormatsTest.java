package org.onebitradar.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;

/** Files as people save them, and as damage leaves them. */
class FormatsTest {
    private static final Path DATA = CaptureFilesTest.DATA;
    private static final ComplexMatrix SMALL =
            ComplexMatrix.of(2, 2, new double[] {1.5, 0, -3, 0.25}, new double[] {-2, 1, 0, 40});

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tiny-noisy-v73.mat", "tiny-noisy-struct.mat", "tiny-noisy-mixed.npz"})
    void otherWritersFilesHoldTheSameCapture(String name) {
        assertEquals(CaptureFiles.read(DATA.resolve("tiny-noisy.npz")), CaptureFiles.read(DATA.resolve(name)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5-2i,0+1i\n-3+0i,0.25+40i\n",
                " (1.5e+00-2.0e+00j) (0.0e+00+1.0e+00j)\n (-3.0e+00+0.0e+00j) (2.5e-01+4.0e+01j)\n",
                "# from NumPy\n(1.5+-2j), (0+1j)\n(-3+0j), (0.25+40j)",
                ",0,1\n0,(1.5-2j),1j\n1,(-3+0j),(0.25+40j)\n",
                "0,1\n(1.5-2j),1j\n(-3+0j),(0.25+40j)\n",
                "sep=;\r\nBin 60;\r\n\r\n1,5-2i;i\r\n-3;0,25+40i\r\n",
                "\"1,5-2i\",i\n-3,\"0,25+40i\"\n",
                "Pulse 1\tPulse 2\n1.5-2I\t1I\n-3\t2.5E-1+4E1I\n",
                "   1.5 - 2i   0 + 1i\n  -3 + 0i   0.25 + 40i\n",
                " (1.5,-2) (0,1)\n (-3,0) (0.25,40)\n"
            })
    void complexNumbersAreReadInEverySpelling(String text) throws IOException {
        for (Charset encoding : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
            assertEquals(
                    SMALL,
                    CaptureFiles.readSnapshots(
                            Files.writeString(folder.resolve("x.csv"), text, encoding), Optional.empty()));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,5+2,5i,3,5+1i/1,5+2,5i,3,5+1i|commas are also decimal",
                "1,000;2/3;4|ambiguous",
                "1;2;3/4;5|line 2: 2 cells",
                "1+i;2/Inf;3|line 2, cell 1",
                "1,2/#NV,3/4,5|line 2, cell 1: '#NV' is a spreadsheet's error",
                "#VALUE!;2/1;3/4;5|line 1, cell 1",
                "1 2/3 4/#NUM! 5|line 3, cell 1",
                "1,2/####,3/4,5|line 2, cell 1",
                "1,2/,/4,5|line 2: all its cells are empty",
                "1\t2/\t/4\t5|line 2: all its cells are empty",
                "1+i/2//3/4|line 3: all its cells are empty",
                "(1.5,-2),(0,1)/(3,0),(4,1)|is not a number",
                "1;(1,234.50)/2;3|is not a number"
            })
    void aDoubtfulTableIsRefusedWithTheCause(String text, String words) throws IOException {
        assertRefused(Files.writeString(folder.resolve("x.csv"), text.replace('/', '\n')), words);
    }

    @Test
    void aRowThatStartsWithAnErrorIsNoComment() throws IOException {
        assertRefused(Files.writeString(folder.resolve("x.csv"), "1,2\n#N/A,3\n4,5\n"), "line 2, cell 1");
        assertRefused(Files.writeString(folder.resolve("x.csv"), "1\n#DIV/0!\n4\n"), "line 2, cell 1");
        Files.writeString(folder.resolve("x.csv"), "#####\n#Note!\n,\n1.5-2i,i\n\n#second row\n-3,0.25+40i\n,\n");
        assertEquals(SMALL, CaptureFiles.readSnapshots(folder.resolve("x.csv"), Optional.empty()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5,(422.44)\n2,3", "1,5;(422,44)\n2;3", "1.5\t (422.44)\n2\t3"})
    void aRealNumberInParenthesesIsNegative(String text) throws IOException {
        assertEquals(
                -422.44,
                CaptureFiles.readSnapshots(Files.writeString(folder.resolve("x.csv"), text), Optional.empty())
                        .get(0, 1)
                        .re());
    }

    @Test
    void aTableThatCannotFitIsRefusedUnparsed() throws IOException {
        // Its second cell would be refused if it were reached.
        assertRefused(
                Files.writeString(folder.resolve("x.csv"), ("1,x" + ",1".repeat(2998) + "\n").repeat(2000)),
                "too large");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void noInputStaysMapped() throws IOException {
        CaptureFiles.writeSnapshots(folder.resolve("x.npy"), SMALL);
        CaptureFiles.writeSnapshots(folder.resolve("x.mat"), SMALL);
        Files.copy(DATA.resolve("tiny-noisy-v73.mat"), folder.resolve("v73.mat"));
        // This one is too large to be held in the heap.
        try (RandomAccessFile large =
                new RandomAccessFile(folder.resolve("large.npy").toFile(), "rw")) {
            large.write(npy("|i1", "40000000,"));
            large.seek(large.length() + 39_999_999);
            large.write(7);
        }
        List<NamedArrays> open = Stream.of("x.npy", "x.mat", "v73.mat", "large.npy")
                .map(name -> ArrayFiles.read(folder.resolve(name), arrays -> arrays))
                .toList();
        assertEquals(
                List.of(),
                Files.readAllLines(Path.of("/proc/self/maps")).stream()
                        .filter(line -> line.contains(folder.toString()))
                        .toList());
        Files.write(folder.resolve("large.npy"), new byte[0]);
        assertEquals(7, open.get(3).pick(Optional.empty()).get(39_999_999).re());
    }

    @Test
    void picklesAndHugeClaimsAreRefusedUnread() throws IOException {
        assertRefused(Files.write(folder.resolve("a.npy"), npy("|O", "2, 2")), "never loaded");
        assertRefused(Files.write(folder.resolve("b.npy"), npy("<c16", "4000000000, 4000000000")), "too large");
        Path bomb = folder.resolve("c.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("signs.npy"));
            zip.write(npy("<c16", "20000000,"));
            for (int i = 0; i < 320; i++) {
                zip.write(new byte[1_000_000]);
            }
        }
        // This module's tests run in a heap of 256 MB.
        assertRefused(bomb, "too large");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tiny-noisy.npz",
                "tiny-noisy-mixed.npz",
                "tiny-noisy-struct.mat",
                "tiny-noisy-v73.mat",
                "writers/octave-v6.mat",
                "writers/octave-hdf5.mat",
                "writers/sparse-v73.mat",
                "plain.mat",
                "x.npy",
                "x.csv"
            })
    void everyMutationGivesAResultOrAClearError(String name) throws IOException {
        CaptureFiles.write(folder.resolve("plain.mat"), CaptureFiles.read(DATA.resolve("tiny-noisy.npz")));
        CaptureFiles.writeSnapshots(folder.resolve("x.npy"), SMALL);
        Files.writeString(folder.resolve("x.csv"), "Title\n\"1,5-2i\";i;(1,2)\n-3;2.5e-1+40j;7\n");
        byte[] whole = Files.readAllBytes((Files.exists(DATA.resolve(name)) ? DATA : folder).resolve(name));
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 8 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
            }

            Path file = Files.write(folder.resolve(trial + name.replace('/', '-')), bytes);
            try {
                assertTrue(CaptureFiles.read(file).capture().radar().rows() > 0);
            } catch (InputException e) {
                assertTrue(
                        e.getMessage().startsWith(file + ": ")
                                && !e.getMessage().contains("Exception"),
                        e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 20, "only " + refused + " were refused");
    }

    private static byte[] npy(String type, String shape) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
        return ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static void assertRefused(Path file, String words) {
        String message = assertThrows(InputException.class, () -> CaptureFiles.read(file))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
