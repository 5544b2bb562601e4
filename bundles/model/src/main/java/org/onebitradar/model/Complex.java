package org.onebitradar.model;

/** A complex number. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);

    public static Complex polar(double magnitude, double phase) {
        return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
    }

    public double abs() {
        return Math.hypot(re, im);
    }

    /** The phase in radians, from -pi to pi. */
    public double arg() {
        return Math.atan2(im, re);
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }
}
