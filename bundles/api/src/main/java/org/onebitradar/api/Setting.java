package org.onebitradar.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.onebitradar.model.InputException;

/**
 * The declaration of one setting: its key, default, range and help.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    /** What a dialog should offer. */
    public enum Type {
        NUMBER,
        INTEGER,
        FLAG,
        CHOICE,
        TEXT,
        SERVICE
    }

    private static final String AUTO = "auto";
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

    private static final Pattern INFINITY = Pattern.compile("\\+?inf(inity)?");
    private static final Pattern KEY = Pattern.compile("[a-z][a-z0-9_-]*");

    private final String key;
    private final Type type;
    private final String defaultText;
    private final String range;
    private final String help;
    private final Function<String, Optional<T>> parser;
    private final List<String> choices;
    private final Optional<Class<? extends Service>> serviceType;

    private Setting(
            String key,
            Type type,
            String defaultText,
            String range,
            String help,
            Function<String, Optional<T>> parser,
            List<String> choices,
            Optional<Class<? extends Service>> serviceType) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("the key '" + key + "' is not lower-case letters, digits, - and _");
        }
        if (type != Type.SERVICE && parser.apply(defaultText).isEmpty()) {
            throw new IllegalArgumentException("the default of '" + key + "', " + defaultText + ", is not " + range);
        }
        this.key = key;
        this.type = type;
        this.defaultText = defaultText;
        this.range = range;
        this.help = help;
        this.parser = parser;
        this.choices = List.copyOf(choices);
        this.serviceType = serviceType;
    }

    private Setting(
            String key,
            Type type,
            String defaultText,
            String range,
            String help,
            Function<String, Optional<T>> parser) {
        this(key, type, defaultText, range, help, parser, List.of(), Optional.empty());
    }

    /** A number from {@code min} to {@code max}, both allowed. Users write infinity as {@code inf}. */
    public static Setting<Double> number(String key, double defaultValue, double min, double max, String help) {
        return new Setting<>(
                key,
                Type.NUMBER,
                format(defaultValue),
                "a number" + span(min, max),
                help,
                text -> decimal(text, min, max));
    }

    /** A number whose default, {@code auto}, is empty: the service then works it out from the data. */
    public static Setting<OptionalDouble> automatic(String key, double min, double max, String help) {
        return new Setting<>(
                key,
                Type.TEXT,
                AUTO,
                "auto or a number" + span(min, max),
                help,
                text -> text.equalsIgnoreCase(AUTO)
                        ? Optional.of(OptionalDouble.empty())
                        : decimal(text, min, max).map(OptionalDouble::of));
    }

    /** The same for a whole number. */
    public static Setting<OptionalInt> automaticInteger(String key, int min, int max, String help) {
        return new Setting<>(
                key,
                Type.TEXT,
                AUTO,
                "auto or a whole number" + span(min, max),
                help,
                text -> text.equalsIgnoreCase(AUTO)
                        ? Optional.of(OptionalInt.empty())
                        : whole(text, min, max).map(OptionalInt::of));
    }

    public static Setting<Integer> integer(String key, int defaultValue, int min, int max, String help) {
        return new Setting<>(
                key,
                Type.INTEGER,
                Integer.toString(defaultValue),
                "a whole number" + span(min, max),
                help,
                text -> whole(text, min, max));
    }

    public static Setting<Boolean> flag(String key, boolean defaultValue, String help) {
        return new Setting<>(
                key, Type.FLAG, Boolean.toString(defaultValue), "true or false", help, text -> switch (text.toLowerCase(
                        Locale.ROOT)) {
                    case "true", "yes", "on", "1" -> Optional.of(true);
                    case "false", "no", "off", "0" -> Optional.of(false);
                    default -> Optional.empty();
                });
    }

    /** One of some words; the first is the default. */
    public static Setting<String> choice(String key, List<String> choices, String help) {
        List<String> words = List.copyOf(choices);
        return new Setting<>(
                key,
                Type.CHOICE,
                words.get(0),
                "one of " + String.join(", ", words),
                help,
                text -> words.stream().filter(text::equalsIgnoreCase).findFirst(),
                words,
                Optional.empty());
    }

    public static Setting<String> text(String key, String defaultValue, String help) {
        return new Setting<>(key, Type.TEXT, defaultValue, "text", help, Optional::of);
    }

    /** Another service, chosen by name. The engine binds it, with its own settings, before the run starts. */
    public static <S extends Service> Setting<Configured<S>> service(
            String key, Class<S> kind, String defaultName, String help) {
        return new Setting<>(
                key,
                Type.SERVICE,
                defaultName,
                "the name of an installed " + kind.getSimpleName(),
                help,
                text -> Optional.empty(),
                List.of(),
                Optional.of(kind));
    }

    public String key() {
        return key;
    }

    public Type type() {
        return type;
    }

    /** The default, as a user would type it. */
    public String defaultText() {
        return defaultText;
    }

    /** The allowed values, in words. */
    public String range() {
        return range;
    }

    public String help() {
        return help;
    }

    /** The words of a choice; empty for other types. */
    public List<String> choices() {
        return choices;
    }

    /** The interface of a service; empty for other types. */
    public Optional<Class<? extends Service>> serviceType() {
        return serviceType;
    }

    /**
     * Reads what a user typed.
     *
     * @throws InputException if it is not in the range
     */
    public T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(() -> new InputException(key + ": '" + text + "' is not " + range));
    }

    private static Optional<Integer> whole(String text, int min, int max) {
        return decimal(text, min, max)
                .filter(value -> value == Math.rint(value))
                .map(Double::intValue);
    }

    private static Optional<Double> decimal(String text, double min, double max) {
        String lower = text.toLowerCase(Locale.ROOT);
        double value = INFINITY.matcher(lower).matches()
                ? Double.POSITIVE_INFINITY
                : DECIMAL.matcher(lower).matches() ? Double.parseDouble(lower) : Double.NaN;
        return value >= min && value <= max ? Optional.of(value) : Optional.empty();
    }

    private static String span(double min, double max) {
        String from = min == Double.MIN_VALUE ? " above 0" : " from " + format(min);
        return max == Double.MAX_VALUE || max == Integer.MAX_VALUE
                ? from
                : from + (min == Double.MIN_VALUE ? ", up to " : " to ") + format(max);
    }

    private static String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e10
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "e").replace('E', 'e');
    }
}
