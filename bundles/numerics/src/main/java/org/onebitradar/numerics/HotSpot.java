package org.onebitradar.numerics;

import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;

/** What Java's usual virtual machine tells of itself. It is asked by reflection, so that a container need not offer the package. */
final class HotSpot {
    private HotSpot() {}

    /** Whether a flag is on; false in another virtual machine. */
    static boolean isOn(String flag) {
        try {
            Class<? extends PlatformManagedObject> type = bean("HotSpotDiagnosticMXBean");
            Object option =
                    type.getMethod("getVMOption", String.class).invoke(ManagementFactory.getPlatformMXBean(type), flag);
            return "true".equals(option.getClass().getMethod("getValue").invoke(option));
        } catch (ReflectiveOperationException | LinkageError | RuntimeException anotherJava) {
            return false;
        }
    }

    /** The bytes that this thread has allocated so far, which takes a few more; it stays at -1 if they are not counted. */
    static long allocated() {
        try {
            return (Long) bean("ThreadMXBean")
                    .getMethod("getCurrentThreadAllocatedBytes")
                    .invoke(ManagementFactory.getThreadMXBean());
        } catch (ReflectiveOperationException | LinkageError | RuntimeException anotherJava) {
            return -1;
        }
    }

    private static Class<? extends PlatformManagedObject> bean(String name) throws ClassNotFoundException {
        return Class.forName("com.sun.management." + name, true, ClassLoader.getPlatformClassLoader())
                .asSubclass(PlatformManagedObject.class);
    }
}
