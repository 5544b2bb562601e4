package org.onebitradar.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.InputException;

/** Files of arrays. Reading goes by what a file holds, and writing by its extension. */
public final class ArrayFiles {
    private ArrayFiles() {}

    /** Reads the arrays and makes something of them. Any complaint on the way is led by the file's name. */
    public static <T> T read(Path file, Function<NamedArrays, T> meaning) {
        return read(file, new Remarks(), meaning);
    }

    public static <T> T read(Path file, Remarks remarks, Function<NamedArrays, T> meaning) {
        return FileAccess.read(file, () -> meaning.apply(arrays(file, remarks)));
    }

    private static NamedArrays arrays(Path file, Remarks remarks) throws IOException {
        Optional<byte[]> held = Workspace.current().held(file);
        if (held.isPresent()) {
            return Npz.read(held.get());
        }
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(516), StandardCharsets.ISO_8859_1);
        }
        if (start.isEmpty()) {
            throw new InputException("the file is empty");
        }
        if (start.startsWith("PK")) {
            return Npz.read(file);
        }
        if (start.startsWith("\u0093NUMPY")) {
            return NamedArrays.only(Npy.read(file));
        }
        // MATLAB puts its heading before the HDF5 file, and not always with the version 7.3.
        if (start.startsWith("MATLAB 7.3") || start.startsWith("\u0089HDF") || start.startsWith("\u0089HDF", 512)) {
            return Hdf.read(file, start.startsWith("MATLAB"));
        }
        if (start.startsWith("MATLAB") || start.startsWith("IM", 126) || start.startsWith("MI", 126)) {
            return MatReader.read(file);
        }
        if (file.toString().matches("(?is).*\\.(csv|tsv|txt|dat)") && !start.startsWith("# Created by Octave")) {
            return NamedArrays.only(ComplexCsv.read(TextFiles.lines(file, remarks), remarks));
        }
        if (start.startsWith("# Created by Octave") || start.startsWith("Octave-1")) {
            throw new InputException("this is Octave's own format; use save -v7");
        }
        if (start.charAt(0) == 0x80) {
            throw new InputException("this is a Python pickle, which is never loaded; use np.savez");
        }
        throw new InputException("not a .npz, .npy, .mat (v5 or later), HDF5 or .csv file, or cut off"
                + (file.toString().endsWith(".bin") ? "; for a raw recording use the fmcw command" : ""));
    }

    /** Writes a .npz or a .mat.  */
    public static void write(Path file, Map<String, NdArray> arrays, Map<String, String> texts) {
        switch (FileAccess.extension(file, "npz", "mat")) {
            case "npz" -> FileAccess.write(file, out -> Npz.write(arrays, texts, out));
            default -> FileAccess.write(file, out -> MatWriter.write(arrays, texts, out));
        }
    }

    /** Writes a .npy, or a .mat with the one variable. */
    public static void write(Path file, String name, NdArray array) {
        switch (FileAccess.extension(file, "npy", "mat")) {
            case "npy" -> FileAccess.write(file, out -> Npy.write(array, out));
            default -> write(file, Map.of(name, array), Map.of());
        }
    }
}
