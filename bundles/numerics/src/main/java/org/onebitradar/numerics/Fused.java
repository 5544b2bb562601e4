package org.onebitradar.numerics;

import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;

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

    // Without the instruction, Math.fma works with big decimals. By reflection, a container need not offer the package.
    private static boolean isNative() {
        try {
            Class<? extends PlatformManagedObject> type = Class.forName(
                            "com.sun.management.HotSpotDiagnosticMXBean", true, ClassLoader.getPlatformClassLoader())
                    .asSubclass(PlatformManagedObject.class);
            Object option = type.getMethod("getVMOption", String.class)
                    .invoke(ManagementFactory.getPlatformMXBean(type), "UseFMA");
            return "true".equals(option.getClass().getMethod("getValue").invoke(option));
        } catch (ReflectiveOperationException | LinkageError | RuntimeException anotherJava) {
            return false;
        }
    }
}
