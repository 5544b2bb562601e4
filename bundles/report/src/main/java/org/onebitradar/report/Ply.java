package org.onebitradar.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.onebitradar.io.formats.FileAccess;

/** Points as a text PLY file, which point-cloud viewers open. It cannot hold a point whose place is unknown. */
final class Ply implements RowFile {
    /** The keys that are written. Viewers know the first three as x, y and z. */
    static final List<String> KEYS =
            List.of("x_m", "y_m", "z_m", "velocity_mps", "magnitude", "snr_db", "frame", "one_bit");

    private final Path file;
    private boolean begun;
    private long points;
    private long placeless;

    Ply(Path file) {
        this.file = file;
    }

    @Override
    public void add(String input, List<String> keys, List<Fields> rows) {
        if (!begun) {
            FileAccess.write(file, out -> out.write(heading()));
            begun = true;
        }
        List<String> lines = rows.stream()
                .filter(row -> KEYS.stream().limit(3).allMatch(key -> Double.isFinite(row.number(key))))
                .map(row -> KEYS.stream()
                        .map(key -> (float) row.number(key))
                        .map(value -> Float.toString(Float.isFinite(value) ? value : 0))
                        .collect(Collectors.joining(" ", "", "\n")))
                .toList();
        points += lines.size();
        placeless += rows.size() - lines.size();
        FileAccess.append(file, 0, out -> out.write(String.join("", lines).getBytes(US_ASCII)));
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(heading());
        } catch (IOException e) {
            throw FileAccess.unwritable(file, e);
        }
    }

    @Override
    public List<String> finish() {
        return placeless == 0
                ? List.of()
                : List.of(placeless + " of " + (points + placeless)
                        + " points have no angle, and so no place, and are left out. A .csv or a .mat has them all.");
    }

    // Spaces in the comment keep its length, so that it can be written again in place.
    private byte[] heading() {
        return ("ply\nformat ascii 1.0\ncomment metres: x across, y ahead, z up"
                        + " ".repeat(20 - Long.toString(points).length())
                        + "\nelement vertex " + points + "\n"
                        + KEYS.stream()
                                .map(key -> "property float " + key.replaceFirst("^([xyz])_m$", "$1") + "\n")
                                .collect(Collectors.joining())
                        + "end_header\n")
                .getBytes(US_ASCII);
    }
}
