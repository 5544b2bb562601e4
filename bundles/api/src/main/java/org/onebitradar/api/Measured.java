package org.onebitradar.api;

/** A value with its standard error. Both are NaN for what the radar cannot tell. */
public record Measured(double value, double error) {
    public static final Measured UNKNOWN = new Measured(Double.NaN, Double.NaN);

    /** A true value. */
    public static Measured exactly(double value) {
        return new Measured(value, 0);
    }

    public boolean isKnown() {
        return Double.isFinite(value);
    }
}
