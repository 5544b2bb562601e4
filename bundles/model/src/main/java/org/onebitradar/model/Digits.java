package org.onebitradar.model;

/** Takes off the rounding that a change of units leaves, so that 20 degrees come back as 20. */
final class Digits {
    private Digits() {}

    /** To 14 significant digits. */
    static double tidy(double value) {
        double scale = Math.pow(10, 13 - Math.floor(Math.log10(Math.abs(value))));
        return scale >= 1 && scale <= 1e22 ? Math.rint(value * scale) / scale : value;
    }
}
