package org.onebitradar.study;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** Reads the values of a sweep. */
final class Sweep {
    private static final int MOST = 10_000;

    private Sweep() {}

    /** A value for each key at each point. Bars part the points; with one key, spaces do too. */
    static List<List<String>> points(int keys, String text) {
        if ((keys == 0) != text.isBlank()) {
            throw new InputException("sweep and values: give both or neither");
        }
        if (keys == 0) {
            return List.of(List.of());
        }
        try {
            List<List<String>> points = keys == 1 && !text.contains("|")
                    ? TextFiles.words(text.replaceFirst("^\\[(.*)]$", "$1")).stream()
                            .flatMap(Sweep::expand)
                            .map(List::of)
                            .toList()
                    : Arrays.stream(text.split("\\|", -1))
                            .filter(point -> !point.isBlank())
                            .map(point -> point(keys, point.strip()))
                            .toList();
            if (points.isEmpty() || points.size() > MOST || Set.copyOf(points).size() < points.size()) {
                throw new InputException("expected from 1 to " + MOST + " points, each once");
            }
            return points;
        } catch (InputException e) {
            throw e.in("values");
        }
    }

    private static List<String> point(int keys, String text) {
        List<String> values = keys == 1 ? List.of(TextFiles.withPoint(text, true)) : TextFiles.words(text);
        if (values.size() != keys) {
            throw new InputException("'" + text + "' has " + values.size() + " values for " + keys + " keys");
        }
        return values;
    }

    // FROM:STEP:TO or FROM:TO, as in MATLAB. Decimal arithmetic keeps 0.1 + 0.2 at 0.3.
    private static Stream<String> expand(String word) {
        List<String> parts = List.of(word.split(":", -1));
        if (parts.size() < 2 || parts.size() > 3 || !parts.stream().allMatch(TextFiles::isNumber)) {
            return Stream.of(word);
        }
        List<BigDecimal> numbers = parts.stream()
                .map(part -> BigDecimal.valueOf(TextFiles.number(part, true)))
                .toList();
        BigDecimal from = numbers.get(0);
        BigDecimal step = parts.size() == 3 ? numbers.get(1) : BigDecimal.ONE;
        double steps = numbers.get(parts.size() - 1).subtract(from).doubleValue() / step.doubleValue();
        if (!(steps >= 0 && steps < MOST)) {
            throw new InputException("'" + word + "' is not FROM:STEP:TO with 1 to " + MOST + " points");
        }
        return IntStream.rangeClosed(0, (int) (steps + 1e-9))
                .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i)))
                        .stripTrailingZeros()
                        .toPlainString());
    }
}
