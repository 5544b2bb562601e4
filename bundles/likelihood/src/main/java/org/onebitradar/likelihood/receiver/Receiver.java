package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Extent;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Series;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Floats;

/**
 * The data as the likelihood sees them, with the faults that are allowed for: a share of outputs that are random, branches that are left out, and
 * bursts that are. A branch is the I or the Q of one receiver, and is numbered {@code 2*receiver + part}. It is immutable.
 *
 * <p>Its rows are {@linkplain Floats#padded padded} floats: row 2i has the real parts of the samples' row i, and row 2i + 1 the imaginary parts.
 * Receivers with no Q have one array of zeros for all of those.
 */
public final class Receiver {
    /** The share of random outputs stays between these. */
    private static final double LEAST_RANDOM = 1e-9;

    private static final double MOST_RANDOM = 0.7;

    /** With the bursts left out, and with them in. */
    final Quantization quantization;

    final Quantization whole;
    private final Layout layout;
    private final double random;
    private final SortedMap<Integer, Double> leftOut;
    private final BitSet bursts;
    private final boolean exact;

    /** What no fault changes. */
    @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
    private record Layout(
            Sensor sensor, Extent extent, int[] branches, int receivers, Optional<Thresholds> thresholds) {
        static Layout of(Sensor sensor, Optional<Thresholds> thresholds) {
            Extent extent = sensor.byPulse();
            int[] branches = new int[2 * extent.rows()];
            Arrays.setAll(branches, row -> 2 * sensor.receiver(row / 2) + row % 2);
            return new Layout(
                    sensor, extent, branches, Arrays.stream(branches).max().orElse(0) / 2 + 1, thresholds);
        }
    }

    private Receiver(
            Layout layout,
            Quantization whole,
            Quantization quantization,
            BitSet bursts,
            double random,
            Map<Integer, Double> leftOut) {
        this.layout = layout;
        this.whole = whole;
        this.quantization = quantization;
        this.bursts = bursts;
        this.random = random;
        this.leftOut = new TreeMap<>(leftOut);
        exact = quantization instanceof Converters converters && converters.exact();
    }

    private static Receiver of(Layout layout, Quantization quantization) {
        return new Receiver(layout, quantization, quantization, new BitSet(), 0, Map.of());
    }

    /** Samples with no converter are exact, but for those that pile up at a rail. Lost ones are left out. */
    public static Receiver of(Observation capture) {
        Sensor radar = capture.sensor();
        Quantization all = quantization(capture, radar);
        BitSet lost = capture.readings().lost();
        return of(Layout.of(radar, capture.thresholds()), lost.isEmpty() ? all : all.without(lost));
    }

    private static Quantization quantization(Observation capture, Sensor radar) {
        Readings readings = capture.readings();
        int length = radar.extent().samples();
        if (readings.converter().isEmpty()) {
            return Converters.ofSamples(readings, length, radar.real(), true);
        }
        Ladder ladder = Ladder.of(readings.converter().get());
        if (!readings.oneBit()) {
            return radar.repeats() > 1
                    ? Averagers.of(capture)
                    : Converters.ofLevels(readings, capture.thresholds(), length, radar.real(), ladder);
        }
        // A converter with two levels is a comparator.
        double edge = ladder.edges()[0];
        float[][] signs = newRows(radar);
        double[][] parts = new double[2][length];
        double gain = radar.repeats() / (readings.converter().get().levels().get(1) - edge);
        for (int row = 0; row < radar.extent().rows(); row++) {
            if (readings.areSigns()) {
                readings.copy(row * length, length, signs[2 * row], signs[2 * row + 1]);
                continue;
            }
            readings.copy(row * length, length, parts[0], parts[1]);
            for (int i = 0; i < (radar.real() ? 1 : 2) * length; i++) {
                signs[2 * row + i / length][i % length] =
                        (float) Math.rint(gain * (parts[i / length][i % length] - edge));
            }
        }
        Thresholds thresholds = capture.thresholds().orElseGet(() -> Thresholds.constant(radar.extent(), Complex.ZERO));
        Levels.Source edges = (row, re, im) -> {
            thresholds.copy(row * length, length, re, im);
            for (int l = 0; l < length && edge != 0; l++) {
                re[l] += edge;
                im[l] += edge;
            }
        };
        Levels levels = new Levels(edges, radar.extent().rows(), length, radar.real());
        return radar.repeats() > 1 ? Counters.of(signs, radar.repeats(), levels) : new Comparators(signs, levels);
    }

