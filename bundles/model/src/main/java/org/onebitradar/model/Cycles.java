package org.onebitradar.model;

/** Frequencies and phases that are counted in cycles. */
public final class Cycles {
    private Cycles() {}

    /** The same frequency in [-0.5, 0.5). Applied to a difference, it gives the signed distance on the circle. */
    public static double wrap(double frequency) {
        double wrapped = frequency - Math.rint(frequency);
        return wrapped >= 0.5 ? wrapped - 1 : wrapped;
    }

    /** {@code exp(2j*pi*cycles)}. */
    public static Complex turn(double cycles) {
        return Complex.polar(1, 2 * Math.PI * cycles);
    }
}
