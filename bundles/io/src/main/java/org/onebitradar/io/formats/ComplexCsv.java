package org.onebitradar.io.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** A matrix as text. No row of it may be passed over, as all later ones would take the wrong place. */
final class ComplexCsv {
    private static final String SEPARATORS = ";\t|, ";
    private static final String MISSING = "; write NaN for a missing sample";

    private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+");
    private static final Pattern COMMENT = Pattern.compile("\\s*+(#|%|\"?sep=).*");

    /** What a spreadsheet shows in place of a value, in any language: #N/A, #DIV/0!, #WERT! or a row of marks. */
    private static final Pattern ERROR =
            Pattern.compile("(?iu)#(n/?[a-z/]{1,2}|\u043d/\u0434|[^\\s,;|]++(?<=[!?])|#++)");

    private static final Pattern SPACED_SIGN = Pattern.compile("(?<! ) ++([+-]) ++");
    private static final Pattern LOOSE_SIGN = Pattern.compile("(?<! ) *+([+-]) *+");
    private static final Pattern NO_DIGITS = Pattern.compile("[^\\d,]+");

    /** The accounting format's negative number, and the same with commas, which Octave's (re,im) may be too. */
    private static final Pattern OWED = Pattern.compile("\\((\\d++\\.?+\\d*+|\\.\\d++)(e[+-]?\\d++)?\\)");

    private static final Pattern OWED_OR_PAIR = Pattern.compile("\\((\\d++,\\d++|\\d{1,3}+(,\\d{3})++\\.\\d++)\\)");

    /** So much of a line is enough to tell its separator. */
    private static final int SAMPLED = 20_000;

    private final List<String> lines;
    private final char separator;

    private ComplexCsv(List<String> lines, char separator) {
        this.lines = lines;
        this.separator = separator;
    }

    static NdArray read(List<String> lines, Remarks remarks) {
        int[] plain = IntStream.range(0, lines.size())
                .filter(i -> !EMPTY.matcher(lines.get(i)).matches()
                        && !COMMENT.matcher(lines.get(i)).matches())
                .toArray();
        if (plain.length == 0) {
            throw new InputException("there are no numbers in the file");
        }
        List<String> sample = Arrays.stream(plain)
                .skip(Math.max(0, plain.length - 4))
                .mapToObj(lines::get)
                .map(line -> line.length() > SAMPLED && !line.contains("\"") ? line.substring(0, SAMPLED) : line)
                .toList();
        int separator = SEPARATORS
                .chars()
                .boxed()
                .max(Comparator.comparingDouble(candidate -> fit(sample, (char) (int) candidate)))
                .orElseThrow();
        return new ComplexCsv(lines, (char) separator).matrix(plain, remarks);
    }

    private NdArray matrix(int[] plain, Remarks remarks) {
        int[] used = IntStream.range(0, lines.size())
                .filter(i -> Arrays.binarySearch(plain, i) >= 0 || startsWithError(i, i > plain[0]))
                .toArray();
        // A title, a row of column names, and a column of row names under an empty corner.
        List<String> last = cells(lines.get(plain[plain.length - 1]), separator);
        int first = 0;
        int named = 0;
        while (first < Math.min(2, used.length - 1) && isHeading(row(used[first], 0), last)) {
            named = row(used[first++], 0).stream().findFirst().orElse("x").isEmpty() ? 1 : 0;
        }
        int[] rows = Arrays.copyOfRange(used, first, used.length);
        int columns = row(rows[0], named).size();
        requireNoGap(rows, columns);
        Limits.requireArray((long) rows.length * columns, 16L * rows.length * columns);
        return parse(rows, columns, named, remarks);
    }

    // A lone mark above the numbers is more likely a comment.
    private boolean startsWithError(int line, boolean amongNumbers) {
        if (!lines.get(line).stripLeading().startsWith("#")) {
            return false;
        }
        List<String> cells = row(line, 0);
        return ERROR.matcher(cells.get(0)).matches()
                && (cells.get(0).startsWith("##")
                        ? cells.size() > 1
                                && cells.stream().allMatch(cell -> cell.startsWith("#") || ComplexText.isNumber(cell))
                        : amongNumbers || cells.size() > 1);
    }

    // A blank line is an emptied row only in a single column, and even there some writers put one after every row.
    private void requireNoGap(int[] rows, int columns) {
        boolean spaced = rows.length > 2 && IntStream.range(1, rows.length).allMatch(i -> rows[i] - rows[i - 1] == 2);
        IntStream.range(rows[0], rows[rows.length - 1])
                .filter(i -> EMPTY.matcher(lines.get(i)).matches())
                .filter(i -> !lines.get(i).isBlank()
                        || (separator == '\t' && lines.get(i).contains("\t"))
                        || (columns == 1 && !spaced))
                .findFirst()
                .ifPresent(i -> {
                    throw new InputException("line " + (i + 1) + ": all its cells are empty" + MISSING
                            + ", or delete the line if it is no row");
                });
    }

