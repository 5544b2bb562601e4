package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Pulse;

/** Finds whether two pairs of frequencies give the same samples under a schedule. */
public final class Ambiguity {
    private Ambiguity() {}

    /** A warning, unless the steps between observed paths reach every path. */
    public static Optional<String> of(CodedRadar radar) {
        // Off the grid of half-wavelengths, the search itself finds the angles that look alike.
        boolean onGrid = radar.antennas().wholeNumbers();
        // The lattice of those steps, as the basis (elementStep, skew), (0, slotStep), kept by Euclid's algorithm.
        long elementStep = 0;
        long skew = 0;
        long slotStep = 0;
        Pulse first = radar.pulses().get(0);
        int origin = radar.antennas()
                .element(first.transmitters().get(0), first.receivers().get(0));
        for (Pulse pulse : radar.pulses()) {
            for (int m : pulse.transmitters()) {
                for (int r : pulse.receivers()) {
                    long n = (long) radar.antennas().element(m, r) - origin;
                    long q = (long) pulse.slot() - first.slot();
                    while (n != 0) {
                        long times = elementStep / n;
                        long restN = elementStep - times * n;
                        long restQ = skew - times * q;
                        elementStep = n;
                        skew = q;
                        n = restN;
                        q = restQ;
                    }
                    slotStep = gcd(slotStep, q);
                    skew = slotStep == 0 ? skew : skew % slotStep;
                }
            }
        }
        List<String> causes = new ArrayList<>();
        long anySlotStep = gcd(slotStep, skew);
        if (elementStep == 0 || (onGrid && Math.abs(elementStep) != 1)) {
            causes.add(cause("NSF", "active virtual element", Math.abs(elementStep)));
        }
        // So it does with the speeds, where the phase within a pulse helps to tell them.
        boolean folds = radar.samplesPerSlot().isEmpty();
        if (folds && anySlotStep != 1) {
            causes.add(cause("NDF", "sent pulse", anySlotStep));
        }
        if (folds && onGrid && slotStep != anySlotStep) {
            causes.add("the antennas step in time with the pulses, so a change of NSF can stand in for one of NDF");
        }
        return causes.isEmpty()
                ? Optional.empty()
                : Optional.of("The schedule makes a frequency ambiguous: " + String.join("; ", causes) + ".");
    }

    private static String cause(String frequency, String what, long step) {
        return step == 0
                ? "there is only one " + what + ", so " + frequency + " cannot be known"
                : "the " + what + "s are a multiple of " + step + " apart, so " + frequency
                        + " is known only up to multiples of 1/" + step;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }
}
