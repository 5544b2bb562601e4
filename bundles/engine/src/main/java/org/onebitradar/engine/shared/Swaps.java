package org.onebitradar.engine.shared;

import org.onebitradar.api.ServiceException;

/** Tells a run that a swap of bundles cut short from one that failed. */
public final class Swaps {
    /** How the message of such a run ends. */
    public static final String CUT_SHORT = " was removed or replaced during the run, which cannot go on; run it again";

    private Swaps() {}

    public static boolean caused(ServiceException failure) {
        return String.valueOf(failure.getMessage()).endsWith(CUT_SHORT);
    }
}
