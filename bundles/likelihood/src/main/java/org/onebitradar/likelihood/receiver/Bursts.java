package org.onebitradar.likelihood.receiver;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.onebitradar.model.Extent;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;

/** Finds the runs of samples in which all receivers together are far noisier than a fit says, as they are while another radar is heard. */
public final class Bursts {
    /** A run is tested for noise of this many times the amplitude, which also catches any that is stronger. */
    private static final double LOUDER = 3;

    /** One wild value counts for no more nats than this, so that flipped bits and impulses make no run. */
    private static final float MOST = 2;

    /** What a run must bring, beyond the logarithm of the places where one could begin. */
    private static final double PRICE = 14;

    /** What each value costs a run, so that it does not reach over those that tell nothing. */
    private static final double RENT = 0.02;

    /** Beyond this share of the samples, the noise level is simply wrong. */
    private static final double MOST_SHARE = 0.4;

    private static final int BLOCK = 16;

    private Bursts() {}

    /** Whether some pulse is far noisier than the rest, by the sums that a pass has left. */
    public static boolean show(Receiver receiver, Terms terms) {
        return anyPulse(receiver, terms, 0.2, PRICE);
    }

    /** Whether one is noisier than chance makes the noisiest once in a few captures. If not, looking for bursts is not worth its two passes. */
    public static boolean mayShow(Receiver receiver, Terms terms) {
        return anyPulse(receiver, terms, 0, Math.log(receiver.extent().pulses()));
    }

    private static boolean anyPulse(Receiver receiver, Terms terms, double share, double nats) {
        int rows = 2 * receiver.extent().receivers();
        for (int first = 0; first < terms.score.length; first += rows) {
            double slope = 0;
            double curvature = 0;
            for (int row = first; row < first + rows; row++) {
                slope += terms.of(row, Terms.Sum.SCALE_SCORE);
                curvature += terms.of(row, Terms.Sum.SCALE_CURVATURE);
            }
            if (slope < -share * curvature && slope * slope > 2 * nats * curvature) {
                return true;
            }
        }
        return false;
    }

    /** Their indices among the samples. The terms are a fit's, and noise up to {@code allowed} times its level counts as usual. */
    public static BitSet of(Receiver receiver, Terms fitted, double precision, double allowed) {
        float[][] margins = fitted.margins;
        Extent radar = receiver.extent();
        if (radar.samples() < BLOCK) {
            return new BitSet();
        }
        int active = radar.receivers();
        float[][] evidence = new float[radar.pulses()][margins[0].length];
        Cores.divide(evidence.length, Cores.worth(200.0 * receiver.count()), (worker, from, to) -> {
            RowTerms terms = new RowTerms(margins[0].length);
            float[] usual = new float[margins[0].length];
            for (int row = 2 * active * from; row < 2 * active * to; row++) {
                if (receiver.inUse(row)) {
                    Floats.mix(usual, (float) (1 / allowed), margins[row], 0, margins[row], usual.length);
                    add(
                            receiver,
                            row,
                            usual,
                            receiver.relativePrecision(precision) / allowed,
                            terms,
                            evidence[row / 2 / active]);
                }
            }
        });
        double rent = RENT * 2 * active + 1.5 * Math.max(0, usual(evidence, radar.samples()));
        double price = (PRICE + Math.log((double) evidence.length * radar.samples())) * memory(fitted.score);
        BitSet found = new BitSet();
        int length = radar.samples();
        runs(evidence, length, rent, price).stream().forEach(time -> {
            for (int row = time / length * active; row < (time / length + 1) * active; row++) {
                found.set(row * length + time % length);
            }
        });
        return found.cardinality() > MOST_SHARE * radar.size() ? new BitSet() : found;
    }

    // About how many neighbouring samples err together. Coloured noise has loud runs of its own.
    private static double memory(float[][] score) {
        double[] sums = {1e-30, 0};
        for (int row = 0; row < score.length; row += 2 + score.length / 64 * 2) {
            for (int l = 1; l < score[row].length; l++) {
                sums[0] += score[row][l] * score[row][l];
                sums[1] += score[row][l] * score[row][l - 1];
            }
        }
        double correlation = Math.abs(sums[1] / sums[0]);
        return correlation < 0.1 ? 1 : (1 + correlation) / Math.max(1e-3, 1 - correlation);
    }

    // The log-likelihood ratio of each value, for the louder noise.
    private static void add(
            Receiver receiver, int row, float[] margins, double relativePrecision, RowTerms terms, float[] evidence) {
        float[] own = new float[margins.length];
        Floats.mix(own, (float) (1 / LOUDER), margins, 0, margins, own.length);
        receiver.whole.evaluate(row, own, relativePrecision / LOUDER, 0, terms);
        System.arraycopy(terms.logs, 0, own, 0, own.length);
        receiver.whole.evaluate(row, margins, relativePrecision, 0, terms);
        for (int l = 0; l < own.length; l++) {
            evidence[l] += Math.min(MOST, own[l] - terms.logs[l]);
        }
    }

    // The median over short blocks of the evidence in a sample. Flipped bits raise it everywhere.
    private static double usual(float[][] evidence, int samples) {
        int stride = Math.max(1, evidence.length * (samples / BLOCK) / 1000);
        double[] means = IntStream.iterate(0, at -> at < evidence.length * (samples / BLOCK), at -> at + stride)
                .mapToDouble(at -> IntStream.range(0, BLOCK)
                        .mapToDouble(l -> evidence[at % evidence.length][at / evidence.length * BLOCK + l])
                        .average()
                        .orElse(0))
                .sorted()
                .toArray();
        return means[means.length / 2];
    }

    // Page's test, over one pulse after another. A run ends where its sum was highest, once it has fallen from there by
    // the price.
    private static BitSet runs(float[][] evidence, int samples, double rent, double price) {
        BitSet runs = new BitSet();
        double sum = 0;
        double best = 0;
        for (int l = 0, start = 0, end = 0; l < evidence.length * samples; l++) {
            sum += evidence[l / samples][l % samples] - rent;
            end = sum > best ? l + 1 : end;
            best = Math.max(best, sum);
            if (sum <= Math.max(0, best - price) || l == evidence.length * samples - 1) {
                if (best > price) {
                    runs.set(start, end);
                }
                start = l + 1;
                sum = 0;
                best = 0;
            }
        }
        return runs;
    }
}
