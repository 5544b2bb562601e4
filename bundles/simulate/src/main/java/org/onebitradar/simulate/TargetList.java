package org.onebitradar.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;

/**
 * The grammar of the key {@code targets}: none, a rule with a count, or some numbers for each target, apart by |.
 *
 * @param rules their names, apart by |. A count alone is {@code random}
 * @param most the highest count
 * @param fewest the numbers that a target needs, of five
 * @param forms all that the key may be, for messages
 */
record TargetList(String rules, int most, int fewest, String forms) {
    /**
     * The targets.
     *
     * @param drawn gives those of a rule and a count
     * @param given gives one from its text and its numbers
     */
    List<Scatterer> parse(
            String value,
            BiFunction<String, Integer, List<Scatterer>> drawn,
            BiFunction<String, double[], Scatterer> given) {
        String text = value.toLowerCase(Locale.ROOT).replaceFirst("^none$", "0");
        Matcher rule = Pattern.compile("(" + rules + ")?[\\s:]*(\\d{1,9})").matcher(text);
        try {
            if (!rule.matches()) {
                return Arrays.stream(text.split("\\|", -1))
                        .map(one -> given.apply(one.strip(), numbers(one)))
                        .toList();
            }
            int count = Integer.parseInt(rule.group(2));
            if (count > most) {
                throw new InputException(count + " is more than " + most);
            }
            return drawn.apply(Objects.requireNonNullElse(rule.group(1), "random"), count);
        } catch (InputException e) {
            throw e.in("targets");
        }
    }

    private double[] numbers(String text) {
        List<String> words = TextFiles.words(text);
        if (words.size() < fewest || words.size() > 5 || !TextFiles.isNumber(words.get(0))) {
            throw new InputException("'" + TextFiles.shortened(text.strip()) + "' is not " + forms);
        }
        return words.stream().mapToDouble(word -> TextFiles.number(word, true)).toArray();
    }
}
