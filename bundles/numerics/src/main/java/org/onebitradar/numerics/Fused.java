package org.onebitradar.numerics;

/** a*b + c, rounded once where the processor can. Both paths then fuse the same operations, and agree to the last bit on one machine. */
final class Fused {
    static final boolean NATIVE = isNative();

    private Fused() {}

    static float add(float a, float b, float c) {
        return NATIVE ? Math.fma(a, b, c) : a * b + c;
    }

    static double add(double a, double b, double c) {
        return NATIVE ? Math.fma(a, b, c) : a * b + c;
    }

    // Java tells this only by time. Without the instruction it works with big decimals, and these operands then take
    // microseconds each.
    private static boolean isNative() {
        float value = 1e-30f;
        for (int attempt = 0; attempt < 20; attempt++) {
            long start = System.nanoTime();
            for (int i = 0; i < 100; i++) {
                value = Math.fma(value, 0.3f, 1e-30f);
            }
            if (System.nanoTime() - start < 30_000 && value > 0) {
                return true;
            }
        }
        return false;
    }
}
