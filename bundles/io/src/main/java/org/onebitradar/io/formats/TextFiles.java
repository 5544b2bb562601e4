package org.onebitradar.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;

/** Text as editors, Windows and spreadsheets save it. */
public final class TextFiles {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern COMMA = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private TextFiles() {}

    /** The lines, whatever the encoding and line ends, with typographic minus signs, quotes and spaces made plain. */
    public static List<String> lines(Path file) throws IOException {
        return lines(file, new Remarks());
    }

    /** The same, with a warning where the encoding had to be guessed. */
    public static List<String> lines(Path file, Remarks remarks) throws IOException {
        Optional<byte[]> held = Workspace.current().held(file);
        long size = held.isPresent() ? held.get().length : Files.size(file);
        if (size > Limits.TEXT) {
            throw new InputException("too large: a text file may have " + Limits.TEXT + " bytes");
        }
        // The bytes, their characters, the text and its lines.
        Memory.require("the text", 6.0 * size);
        String text = decode(held.isPresent() ? held.get() : Files.readAllBytes(file), remarks);
        if (text.chars().anyMatch(c -> c < 9)) {
            throw new InputException("this is not a text file");
        }
        Memory.require(
                "the text",
                4.0 * size
                        + 120.0
                                * text.chars()
                                        .filter(c -> c == '\n' || c == '\r')
                                        .count());
        return text.replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace("\u001A", "")
                .replace('\u2212', '-')
                .replace('\u00A0', ' ')
                .replace('\u201C', '"')
                .replace('\u201D', '"')
                .lines()
                .toList();
    }

    private static String decode(byte[] bytes, Remarks remarks) {
        if (bytes.length >= 4 && bytes[0] == -1 && bytes[1] == -2 && bytes[2] == 0 && bytes[3] == 0) {
            return new String(bytes, Charset.forName("UTF-32LE"));
        }
        // Without a mark, UTF-16 shows by the zero half of its first character.
        if (bytes.length >= 2 && bytes.length % 2 == 0 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && bytes.length % 2 == 0 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // Numbers and keys are ASCII, so a wrong guess at the code page harms only titles and comments.
            remarks.warn(
                    "The text is not UTF-8 or UTF-16, and was read as Windows-1252. Letters outside ASCII may be wrong; save it as UTF-8.");
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    public static boolean isNumber(String word) {
        return PLAIN.matcher(word).matches() || COMMA.matcher(word).matches();
    }

    /** Whether a word can only be a number with a decimal comma. */
    public static boolean showsDecimalComma(String word) {
        return COMMA.matcher(word).matches() && !THOUSANDS.matcher(word).matches();
    }

    /**
     * The word with a point for its decimal comma; any other word as it is.
     *
     * @param decimalCommas whether the rest of the file shows that commas are decimal, which settles "1,000"
     */
    public static String withPoint(String word, boolean decimalCommas) {
        if (word.indexOf(',') < 0) {
            return word;
        }
        if (!decimalCommas && THOUSANDS.matcher(word).matches()) {
            throw new InputException("'" + word + "' is ambiguous: the comma may be decimal or mark thousands; write "
                    + word.replace(',', '.') + " or " + word.replace(",", ""));
        }
        return COMMA.matcher(word).matches() ? word.replace(',', '.') : word;
    }

    /** Reads a finite number. */
    public static double number(String word, boolean decimalCommas) {
        String plain = withPoint(word.strip(), decimalCommas);
        double value = PLAIN.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InputException("'" + shortened(word) + "' is not a number");
        }
        return value;
    }

    /** Such as {@code 0.9}, {@code 2j} or {@code 1.5-2i}. */
    public static Complex complex(String word) {
        return ComplexText.parse(word, true, "");
    }

    /** The words of a list, apart by spaces, semicolons or commas. A comma between digits is decimal if spaces part the list. */
    public static List<String> words(String list) {
        List<String> parts = Arrays.stream(list.strip().split("\\s*;\\s*|\\s*,\\s+|\\s+,?", -1))
                .filter(part -> !part.isEmpty())
                .toList();
        if (parts.size() == 1 && COMMA.matcher(parts.get(0)).matches()) {
            throw new InputException(
                    "'" + parts.get(0)
                            + "' is ambiguous: one number with a decimal comma, or two? Write a decimal point, or a space after the comma");
        }
        return parts.stream()
                .flatMap(part -> COMMA.matcher(part).matches()
                        ? Stream.of(part.replace(',', '.'))
                        : Arrays.stream(part.split(",", -1)))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** For quoting in a message. */
    public static String shortened(String text) {
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }
}
