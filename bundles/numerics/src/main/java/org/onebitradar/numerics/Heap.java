package org.onebitradar.numerics;

import org.onebitradar.model.Memory;

/** @deprecated use {@link Memory} */
@Deprecated
public final class Heap {
    private Heap() {}

    public static void require(String work, double bytes) {
        Memory.require(work, bytes);
    }
}
