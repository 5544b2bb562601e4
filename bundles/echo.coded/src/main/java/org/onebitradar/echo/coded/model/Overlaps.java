package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** The sums of products of some atoms' echoes at unit amplitude, from their factors. It is a workspace for one thread. */
public final class Overlaps {
    private final CodedRadar radar;
    private final List<Wavefront> fronts;
    private final double[] heard;
    private final double[] energies;
    private final float[] room = new float[Floats.ROOM];

    /** Over the receivers that are in use. */
    public Overlaps(RadarModel model, List<Atom> atoms, IntPredicate inUse) {
        radar = model.paths().radar();
        fronts = model.separable().make(model, atoms);
        heard = IntStream.range(0, radar.receivers())
                .mapToDouble(r -> inUse.test(r)
                        ? Math.pow(model.factor(radar.transmitters() + r).abs(), 2)
                        : 0)
                .toArray();
        energies = IntStream.range(0, atoms.size())
                .mapToDouble(k -> sum(k, k, 1).re() + 1e-300)
                .toArray();
    }

    /** The amplitude at which one atom best stands in for another, which has its own. With no Q, it may do so as a mirror image. */
    public Complex standIn(int atom, int other) {
        Complex amplitude = fronts.get(other).atom.amplitude();
        Complex direct = sum(atom, other, 1).times(amplitude);
        return (radar.real() ? direct.plus(sum(atom, other, -1).times(amplitude.conjugate())) : direct)
                .times(1 / energies[atom]);
    }

    public double energy(int atom) {
        return energies[atom];
    }

    /** The magnitude of their correlation, from 0 to 1. */
    public double likeness(int atom, int other) {
        return standIn(atom, other).abs()
                / (fronts.get(other).atom.amplitude().abs() + 1e-300)
                * Math.sqrt(energies[atom] / energies[other]);
    }

    // That of conj(one) * other, or with the sign -1 of conj(one) * conj(other).
    private Complex sum(int atom, int second, int sign) {
        Wavefront one = fronts.get(atom);
        Wavefront other = fronts.get(second);
        double[][] byPulse = new double[2][radar.pulses().size()];
        for (int p = 0; p < byPulse[0].length; p++) {
            if (p > 0 && radar.activeReceivers() == radar.receivers()) {
                byPulse[0][p] = byPulse[0][0];
                byPulse[1][p] = byPulse[1][0];
                continue;
            }
            for (int r : radar.pulses().get(p).receivers()) {
                byPulse[0][p] += heard[r]
                        * (one.across[0][r] * other.across[0][r] + sign * one.across[1][r] * other.across[1][r]);
                byPulse[1][p] += heard[r]
                        * (sign * one.across[0][r] * other.across[1][r] - one.across[1][r] * other.across[0][r]);
            }
        }
        Complex sum = Complex.ZERO;
        double[] parts = new double[2];
        for (int h = 0; h < other.slow.length; h += 2) {
            double[][] slow = Vectors.times(Arrays.copyOfRange(other.slow, h, h + 2), byPulse, sign);
            for (int g = 0; g < one.slow.length; g += 2) {
                float[] re = other.fast[h];
                float[] im = other.fast[h + 1];
                if (sign > 0) {
                    Floats.inner(one.fast, g / 2, other.fast, h / 2, room, parts);
                } else {
                    Floats.dots(one.fast[g], one.fast[g + 1], im, re, re, im, room, parts);
                }
                sum = sum.plus(Vectors.inner(one.slow, g / 2, slow, 0)
                        .times(sign > 0 ? new Complex(parts[0], parts[1]) : new Complex(parts[1], -parts[0])));
            }
        }
        return sum;
    }
}
