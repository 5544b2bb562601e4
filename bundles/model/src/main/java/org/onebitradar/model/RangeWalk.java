package org.onebitradar.model;

import java.util.Arrays;

/**
 * An echo whose delay changes from slot to slot, as a weighted sum of a few echoes whose delays stand still. The weights
 * interpolate between Chebyshev nodes in time, so the error falls faster than any power of their number.
 */
public final class RangeWalk {
    private final double middle;
    private final double[] times;

    private RangeWalk(int slots, int nodes) {
        middle = (slots - 1) / 2.0;
        times = new double[nodes];
        Arrays.setAll(
                times,
                node -> nodes == slots
                        ? node - middle
                        : middle * Math.sin(Math.PI * (2 * node + 1 - nodes) / (2 * nodes)));
    }

    /** With enough nodes that no frequency of the echo errs by more than a share of its magnitude. */
    public static RangeWalk of(CodedRadar radar, double ndf, double tolerance) {
        // The band's edge turns by x either way, and n nodes leave 2 (x/2)^n / n!.
        double x = Math.PI * radar.oversampling() * Math.abs(radar.walk() * ndf) * (radar.slots() - 1) / 2;
        int nodes = 1;
        for (double error = x; error > tolerance && nodes < radar.slots(); error *= x / 2 / nodes) {
            nodes++;
        }
        return new RangeWalk(radar.slots(), nodes);
    }

    public int nodes() {
        return times.length;
    }

    /** A node's time, in slots from the capture's middle. */
    public double time(int node) {
        return times[node];
    }

    /** The share of a node's echo in a slot. */
    public double weight(int node, double slot) {
        double weight = 1;
        for (int other = 0; other < times.length; other++) {
            weight *= other == node ? 1 : (slot - middle - times[other]) / (times[node] - times[other]);
        }
        return weight;
    }
}