    /** Samples that are all taken as exact. */
    public static Receiver ofSamples(Sensor radar, Series samples) {
        return of(
                Layout.of(radar, Optional.empty()),
                Converters.ofSamples(samples, radar.extent().samples(), radar.real(), false));
    }

    /** The thresholds, as if they were samples; empty unless they could follow an echo, which changes within a pulse. */
    public Optional<Receiver> thresholdsAsSamples() {
        return layout.thresholds
                .filter(values -> values.stored().samples() > 1 || layout.extent.samples() == 1)
                .map(values -> ofSamples(layout.sensor, values))
                .filter(samples -> samples.rms() > 0);
    }

    /** The share of the outputs that are random. For bits, half of those are flips. */
    public double random() {
        return random;
    }

    /** With 0, none is allowed for. */
    public Receiver withRandom(double share) {
        return new Receiver(
                layout,
                whole,
                quantization,
                bursts,
                share == 0 ? 0 : Math.max(LEAST_RANDOM, Math.min(MOST_RANDOM, share)),
                leftOut);
    }

    /** The branches that are left out, each with the log-likelihood that it has with no echo. */
    public Map<Integer, Double> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    public Receiver withLeftOut(Map<Integer, Double> others) {
        return new Receiver(layout, whole, quantization, bursts, random, others);
    }

    /** The indices of the samples that are left out as interference. Fits that differ in these cannot be compared. */
    public BitSet bursts() {
        return (BitSet) bursts.clone();
    }

    public Receiver withBursts(BitSet indices) {
        return new Receiver(
                layout,
                whole,
                indices.isEmpty() ? whole : whole.without(indices),
                (BitSet) indices.clone(),
                random,
                leftOut);
    }

    /** A frame's pulses are its chirps. */
    public Extent extent() {
        return layout.extent;
    }

    /** Whether there is no Q. */
    public boolean real() {
        return layout.sensor.real();
    }

    /** One more than the highest number of a receiver. */
    public int receivers() {
        return layout.receivers;
    }

    public int branch(int row) {
        return layout.branches[row];
    }

    /** Whether a row has samples at all. */
    boolean exists(int row) {
        return row % 2 == 0 || !real();
    }

    public boolean inUse(int row) {
        return exists(row) && (leftOut.isEmpty() || !leftOut.containsKey(branch(row)));
    }

    /** The number of real values. */
    public int count() {
        return layout.branches.length / (real() ? 2 : 1) * layout.extent.samples();
    }

    /** The same in the branches that are in use. */
    public int countInUse() {
        int rows = 0;
        for (int row = 0; row < layout.branches.length; row++) {
            rows += inUse(row) ? 1 : 0;
        }
        return rows * layout.extent.samples();
    }

    public boolean oneBit() {
        return quantization instanceof Comparators || quantization instanceof Counters;
    }

    /** Whether the noise is plainly Gaussian, so that its level has a closed form. */
    public boolean gaussian() {
        return random == 0 && exact;
    }

    /**
     * Whether real samples stand as complex ones, as a real matrix does. Each echo then has its mirror image, and so has the noise, which tests of the
     * noise would take for a fault.
     */
    public boolean mirrored() {
        float[][] rows = quantization.levels().rows;
        float[] room = new float[Floats.ROOM];
        return !real()
                && coarseness() == 0
                && IntStream.range(0, rows.length / 2)
                        .allMatch(row -> Floats.dot(rows[2 * row + 1], rows[2 * row + 1], room) == 0);
    }

    /** Whether each sample's scale slope is its margin. */
    boolean hasPlainScaleSlopes() {
        return quantization.coarseness() == 0 || oneBit();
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
        return quantization.levels().rms;
    }

    /** The {@link #rms}, or 1 if that is 0. */
    public double unit() {
        return quantization.levels().unit;
    }

    double relativePrecision(double precision) {
        return precision * unit();
    }

    public float[][] newRows() {
        return newRows(layout.sensor);
    }

