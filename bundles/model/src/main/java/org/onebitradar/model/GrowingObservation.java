package org.onebitradar.model;

import java.util.Objects;

/** The signs and thresholds of a capture under way. It can be looked at after each pulse with no copy, and is for one thread. */
public final class GrowingObservation {
    private final CodedRadar radar;
    private final Extent stored;
    private final int hold;
    private final long[] re;
    private final long[] im;

    /** In their place, where the radar has repeats. */
    private final short[][] counts;

    private final float[][] floats;
    private final double[][] doubles;
    private int pulses;

    /**
     * For thresholds that one row may serve all receivers with, and that may each last some samples.
     *
     * @param single whether they fit floats, and are to be kept so
     */
    public GrowingObservation(CodedRadar radar, boolean shared, int hold, boolean single) {
        this.radar = radar;
        this.hold = hold;
        stored = new Extent(
                radar.pulses().size(), shared ? 1 : radar.activeReceivers(), (radar.samples() - 1) / hold + 1);
        re = Bits.room(radar.extent().size());
        im = Bits.room(radar.real() ? 0 : radar.extent().size());
        counts = new short[][] {
            new short[radar.repeats() > 1 ? radar.extent().size() : 0],
            new short[radar.repeats() > 1 && !radar.real() ? radar.extent().size() : 0]
        };
        floats = new float[2][single ? stored.size() : 0];
        doubles = new double[2][single ? 0 : stored.size()];
    }

    /** Adds the next pulse's R x W signs or counts, and its thresholds. */
    public void add(ComplexMatrix signs, ComplexMatrix thresholds) {
        Radar.requireShape("signs", signs, radar.activeReceivers(), radar.samples());
        if (radar.repeats() == 1 && !radar.real() && !signs.isSigns()) {
            throw new InputException("signs: the real and the imaginary part must each be +1 or -1, and in pulse "
                    + pulses + " they are not");
        }
        Series entries = signs.entries();
        for (int i = 0, at = pulses * entries.size(); i < entries.size(); i++, at++) {
            re[at >> 6] |= (entries.re(i) > 0 ? 1L : 0L) << at;
            if (im.length > 0) {
                im[at >> 6] |= (entries.im(i) > 0 ? 1L : 0L) << at;
            }
            for (int part = 0; part < 2 && counts[part].length > 0; part++) {
                double count = part == 0 ? entries.re(i) : entries.im(i);
                if (!Counts.isSum(count, radar.repeats())) {
                    throw Counts.complaint(radar, entries, i);
                }
                counts[part][at] = (short) count;
            }
        }
        for (int r = 0, at = pulses * stored.receivers() * stored.samples(); r < stored.receivers(); r++) {
            for (int l = 0; l < radar.samples(); l += hold, at++) {
                if (floats[0].length > 0) {
                    floats[0][at] = (float) thresholds.re(r, l);
                    floats[1][at] = (float) thresholds.im(r, l);
                } else {
                    doubles[0][at] = thresholds.re(r, l);
                    doubles[1][at] = thresholds.im(r, l);
                }
            }
        }
        pulses++;
    }

    /** Those so far. */
    public int pulses() {
        return pulses;
    }

    /** The pulses so far, of which there must be one. Later ones do not change it. */
    public Observation soFar() {
        CodedRadar first = radar.pulseRange(0, pulses);
        Extent kept = new Extent(pulses, stored.receivers(), stored.samples());
        return Observation.of(
                first,
                Readings.of(
                        radar.repeats() > 1
                                ? new Counts(radar.repeats(), first.extent().size(), counts[0], counts[1])
                                : new Bits(first.extent().size(), re, im)),
                new Thresholds(first.extent(), kept, hold, values(kept)));
    }

    private Series values(Extent kept) {
        if (doubles[0].length > 0) {
            return new ComplexMatrix(kept.rows(), kept.samples(), doubles[0], doubles[1], ComplexMatrix.Checked.FINITE)
                    .entries();
        }
        return kept.equals(stored)
                ? new Samples(floats[0], floats[1])
                : new Series() {
                    @Override
                    public int size() {
                        return kept.size();
                    }

                    @Override
                    public double re(int index) {
                        return floats[0][Objects.checkIndex(index, size())];
                    }

                    @Override
                    public double im(int index) {
                        return floats[1][Objects.checkIndex(index, size())];
                    }
                };
    }
}
