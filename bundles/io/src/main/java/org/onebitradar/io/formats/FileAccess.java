package org.onebitradar.io.formats;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.UUID;
import org.onebitradar.model.InputException;

/** Reading and writing whose failures name the file, and writing that never leaves half a file. */
public final class FileAccess {
    private FileAccess() {}

    /** Makes a value from a file. */
    @FunctionalInterface
    public interface Reading<T> {
        T get() throws IOException;
    }

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static <T> T read(Path file, Reading<T> reading) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException("this is a folder, not a file");
            }
            return reading.get();
        } catch (InputException e) {
            throw e.in(file);
        } catch (IOException e) {
            throw new InputException(file + ": " + reason(e), e);
        }
    }

    /** Writes beside the file, then renames. Missing folders are made. */
    public static void write(Path file, Content content) {
        requireWritable(file);
        try {
            if (Workspace.current().held(file).isPresent()) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                content.writeTo(bytes);
                Workspace.current().replace(file, bytes.toByteArray());
                return;
            }
            // Through a link, it is the link's target that is replaced.
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path temporary = target.resolveSibling(".onebit-" + UUID.randomUUID() + ".tmp");
            Files.createDirectories(target.getParent());
            try {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
                    content.writeTo(out);
                }
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public static InputException unwritable(Path file, IOException cause) {
        return new InputException(file + ": cannot be written: " + reason(cause), cause);
    }

    /** Adds all of some content to a file or none, in place of its last {@code tail} bytes. It returns where the content begins. */
    public static long append(Path file, int tail, Content content) {
        // Ctrl-C would close a channel in the middle of a write.
        try (RandomAccessFile out = new RandomAccessFile(file.toRealPath().toFile(), "rw")) {
            long start = out.length() - tail;
            byte[] replaced = new byte[tail];
            out.seek(start);
            out.readFully(replaced);
            out.seek(start);
            try {
                OutputStream stream = new BufferedOutputStream(new FileOutputStream(out.getFD()), 1 << 16);
                content.writeTo(stream);
                stream.flush();
            } catch (IOException e) {
                out.setLength(start + tail);
                out.seek(start);
                out.write(replaced);
                throw e;
            }
            return start;
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Refuses, before long work, an output that plainly cannot be written or that would replace an input. */
    public static void requireWritable(Path file, Path... inputs) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + ": cannot be written: it is a folder or a device");
        }
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && read(file, () -> Files.isSameFile(file, input))) {
                throw new InputException(file + ": this is also an input, and would be lost; choose another name");
            }
        }
    }

    /** The file's extension in lower case, which must be one of those given. */
    public static String extension(Path file, String... allowed) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(allowed)
                .filter(extension -> name.endsWith("." + extension))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(file + ": the name must end in ." + String.join(" or .", allowed)));
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a folder";
        }
        return e instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : String.valueOf(e.getMessage());
    }

    /** A name from a user's text as a path, in the command's {@link Workspace}. */
    public static Path path(String name) {
        return Workspace.current().resolve(name);
    }
}
