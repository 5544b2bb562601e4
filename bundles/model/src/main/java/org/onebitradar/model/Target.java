package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A point target.
 *
 * @param nsf normalized spatial frequency, {@code sin(angle)/2}; wrapped into [-0.5, 0.5)
 * @param ndf normalized Doppler frequency, {@code 2*velocity*PRI/wavelength}; wrapped likewise
 * @param amplitude the target's part of X at position 0 and slot 0
 */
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
        double wrapped = frequency - Math.rint(frequency);
        return wrapped >= 0.5 ? wrapped - 1 : wrapped;
    }

    /** The matrix X of these targets on a uniform line, with the given numbers of virtual elements and slots. */
    public static ComplexMatrix matrix(List<Target> targets, int elements, int slots) {
        return matrix(targets, elements, element -> element, slots);
    }

    /** The same on a schedule's own antennas, without their gains. */
    public static ComplexMatrix matrix(List<Target> targets, Schedule schedule) {
        return matrix(targets, schedule.elements(), schedule::position, schedule.slots());
    }

    private static ComplexMatrix matrix(List<Target> targets, int elements, IntToDoubleFunction position, int slots) {
        double[] re = new double[Math.multiplyExact(elements, slots)];
        double[] im = new double[re.length];
        for (Target target : targets) {
            Complex[] doppler = new Complex[slots];
            Arrays.setAll(doppler, q -> Complex.polar(1, 2 * Math.PI * q * target.ndf));
            for (int n = 0; n < elements; n++) {
                Complex first =
                        target.amplitude.times(Complex.polar(1, 2 * Math.PI * position.applyAsDouble(n) * target.nsf));
                for (int q = 0; q < slots; q++) {
                    Complex entry = first.times(doppler[q]);
                    re[n * slots + q] += entry.re();
                    im[n * slots + q] += entry.im();
                }
            }
        }
        return new ComplexMatrix(elements, slots, re, im);
    }

    /** Steady targets as a capture sees them that begins some slots later: each amplitude has turned by its Doppler phase. */
    public static List<Target> after(List<Target> targets, double slots) {
        return Delayed.of(
                targets.stream()
                        .map(target -> new Target(
                                target.nsf,
                                target.ndf,
                                target.amplitude.times(Complex.polar(1, 2 * Math.PI * slots * target.ndf))))
                        .toList(),
                Delayed.delays(targets),
                Delayed.errors(targets));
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
