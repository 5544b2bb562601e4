package org.onebitradar.likelihood.model;

import java.util.List;
import java.util.Locale;
import org.onebitradar.model.Complex;

/** Messages for users, with numbers that read the same in every locale. */
public final class Words {
    private Words() {}

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not a dependency
    public static String of(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** Complex values as a fault's details have them. */
    public static List<List<Double>> parts(List<Complex> values) {
        return values.stream().map(value -> List.of(value.re(), value.im())).toList();
    }
}
