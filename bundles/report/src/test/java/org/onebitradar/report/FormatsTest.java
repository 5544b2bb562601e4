package org.onebitradar.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.InputException;

class FormatsTest {
    @TempDir
    Path folder;

    @Test
    void usersTextStaysText() {
        assertEquals(
                List.of("'=1+1", "-2.5", "a,\"b\"", "", "Inf"),
                Csv.cells(Csv.line(List.of("=1+1", "-2.5", "a,\"b\"", Double.NaN, Double.POSITIVE_INFINITY))));
        assertEquals(
                "{\"a\":[\"\\u00E9\\\"\",null,2]}",
                Json.of(new Fields().with("a", List.of("\u00e9\"", Double.NaN, 2))));
        assertEquals(
                List.of("  name", "  ?[2J"),
                new Table()
                        .column("name", "a", "%s")
                        .column("absent", "b", "%s")
                        .of(List.of(new Fields().with("a", "\u001b[2J")))
                        .lines()
                        .toList());
    }

    @Test
    void aTableTakesKeysThatComeLate() throws IOException {
        for (String name : List.of("out.csv", "out.mat")) {
            ResultTable table = new ResultTable(folder.resolve(name), List.of(), List.of("nsf"));
            table.add("a", List.of(new Fields().with("nsf", 0.25)));
            table.add("b", List.of(new Fields().with("nsf", 0.5).with("group", 1)));
            table.write();
        }
        assertEquals("file,nsf,group\na,0.25,\nb,0.5,1\n", Files.readString(folder.resolve("out.csv")));
        assertEquals(
                2,
                ArrayFiles.read(
                                folder.resolve("out.mat"),
                                arrays -> arrays.require("file_index").get(1))
                        .re());
    }

    private static Fields point(double x) {
        return new Fields().with("x_m", x).with("y_m", 2).with("z_m", 0);
    }

    @Test
    void rowsAreOnDiskBeforeTheEndAndAnEarlierFileStaysUntilThen() throws IOException {
        for (String name : List.of("out.csv", "out.ply", "out.mat")) {
            Path file = Files.writeString(folder.resolve(name), "earlier");
            new ResultTable(file, List.of(), Ply.KEYS).write();
            assertEquals("earlier", Files.readString(file));
            new ResultTable(file, List.of(), Ply.KEYS).add("a", List.of(point(0.5), point(1.5)));
        }
        assertEquals(
                "a,1.5,2,0,,,,,", Files.readAllLines(folder.resolve("out.csv")).get(2));
        assertTrue(Files.readAllLines(folder.resolve("out.ply")).contains("element vertex 2"));
        assertEquals(1.5, column("x_m").get(1).re());
    }

    @Test
    void aLongMatKeepsEveryRowThroughItsRewritings() {
        ResultTable table = new ResultTable(folder.resolve("out.mat"), List.of(), List.of());
        for (int input = 0; input < 3; input++) {
            table.add(
                    "\u00e9" + input,
                    Collections.nCopies(40_000, new Fields().with("a", input).with(input == 0 ? "a" : "b", input)));
        }
        table.write();
        assertEquals(
                List.of(0.0, 1.0, 2.0, Double.NaN, 1.0, 2.0),
                Stream.of(column("a"), column("b"))
                        .flatMap(values -> Stream.of(39_999, 40_000, 119_999)
                                .map(row -> values.get(row).re()))
                        .toList());
    }

    private NdArray column(String key) {
        return ArrayFiles.read(folder.resolve("out.mat"), arrays -> arrays.require(key));
    }

    @Test
    void aPointWithNoPlaceIsLeftOutOfAPlyAndCounted() throws IOException {
        ResultTable table = new ResultTable(folder.resolve("out.ply"), List.of(), Ply.KEYS);
        table.add("a", List.of(point(Double.NaN), point(0.5)));
        table.add("a", Collections.nCopies(10, point(1)));
        assertTrue(table.write().get(0).startsWith("1 of 12 points have no angle"));
        List<String> lines = Files.readAllLines(folder.resolve("out.ply"));
        assertTrue(lines.contains("element vertex 11"));
        assertEquals(11, lines.size() - 1 - lines.indexOf("end_header"));
        assertTrue(lines.get(lines.size() - 11).startsWith("0.5 2.0 0.0"));
    }

    @Test
    void aPlaceThatCannotBeWrittenIsRefusedAtOnce() throws IOException {
        Path out = Files.writeString(folder.resolve("file"), "").resolve("out.csv");
        assertTrue(assertThrows(InputException.class, () -> new ResultTable(out, List.of(), List.of()))
                .getMessage()
                .contains("out.csv: cannot be written"));
    }
}