    private static float[][] newRows(Sensor radar) {
        float[][] rows = new float[2 * radar.extent().rows()][];
        float[] zeros = new float[Floats.padded(radar.extent().samples())];
        Arrays.setAll(rows, row -> radar.real() && row % 2 == 1 ? zeros : new float[zeros.length]);
        return rows;
    }

    public Terms newTerms() {
        return new Terms(this);
    }

    /** Sets some rows' margins to those of no signal. */
    public void startMargins(double precision, float[][] margins, int from, int to) {
        for (int row = from; row < to; row++) {
            if (exists(row)) {
                float[] level = quantization.levels().rows[row];
                Floats.mix(margins[row], (float) -relativePrecision(precision), level, 0, level, level.length);
            }
        }
    }

    /** Writes the levels of one row of samples, in the capture's units and unrounded. */
    public void levels(int row, double[] re, double[] im) {
        quantization.levels().source.fill(row, re, im);
    }

    /** A padded row of the comparators' thresholds, over their rms. Do not change it. */
    public float[] thresholds(int row) {
        return quantization.levels().rows[row];
    }

    /** The outputs that differ from those of no signal at all. */
    public int crossings() {
        float[] margins = new float[Floats.padded(layout.extent.samples())];
        int count = 0;
        for (int row = 0; row < layout.branches.length; row++) {
            Floats.mix(margins, -1, quantization.levels().rows[row], 0, margins, margins.length);
            count += inUse(row) ? quantization.contradictions(row, margins, 1) : 0;
        }
        return count;
    }

    /** The sum over one row of a score times the signal, which is the margins plus the levels. */
    double alongSignal(int row, Terms terms, double precision, float[] room) {
        return Floats.dot(terms.score[row], terms.margins[row], room)
                + relativePrecision(precision) * Floats.dot(terms.score[row], quantization.levels().rows[row], room);
    }

    /** Whether a noise-free signal with these margins would not have given at least so many of the samples in use. */
    public boolean contradicts(float[][] margins, double precision, int least) {
        int count = 0;
        for (int row = 0; row < margins.length && count < least; row++) {
            count += inUse(row) ? quantization.contradictions(row, margins[row], relativePrecision(precision)) : 0;
        }
        return count >= least;
    }

    /** In Gaussian noise: the factor on signal and precision together that maximizes the likelihood. */
    public double bestScale(float[][] margins, double precision) {
        float[] room = new float[Floats.ROOM];
        double meanSquare = IntStream.range(0, margins.length)
                .filter(this::inUse)
                .mapToDouble(row -> Floats.dot(margins[row], margins[row], room) / layout.extent.samples())
                .average()
                .orElse(0);
        return 1 / Math.sqrt(2 * (meanSquare + Math.pow(Converters.NOISE_FLOOR * relativePrecision(precision), 2)));
    }

    /** Writes the terms of some rows from their margins. It is a workspace for one thread, and serves any receiver of the same data. */
    public static final class Worker {
        private final RowTerms samples;

        public Worker(Receiver data) {
            samples = new RowTerms(Floats.padded(data.extent().samples()));
        }

        /** With {@code expected}, the Fisher information stands in place of the curvatures, and the score and the log-likelihood are not kept. */
        public void fill(Receiver receiver, double precision, boolean expected, Terms terms, int from, int to) {
            double relativePrecision = receiver.relativePrecision(precision);
            for (int row = from; row < to; row++) {
                if (receiver.inUse(row)
                        && !expected
                        && receiver.random == 0
                        && receiver.quantization instanceof Converters converters
                        && converters.isExact(row)) {
                    terms.openExact(row, samples);
                    converters.evaluateExact(terms.margins[row], relativePrecision, samples);
                } else if (receiver.inUse(row)) {
                    terms.open(row, samples);
                    if (expected) {
                        receiver.quantization.expect(
                                row, terms.margins[row], relativePrecision, receiver.random, samples);
                    } else {
                        receiver.quantization.evaluate(
                                row, terms.margins[row], relativePrecision, receiver.random, samples);
                    }
                } else if (receiver.exists(row)) {
                    terms.clear(row);
                }
            }
        }
    }

    /** That of all rows, once they are filled. */
    public double logLikelihood(Terms terms) {
        double sum = terms.total(Terms.Sum.LOG);
        for (double log : leftOut.values()) {
            sum += log;
        }
        return sum;
    }
}
