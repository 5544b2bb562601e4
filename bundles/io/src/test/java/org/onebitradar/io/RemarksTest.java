package org.onebitradar.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Recorded;

class RemarksTest {
    @TempDir
    Path folder;

    private Remarks read(Path file, boolean transposed) {
        Remarks remarks = new Remarks();
        CaptureFiles.read(file, MatrixLayout.USUAL.withTransposed(transposed), remarks);
        return remarks;
    }

    @ParameterizedTest
    @CsvSource({
        "4,20,false,1,4 virtual elements x 20,''",
        "20,4,false,1,20 virtual elements x 4,--transpose",
        "20,4,true,1,4 virtual elements x 20,''",
        "1,16,false,1,1 virtual elements x 16,--transpose",
        "16,1,false,1,16 virtual elements x 1,''",
        "4,20,false,0,4 virtual elements x 20,is real"
    })
    void aMatrixSaysHowItWasTaken(
            int rows, int columns, boolean transposed, double imaginary, String note, String warning) {
        CaptureFiles.writeSnapshots(
                folder.resolve("x.mat"), ComplexMatrix.of(rows, columns, (i, j) -> new Complex(i + j, imaginary)));
        Remarks remarks = read(folder.resolve("x.mat"), transposed);
        assertTrue(remarks.notes().toString().contains(note), remarks.notes().toString());
        assertTrue(
                warning.isEmpty()
                        ? remarks.warnings().isEmpty()
                        : remarks.warnings().toString().contains(warning),
                remarks.warnings().toString());
    }

    @Test
    void nanInAMatrixIsAMissingSample() throws IOException {
        Path file = Files.writeString(folder.resolve("x.csv"), "1+i,2,(nan+0j)\nNaN,5,6\n");
        Remarks remarks = new Remarks();
        Recorded read = CaptureFiles.load(file, MatrixLayout.USUAL, remarks);
        assertEquals("{1, 4}", read.observation().readings().lost().toString());
        assertEquals(5, read.observation().readings().re(3));
        assertTrue(remarks.warnings().toString().contains("2 of the 6 samples are NaN"));
        assertEquals(
                "{2, 3}",
                CaptureFiles.load(file, MatrixLayout.USUAL.withTransposed(true), remarks)
                        .observation()
                        .readings()
                        .lost()
                        .toString());
        // What has no room for them must not take them as zeros.
        for (Executable use : List.<Executable>of(
                () -> CaptureFiles.read(file),
                () -> CaptureFiles.readSnapshots(file, Optional.empty()),
                () -> CaptureFiles.save(folder.resolve("x.npz"), read, ""),
                () -> CaptureFiles.load(Files.writeString(folder.resolve("none.csv"), "nan,nan")))) {
            assertTrue(assertThrows(InputException.class, use).getMessage().contains("NaN"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "65533+2j;4+65535j;nan,2,65535 for -1",
        "32765+32770j;32772+32767j;nan,2,about 32768",
        "32765;32772;nan,0,about 32768"
    })
    void unsignedWordsAreMadeSigned(String row, double imaginary, String warning) throws IOException {
        Remarks remarks = new Remarks();
        assertEquals(
                new Complex(-3, imaginary),
                CaptureFiles.load(Files.writeString(folder.resolve("x.csv"), row), MatrixLayout.USUAL, remarks)
                        .observation()
                        .readings()
                        .get(0));
        assertTrue(remarks.warnings().toString().contains(warning));
    }

    @Test
    void transposingDoesNotConjugate() {
        CaptureFiles.writeSnapshots(folder.resolve("x.npy"), ComplexMatrix.of(3, 2, Complex::new));
        assertEquals(
                new Complex(2, 1),
                CaptureFiles.readSnapshots(
                                folder.resolve("x.npy"), MatrixLayout.USUAL.withTransposed(true), new Remarks())
                        .get(1, 2));
    }

    @Test
    void aNameThatIsNearlyOursIsPointedOut() {
        ArrayFiles.write(
                folder.resolve("a.npz"),
                Map.of(
                        "waveforms",
                        NdArray.real(i -> 1, 1, 2),
                        "samples",
                        NdArray.real(i -> i, 3, 2, 2),
                        "noise_sigam",
                        NdArray.real(i -> 1),
                        "temperature",
                        NdArray.real(i -> 20)),
                Map.of());
        assertEquals(
                List.of("The array 'noise_sigam' was not read. If it is meant as 'noise_sigma', rename it."),
                read(folder.resolve("a.npz"), false).warnings());
    }

    @Test
    void anotherEncodingIsWarnedOf() throws IOException {
        Remarks remarks = new Remarks();
        assertEquals(
                List.of("Gr\u00f6\u00dfe"),
                TextFiles.lines(
                        Files.writeString(folder.resolve("a"), "Gr\u00f6\u00dfe", StandardCharsets.ISO_8859_1),
                        remarks));
        assertTrue(remarks.warnings().toString().contains("not UTF-8"));
    }
}
