package org.onebitradar.api;

import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.SignalRange;
import org.osgi.annotation.versioning.ConsumerType;

/** The hardware of one pass over a signal, with its noise already drawn. It need not be ideal. */
@ConsumerType
public interface Comparators {
    /** The range of the received signal, noise included. */
    SignalRange range();

    /** The root mean square of one part of that signal. Hardware that does not know it takes a third of the peak. */
    default double rms() {
        return range().fullScale() / 3;
    }

    /** The R x L bits that one pulse gives against its thresholds, each part +1 or -1. Where the radar has repeats, it is their sums. */
    ComplexMatrix signs(int pulse, ComplexMatrix thresholds);

    /** The same hardware in another pass, with noise from this seed. */
    Comparators again(long seed);
}
