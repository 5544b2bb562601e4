package org.onebitradar.model;

import java.util.List;

/**
 * A point target.
 *
 * @param nsf normalized spatial frequency, {@code sin(angle)/2}; wrapped into [-0.5, 0.5)
 * @param ndf normalized Doppler frequency, {@code 2*velocity*PRI/wavelength}; wrapped likewise
 * @param amplitude the target's part of X at position 0 and slot 0
 * @deprecated use {@link Scatterer}
 */
@Deprecated
public record Target(double nsf, double ndf, Complex amplitude) {
    public Target {
        if (!Double.isFinite(nsf + ndf + amplitude.re() + amplitude.im())) {
            throw new IllegalArgumentException(
                    "a target must be finite, but has nsf " + nsf + ", ndf " + ndf + " and amplitude " + amplitude);
        }
        nsf = wrap(nsf);
        ndf = wrap(ndf);
    }

    /** The same frequency in [-0.5, 0.5). Applied to a difference, it gives the signed distance on the circle. */
    public static double wrap(double frequency) {
        return Cycles.wrap(frequency);
    }

    /** The matrix X of these targets on a uniform line, with the given numbers of virtual elements and slots. */
    public static ComplexMatrix matrix(List<Target> targets, int elements, int slots) {
        return CodedEcho.matrix(Legacy.scatterers(targets), elements, element -> element, slots);
    }

    /** The same on a schedule's own antennas, without their gains. */
    public static ComplexMatrix matrix(List<Target> targets, Schedule schedule) {
        return CodedEcho.matrix(Legacy.scatterers(targets), schedule.elements(), schedule::position, schedule.slots());
    }

    /** Steady targets as a capture sees them that begins some slots later: each amplitude has turned by its Doppler phase. */
    public static List<Target> after(List<Target> targets, double slots) {
        return Legacy.targets(Legacy.scatterers(targets).stream()
                .map(each -> each.after(slots))
                .toList());
    }

    public double magnitude() {
        return amplitude.abs();
    }

    /** In radians, at element 0 and slot 0. */
    public double phase() {
        return amplitude.arg();
    }

    /** The angle from broadside, positive toward the phase lead of higher elements. */
    public double angleDegrees() {
        return Math.toDegrees(Math.asin(2 * nsf));
    }
}
