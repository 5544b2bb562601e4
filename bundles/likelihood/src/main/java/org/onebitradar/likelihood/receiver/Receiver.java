package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.numerics.Vectors;

/**
 * The data as the likelihood sees them, with the faults that are allowed for: a share of outputs that are random, and
 * lanes that are left out. A lane is the I or the Q of one receiver, and is numbered {@code 2*receiver + part}. It is immutable.
 */
public final class Receiver {
    /** The share of random outputs stays between these. */
    private static final double LEAST_RANDOM = 1e-9;

    private static final double MOST_RANDOM = 0.7;

    final Quantization quantization;
    private final int[] lanes;
    private final int receivers;
    private final double rms;
    private final double @Nullable [][] thresholds;
    private final double random;
    private final SortedMap<Integer, Double> leftOut;

    private Receiver(Quantization quantization, double @Nullable [][] thresholds, IntUnaryOperator receiverOfRow) {
        this.quantization = quantization;
        this.thresholds = thresholds;
        double[][] levels = quantization.levels();
        lanes = IntStream.range(0, levels.length)
                .map(row -> 2 * receiverOfRow.applyAsInt(row / 2) + row % 2)
                .toArray();
        receivers = Arrays.stream(lanes).max().orElse(0) / 2 + 1;
        rms = Math.sqrt(2 * Vectors.dot(levels, levels) / count());
        random = 0;
        leftOut = new TreeMap<>();
    }

    private Receiver(Receiver like, double random, Map<Integer, Double> leftOut) {
        quantization = like.quantization;
        lanes = like.lanes;
        receivers = like.receivers;
        rms = like.rms;
        thresholds = like.thresholds;
        this.random = random;
        this.leftOut = new TreeMap<>(leftOut);
    }