    private NdArray parse(int[] rows, int columns, int named, Remarks remarks) {
        boolean decimalCommas =
                withCommas(rows).flatMap(NO_DIGITS::splitAsStream).anyMatch(TextFiles::showsDecimalComma);
        // Whoever writes (re,im) writes every cell so.
        boolean pairs = withCommas(rows).noneMatch(OWED_OR_PAIR.asMatchPredicate())
                || Arrays.stream(rows)
                        .allMatch(line -> row(line, named).stream().allMatch(cell -> cell.startsWith("(")));
        String hint = separator == ',' ? " (if the commas are also decimal, part the cells with semicolons)" : "";
        double[] re = new double[rows.length * columns];
        double[] im = new double[re.length];
        int at = 0;
        for (int line : rows) {
            List<String> cells = row(line, named);
            if (cells.size() != columns) {
                throw new InputException("line " + (line + 1) + ": " + cells.size() + " cells, but line "
                        + (rows[0] + 1) + " has " + columns + hint);
            }
            for (String cell : cells) {
                try {
                    boolean owed = cell.startsWith("(")
                            && (OWED.matcher(cell).matches()
                                    || (!pairs && OWED_OR_PAIR.matcher(cell).matches()));
                    if (owed) {
                        remarks.warn(
                                "Real numbers in parentheses were read as negative, as in a spreadsheet's accounting format.");
                    }
                    Complex value =
                            value(owed ? "-" + cell.substring(1, cell.length() - 1) : cell, decimalCommas, hint);
                    re[at] = value.re();
                    im[at] = value.im();
                } catch (InputException e) {
                    throw e.in("line " + (line + 1) + ", cell " + (at % columns + 1));
                }
                at++;
            }
        }
        return new NdArray(new int[] {rows.length, columns}, false, i -> re[i], i -> im[i], false);
    }

    private static Complex value(String cell, boolean decimalCommas, String hint) {
        if (cell.isEmpty() || cell.startsWith("#")) {
            throw new InputException((cell.isEmpty()
                            ? "empty"
                            : "'" + TextFiles.shortened(cell).toUpperCase(Locale.ROOT) + "' is a spreadsheet's error")
                    + MISSING);
        }
        return cell.contains("nan") && ComplexText.isNumber(cell)
                ? new Complex(Double.NaN, Double.NaN)
                : ComplexText.parse(cell, decimalCommas, hint);
    }

    private Stream<String> withCommas(int[] rows) {
        return Arrays.stream(rows)
                .filter(line -> lines.get(line).contains(separator == ',' ? "\"" : ","))
                .mapToObj(line -> row(line, 0))
                .flatMap(List::stream);
    }

    private List<String> row(int line, int skipped) {
        List<String> cells = cells(lines.get(line), separator);
        return cells.subList(Math.min(skipped, cells.size()), cells.size());
    }

    // The share of cells that are numbers. A separator that is not in the text at all comes second.
    private static double fit(List<String> lines, char separator) {
        return lines.stream()
                .map(line -> cells(line, separator))
                .mapToDouble(cells -> (cells.size() > 1 ? 1 : 0.5)
                        * cells.stream().filter(ComplexText::isNumber).count()
                        / Math.max(1, cells.size()))
                .sum();
    }

    private static List<String> cells(String line, char separator) {
        String text = closedUp(line.toLowerCase(Locale.ROOT).strip(), SPACED_SIGN);
        List<String> cells = split(
                        separator == ' ' ? text.replaceAll("\\s+", " ") : (line.startsWith("\t") ? "\t" : "") + text,
                        separator)
                .map(cell -> closedUp(cell.strip(), LOOSE_SIGN))
                .toList();
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return cells.subList(0, end);
    }

    private static String closedUp(String text, Pattern sign) {
        return text.indexOf(' ') < 0 ? text : sign.matcher(text).replaceAll("$1");
    }

    private static Stream<String> split(String text, char separator) {
        if (!text.contains("\"")) {
            return Arrays.stream(text.split(separator == '|' ? "\\|" : String.valueOf(separator), -1));
        }
        try (CSVParser parser = CSVParser.parse(
                text,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
                        .get())) {
            return parser.getRecords().stream().flatMap(CSVRecord::stream);
        } catch (IOException | UncheckedIOException badQuotes) {
            return Stream.of(text);
        }
    }

    private static boolean isHeading(List<String> row, List<String> last) {
        List<String> cells = row.stream().dropWhile(String::isEmpty).toList();
        // pandas numbers its columns.
        boolean counted =
                IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
        if (counted) {
            return cells.size() < row.size() || last.stream().allMatch(cell -> cell.matches(".*[ij.].*"));
        }
        return (cells.stream().noneMatch(ComplexText::isNumber)
                        && !cells.stream().allMatch(ERROR.asMatchPredicate()))
                || (cells.get(0).matches("\\p{L}{2}.*")
                        && !ComplexText.isNumber(cells.get(0))
                        && cells.size() != last.size());
    }
}
