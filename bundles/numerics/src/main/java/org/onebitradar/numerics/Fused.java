package org.onebitradar.numerics;

/** a*b + c, rounded once where the processor can. Both paths then fuse the same operations, and agree to the last bit on one machine. */
final class Fused {
    /** Without the instruction, Math.fma works with big decimals. */
    static final boolean NATIVE = HotSpot.isOn("UseFMA");

    private Fused() {}

    static float add(float a, float b, float c) {
        return NATIVE ? Math.fma(a, b, c) : a * b + c;
    }

    static double add(double a, double b, double c) {
        return NATIVE ? Math.fma(a, b, c) : a * b + c;
    }
}
