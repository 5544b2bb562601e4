package org.onebitradar.io.formats;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.onebitradar.model.InputException;

/** NumPy's .npz: a zip of .npy files. */
final class Npz {
    private static final int MAX_ARRAYS = 10_000;

    private final NamedArrays arrays = new NamedArrays(true);
    private long total;

    private Npz() {}

    static NamedArrays read(Path file) throws IOException {
        Npz npz = new Npz();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.size() > MAX_ARRAYS) {
                throw new InputException("too large: " + zip.size() + " arrays, and the limit is " + MAX_ARRAYS);
            }
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    npz.add(entry, in);
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new InputException("the .npz is damaged or cut off (" + e.getMessage() + ")", e);
        }
        return npz.arrays;
    }

    /** From memory. Each entry must state its size before its data, as NumPy's do. */
    static NamedArrays read(byte[] content) throws IOException {
        Npz npz = new Npz();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(content))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                npz.add(entry, zip);
            }
        }
        return npz.arrays;
    }

    private void add(ZipEntry entry, InputStream in) throws IOException {
        String name = entry.getName().replaceFirst("\\.npy$", "");
        try {
            total += Math.min(Math.max(0, entry.getSize()), Long.MAX_VALUE / MAX_ARRAYS);
            Limits.requireArray(0, total);
            if (entry.getName().endsWith(".npy") && !name.startsWith("__MACOSX")) {
                addArray(name, entry, new CheckedInputStream(in, new CRC32()));
            }
        } catch (InputException e) {
            throw e.in(name);
        } catch (ZipException | EOFException e) {
            throw new InputException(name + ": damaged or cut off (" + e.getMessage() + ")", e);
        }
    }

    private void addArray(String name, ZipEntry entry, CheckedInputStream in) throws IOException {
        Npy npy = Npy.header(in);
        if (!npy.numeric()) {
            arrays.putUnusable(name, npy.notNumeric());
            return;
        }
        // The zip's own size is only a claim. Holding the data to it stops a bomb that understates it.
        npy.requireBytes(entry.getSize() - npy.offset());
        arrays.put(name, npy.read(in));
        if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
            throw new InputException("damaged: its length or its checksum is wrong");
        }
    }

    static void write(Map<String, NdArray> arrays, Map<String, String> texts, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, NdArray> array : arrays.entrySet()) {
                Npy.write(array.getValue(), begin(zip, array.getKey()));
            }
            for (Map.Entry<String, String> text : texts.entrySet()) {
                Npy.write(text.getValue(), begin(zip, text.getKey()));
            }
        }
    }

    private static OutputStream begin(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name + ".npy");
        // A fixed date, so that the same seed gives the same bytes.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        return zip;
    }
}
