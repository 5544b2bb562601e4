package org.onebitradar.io.formats;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** One complex number in lower case, as MATLAB, NumPy, pandas and spreadsheets write it. */
final class ComplexText {
    private static final String NUMBER = "(?:(?:\\d++(?:[.,]\\d*+)?|\\.\\d++)(?:e[+-]?\\d++)?|nan|inf)";
    private static final Pattern PARTS =
            Pattern.compile("(?:([+-]?" + NUMBER + ")(?![ij*]))?(?:((?:^|\\+?-|\\+)" + NUMBER + "?)\\*?[ij])?");
    private static final Pattern PAIR = Pattern.compile("([^,]+),([^,]*[^,ij])");

    private ComplexText() {}

    static boolean isNumber(String cell) {
        Matcher parts = parts(cell);
        return parts.matches() && (parts.group(1) != null || parts.group(2) != null);
    }

    // Octave and Fortran write (re,im).
    private static Matcher parts(String cell) {
        if (!(cell.startsWith("(") && cell.endsWith(")"))) {
            return PARTS.matcher(cell);
        }
        String inner = cell.substring(1, cell.length() - 1).strip();
        Matcher pair = PAIR.matcher(inner);
        return PARTS.matcher(pair.matches() ? pair.group(1) + "+" + pair.group(2) + "i" : inner);
    }

    /** It must be finite. */
    static Complex parse(String cell, boolean decimalCommas, String hint) {
        Matcher parts = parts(cell);
        if (!parts.matches() || (parts.group(1) == null && parts.group(2) == null)) {
            throw new InputException("'" + TextFiles.shortened(cell) + "' is not a number such as 1.5-2i" + hint);
        }
        String im = parts.group(2) == null ? "0" : parts.group(2).replace("+-", "-");
        return new Complex(
                parts.group(1) == null ? 0 : TextFiles.number(parts.group(1), decimalCommas),
                TextFiles.number(im.isEmpty() || im.equals("+") || im.equals("-") ? im + "1" : im, decimalCommas));
    }
}
