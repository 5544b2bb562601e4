package org.onebitradar.testing.files;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.onebitradar.model.InputException;

/** Seeded damage to inputs. The properties {@code fuzz.tries} and {@code fuzz.seed} make a longer or another run. */
public final class Mutations {
    private static final String ALPHABET = "0123456789-.,;:=|[]#%\" \t\ne/";

    private Mutations() {}

    /** Asserts that each damaged text is read, or refused in plain words, and that both happen. */
    public static void assertClear(String text, Consumer<String> reader) {
        SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));
        int tries = Integer.getInteger("fuzz.tries", 600);
        int refused = 0;
        for (int trial = 0; trial < tries; trial++) {
            StringBuilder damaged = new StringBuilder(text);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(damaged.length());
                damaged.replace(
                        at,
                        at + random.nextInt(3),
                        String.valueOf(ALPHABET.charAt(random.nextInt(ALPHABET.length())))
                                .repeat(random.nextInt(3)));
            }
            try {
                reader.accept(damaged.toString());
            } catch (InputException e) {
                assertFalse(String.valueOf(e.getMessage()).contains("Exception"), e.getMessage());
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(damaged.toString(), e);
            }
        }
        assertTrue(refused > 20 && refused < tries - 5, refused + " were refused");
    }

    /** The same for a file's bytes, which are changed, moved and cut off. Each try has a file of its own, since a mapped one must not change. */
    public static void assertClear(byte[] whole, Path name, Consumer<Path> reader) throws IOException {
        SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("fuzz.tries", 300); trial++) {
            Path file = Files.write(name.resolveSibling(trial + "-" + name.getFileName()), damaged(whole, random));
            try {
                reader.accept(file);
            } catch (InputException e) {
                String message = String.valueOf(e.getMessage());
                assertTrue(!message.contains("Exception") && !message.contains("java."), message);
                refused++;
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
                throw new AssertionError(file.toString(), e);
            }
            Files.delete(file);
        }
        assertTrue(refused > 10, "only " + refused + " were refused");
    }

    private static byte[] damaged(byte[] whole, SplittableRandom random) {
        byte[] bytes = Arrays.copyOf(whole, random.nextInt(8) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            // Headers are at the start.
            int at = random.nextInt(
                    random.nextBoolean() ? bytes.length : Math.min(bytes.length, 1 << random.nextInt(4, 12)));
            int length = Math.min(bytes.length - at, random.nextInt(4) > 0 ? 1 : 1 << random.nextInt(12));
            switch (random.nextInt(4)) {
                case 0 ->
                    Arrays.fill(bytes, at, at + length, (byte)
                            List.of(0, 1, 127, 128, 255).get(random.nextInt(5)).intValue());
                case 1 -> System.arraycopy(whole, random.nextInt(whole.length - length + 1), bytes, at, length);
                default -> IntStream.range(at, at + length).forEach(i -> bytes[i] = (byte) random.nextInt());
            }
        }
        return bytes;
    }
}
