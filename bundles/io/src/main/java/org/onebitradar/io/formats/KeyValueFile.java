package org.onebitradar.io.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onebitradar.model.InputException;

/**
 * Lines of {@code key = value}, with {@code [section]} headings and {@code #} comments. Keys are read in lower case. A colon,
 * tab, semicolon, comma or space may stand for the equals sign, and the first line may be a title.
 */
public final class KeyValueFile {
    private static final Pattern PAIR = Pattern.compile("\"?([A-Za-z][\\w.-]*)\"?(\\s*[=:;,]\\s*|\\s+)(.*)");
    private static final Pattern COMMENT = Pattern.compile("^\\s*(%|!|//|;\\s).*|(^|\\s)#.*|\\s%.*");

    /**
     * The start of a line in which a mark is text: a heading, a value in quotes, or a title. A title ends at a mark that two spaces or a tab
     * set off, or at a # that stands alone before words and means no "number".
     */
    private static final Pattern TEXT = Pattern.compile(
            "(?i)\\s*+(\\[[^\\]]*+]|\"?[a-z][\\w.-]*+\"?[\\s=:;,]++\"[^\"]*+\""
                    + "|\"?title\"?[\\s=:;,]++.*?(?=(\\s\\s|\\t)[#%]|\\s#\\s++(?!of\\b|\\d)|(?<!\\d)\\s%\\s++(?!of\\b)|$))");

    private KeyValueFile() {}

    /**
     * One line.
     *
     * @param section the heading above it, or "" if there is none
     * @param line from 1
     */
    public record Line(String section, String key, String value, int line) {
        /** The complaint, led by this line's number. */
        public InputException blame(InputException cause) {
            return cause.in("line " + line);
        }
    }

    /**
     * Parses the lines. A heading gives a line of its own, with an empty key.
     *
     * @param known whether a key exists, which tells a first line from a title
     */
    public static List<Line> parse(List<String> lines, Predicate<String> known) {
        List<Line> found = new ArrayList<>();
        String section = "";
        boolean first = true;
        for (int i = 0; i < lines.size(); i++) {
            // Spreadsheets pad rows with separators.
            String text = trimEnd(withoutComment(lines.get(i))).strip();
            Matcher pair = PAIR.matcher(text);
            if (text.isEmpty() || text.equalsIgnoreCase("sep=")) {
                continue;
            }
            if (text.startsWith("[") && text.endsWith("]")) {
                section = text.substring(1, text.length() - 1).strip();
                found.add(new Line(section, "", "", i + 1));
            } else if (pair.matches() && !(first && isTitle(pair, known))) {
                found.add(new Line(
                        section,
                        pair.group(1).toLowerCase(Locale.ROOT),
                        unquoted(pair.group(3).strip()),
                        i + 1));
            } else if (!first) {
                throw new InputException(
                        "line " + (i + 1) + ": expected key = value, found '" + TextFiles.shortened(text) + "'");
            }
            first = false;
        }
        return withPoints(found);
    }

    private static String withoutComment(String line) {
        Matcher text = TEXT.matcher(line);
        Matcher comment = COMMENT.matcher(line);
        return comment.find(text.lookingAt() ? text.end() : 0) ? line.substring(0, comment.start()) : line;
    }

    private static String trimEnd(String text) {
        int end = text.length();
        while (end > 0 && ",;\t ".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(0, end);
    }

    private static boolean isTitle(Matcher pair, Predicate<String> known) {
        String value = unquoted(pair.group(3).strip());
        if (pair.group(2).contains("=") || TextFiles.isNumber(value)) {
            return false;
        }
        return !known.test(pair.group(1).toLowerCase(Locale.ROOT))
                || (pair.group(2).equals(" ") && value.matches("\\p{L}+ .*"));
    }

    private static String unquoted(String value) {
        return value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
                ? value.substring(1, value.length() - 1)
                : value;
    }

    // Lists keep their commas for TextFiles.words, which knows that it has a list.
    private static List<Line> withPoints(List<Line> lines) {
        boolean decimalCommas = lines.stream()
                .anyMatch(line ->
                        Arrays.stream(line.value().split("[\\s;]+", -1)).anyMatch(TextFiles::showsDecimalComma));
        return lines.stream()
                .map(line -> {
                    try {
                        return line.key()
                                        .matches(
                                                "values|[tr]x[-_](positions|heights|gains|signs|codes)|stuck|dead|inverted")
                                ? line
                                : new Line(
                                        line.section(),
                                        line.key(),
                                        TextFiles.withPoint(line.value(), decimalCommas),
                                        line.line());
                    } catch (InputException e) {
                        throw line.blame(e.in(line.key()));
                    }
                })
                .toList();
    }

    /** Puts a line's value into a map, and refuses a key that is there with another value. */
    public static void put(Map<String, String> values, String key, Line line) {
        String earlier = values.putIfAbsent(key, line.value());
        if (earlier != null && !earlier.equals(line.value())) {
            throw line.blame(
                    new InputException(key + ": given twice, as '" + earlier + "' and '" + line.value() + "'"));
        }
    }
}
