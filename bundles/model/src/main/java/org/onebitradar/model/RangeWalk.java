package org.onebitradar.model;

import java.util.Arrays;

/**
 * An echo whose delay changes from slot to slot. Its phase then has the product of the time and the waveform's frequency, which is a weighted sum of a few terms with one of the
 * two held still. The weights interpolate between Chebyshev nodes, so the error falls faster than any power of their number.
 */
public final class RangeWalk {
    private final double middle;
    private final double[] offsets;

    private RangeWalk(CodedRadar radar, double ndf, double tolerance, int places) {
        // The band's edge turns by x either way, and n nodes leave 2 (x/2)^n / n!.
        double x = Math.PI * radar.oversampling() * Math.abs(radar.walk() * ndf) * (radar.slots() - 1) / 2;
        int count = 1;
        for (double error = x; error > tolerance && count < places; error *= x / 2 / count) {
            count++;
        }
        int nodes = count;
        middle = (places - 1) / 2.0;
        offsets = new double[nodes];
        Arrays.setAll(
                offsets,
                node -> nodes == places
                        ? node - middle
                        : middle * Math.sin(Math.PI * (2 * node + 1 - nodes) / (2 * nodes)));
    }

    /** As echoes whose delays stand still, with weights over the slots. It has enough nodes that no frequency of the echo errs by more than a share of its magnitude. */
    public static RangeWalk overSlots(CodedRadar radar, double ndf, double tolerance) {
        return new RangeWalk(radar, ndf, tolerance, radar.slots());
    }

    /** The same as pure tones along the slots, with weights over the bins of the waveforms' spectrum. */
    public static RangeWalk overBins(CodedRadar radar, double ndf, double tolerance, int bins) {
        return new RangeWalk(radar, ndf, tolerance, bins);
    }

    public int nodes() {
        return offsets.length;
    }

    /** A node's distance from the middle slot, or bin. */
    public double offset(int node) {
        return offsets[node];
    }

    /** The share of a node's echo in a slot or a bin, counted from the lowest. */
    public double weight(int node, double place) {
        double weight = 1;
        for (int other = 0; other < offsets.length; other++) {
            weight *= other == node ? 1 : (place - middle - offsets[other]) / (offsets[node] - offsets[other]);
        }
        return weight;
    }
}