    /** Samples with no converter are exact, but for those that pile up at a rail. */
    public static Receiver of(Observation capture) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        Readings readings = capture.readings();
        double[][] outputs = Vectors.split(readings, radar.samples());
        if (readings.converter().isEmpty()) {
            List<Ladder> rails = IntStream.range(0, 2)
                    .mapToObj(part -> Ladder.clipping(outputs, part))
                    .toList();
            return new Receiver(new Converters(outputs, null, rails), null, radar::receiver);
        }
        Ladder ladder = Ladder.of(readings.converter().get());
        double[][] thresholds = capture.thresholds()
                .map(all -> Vectors.split(all, radar.samples()))
                .orElse(null);
        if (!readings.oneBit()) {
            for (int row = 0; row < outputs.length && thresholds != null; row++) {
                Vectors.mix(outputs[row], 1, outputs[row], 1, thresholds[row]);
            }
            return new Receiver(
                    new Converters(outputs, thresholds, List.of(ladder, ladder)), thresholds, radar::receiver);
        }
        // A converter with two levels is a comparator.
        double[][] edges = thresholds != null ? thresholds : new double[outputs.length][radar.samples()];
        for (int row = 0; row < outputs.length && !readings.areSigns(); row++) {
            for (int l = 0; l < outputs[row].length; l++) {
                edges[row][l] += ladder.edges()[0];
                outputs[row][l] = Math.signum(outputs[row][l] - ladder.edges()[0]);
            }
        }
        return ofBits(outputs, edges, radar::receiver);
    }

    /** Bits that all count as one receiver's. */
    public static Receiver ofBits(ComplexMatrix signs, ComplexMatrix thresholds) {
        return ofBits(Vectors.split(signs), Vectors.split(thresholds), row -> 0);
    }

    /** Exact samples, likewise. */
    public static Receiver ofSamples(ComplexMatrix samples) {
        return ofSamples(Vectors.split(samples));
    }

    private static Receiver ofBits(double[][] signs, double[][] thresholds, IntUnaryOperator receiverOfRow) {
        return new Receiver(new Comparators(signs, thresholds), thresholds, receiverOfRow);
    }

    private static Receiver ofSamples(double[][] rows) {
        return new Receiver(new Converters(rows, null, List.of(Ladder.OPEN, Ladder.OPEN)), null, row -> 0);
    }

    /** The thresholds, as if they were samples; empty where there are none. */
    public Optional<Receiver> thresholdsAsSamples() {
        return Optional.ofNullable(thresholds).map(Receiver::ofSamples).filter(samples -> samples.rms > 0);
    }

    /** The share of the outputs that are random. For bits, half of those are flips. */
    public double random() {
        return random;
    }

    /** With 0, none is allowed for. */
    public Receiver withRandom(double share) {
        return new Receiver(this, share == 0 ? 0 : Math.max(LEAST_RANDOM, Math.min(MOST_RANDOM, share)), leftOut);
    }

    /** The lanes that are left out, each with the log-likelihood that it has with no echo. */
    public Map<Integer, Double> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    public Receiver withLeftOut(Map<Integer, Double> others) {
        return new Receiver(this, random, others);
    }

    /** One more than the highest number of a receiver. */
    public int receivers() {
        return receivers;
    }

    public int lane(int row) {
        return lanes[row];
    }

    public boolean inUse(int row) {
        return leftOut.isEmpty() || !leftOut.containsKey(lanes[row]);
    }

    /** The number of real values. */
    public int count() {
        return lanes.length * quantization.levels()[0].length;
    }

    public boolean oneBit() {
        return quantization instanceof Comparators;
    }

    /** Whether the noise is plainly Gaussian, so that its level has a closed form. */
    public boolean gaussian() {
        return random == 0 && quantization instanceof Converters converters && converters.exact();
    }

    /** The share of otherwise exact samples that are at a rail. */
    public double clipped() {
        return quantization instanceof Converters converters ? converters.clipped() : 0;
    }

    /** The gap between outputs, over the signal's level: 1 for a bit, and 0 for exact samples. */
    public double coarseness() {
        return quantization.coarseness();
    }

    /** The root mean square of the complex thresholds or samples. Where it is 0, nothing fixes the scale. */
    public double rms() {
        return rms;
    }

    public double[][] newRows() {
        return new double[lanes.length][quantization.levels()[0].length];
    }

    public Terms newTerms() {
        return new Terms(lanes.length, quantization.levels()[0].length);
    }

    /** Sets the margins to those of no signal. */
    public void startMargins(double precision, double[][] margins) {
        for (int row = 0; row < margins.length; row++) {
            double[] level = quantization.levels()[row];
            Vectors.mix(margins[row], -precision, level, 0, level);
        }
    }

    /** The outputs that differ from those of no signal at all. */
    public int crossings() {
        double[][] margins = newRows();
        startMargins(1, margins);
        return contradictions(margins, 1);
    }

    /** The samples in use that a noise-free signal with these margins would not have given. */
    public int contradictions(double[][] margins, double precision) {
        int count = 0;
        for (int row = 0; row < margins.length; row++) {
            for (int l = 0, length = inUse(row) ? margins[row].length : 0; l < length; l++) {
                count += quantization.contradicts(row, l, margins[row][l], precision) ? 1 : 0;
            }
        }
        return count;
    }

    /** In Gaussian noise: the factor on signal and precision together that maximizes the likelihood. */
    public double bestScale(double[][] margins, double precision) {
        double[][] used = IntStream.range(0, margins.length)
                .filter(this::inUse)
                .mapToObj(row -> margins[row])
                .toArray(double[][]::new);
        double meanSquare = Vectors.dot(used, used) / used.length / used[0].length;
        return 1 / Math.sqrt(2 * (meanSquare + ((Converters) quantization).floor(precision)));
    }

    /** The log-likelihood. Writes its derivatives. */
    public double evaluate(double[][] margins, double precision, Terms terms) {
        return fill(margins, terms, (row, samples) -> {
                    if (random > 0) {
                        quantization.evaluate(row, margins[row], precision, samples);
                        mix(samples, terms);
                        samples.addUp();
                    } else {
                        quantization.evaluateSums(row, margins[row], precision, samples);
                    }
                })
                + leftOut.values().stream().mapToDouble(log -> log).sum();
    }

    /** Writes the Fisher information in place of the curvatures. The score and the log-likelihood are not kept. */
    public void expect(double[][] margins, double precision, Terms terms) {
        fill(margins, terms, (row, samples) -> {
            quantization.expect(row, margins[row], precision, random, samples);
            samples.addUp();
        });
    }

    private interface RowWork {
        void fill(int row, RowTerms samples);
    }

    private double fill(double[][] margins, Terms terms, RowWork work) {
        terms.flipSlope = 0;
        terms.flipCurvature = 0;
        terms.flipCross = 0;
        for (int row = 0; row < margins.length; row++) {
            if (inUse(row)) {
                work.fill(row, terms.row(row));
                terms.keepSums(row);
            } else {
                terms.clear(row);
            }
        }
        return Vectors.sum(terms.logs);
    }

    // p becomes (1 - random) p + random * chance, which is not log-concave. Each sample's terms are weighted by the
    // chance that it is sound, which keeps every curvature positive.
    private void mix(RowTerms samples, Terms terms) {
        double chance = quantization.chance();
        double ofCertain = Math.log(1 - random + random * chance);
        for (int l = 0; l < samples.logs.length; l++) {
            boolean certain = samples.logs[l] == 0;
            double p = certain ? 1 : Math.exp(samples.logs[l]);
            double mixed = (1 - random) * p + random * chance;
            double sound = (1 - random) * p / mixed;
            double slope = (chance - p) / mixed;
            samples.logs[l] = certain ? ofCertain : Math.log(mixed);
            samples.score[l] *= sound;
            samples.stretch[l] *= sound;
            samples.set(l, sound * samples.weight[l], sound * samples.cross[l], sound * samples.bend[l]);
            terms.flipSlope += slope;
            terms.flipCurvature += slope * slope;
            terms.flipCross += slope * samples.stretch[l];
        }
    }
}
