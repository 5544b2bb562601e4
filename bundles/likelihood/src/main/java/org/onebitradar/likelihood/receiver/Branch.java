package org.onebitradar.likelihood.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Quadratic;

/** The I or the Q of one receiver, fitted apart from the others with an offset and a noise level of its own. */
public final class Branch {
    /** With fewer samples, an offset and a noise level could explain anything. */
    private static final int LEAST = 16;

    /** A branch is looked at if Newton's method would take this share off its precision, or off its signal. */
    private static final double SUSPECT = 0.15;

    /** That must also be so many standard errors. */
    private static final double SIGMAS = 3;

    /** Rows with so much curvature give the signal to 2%. */
    private static final double ENOUGH = 5000;

    private static final int MOST_STEPS = 60;

    private final Receiver receiver;
    private final Quantization quantization;
    private final int number;
    private final int[] rows;

    private Branch(Receiver receiver, int number, int[] rows) {
        this.receiver = receiver;
        quantization = receiver.quantization;
        this.number = number;
        this.rows = rows;
    }

    /** Those with enough samples to be judged. */
    public static List<Branch> of(Receiver receiver) {
        int[][] rows = new int[2 * receiver.receivers()][receiver.extent().pulses()];
        int[] counts = new int[rows.length];
        for (int row = 0; row < 2 * receiver.extent().rows(); row++) {
            if (receiver.exists(row)) {
                rows[receiver.branch(row)][counts[receiver.branch(row)]++] = row;
            }
        }
        List<Branch> branches = new ArrayList<>();
        for (int branch = 0; branch < rows.length; branch++) {
            if (counts[branch] * receiver.extent().samples() >= LEAST) {
                branches.add(new Branch(receiver, branch, Arrays.copyOf(rows[branch], counts[branch])));
            }
        }
        return branches;
    }

    public int number() {
        return number;
    }

    /** One of the terms' sums, over its rows. */
    public double sum(Terms terms, Terms.Sum sum) {
        double total = 0;
        for (int row : rows) {
            total += terms.of(row, sum);
        }
        return total;
    }

    /**
     * Whether a fit's terms show that it may be far noisier than the others, or have less than half of the signal. Only then is it worth a fit of its own.
     *
     * @param power that of the signal in a sample, over the noise's
     */
    public boolean isSuspect(Terms terms, double precision, double power) {
        float[] room = new float[Floats.ROOM];
        // A strong signal shows in a few rows.
        int stride =
                Math.max(1, Math.min(rows.length / LEAST, (int) (sum(terms, Terms.Sum.WEIGHT) * power / ENOUGH))) | 1;
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < rows.length && power > 0; i += stride) {
            slope += receiver.alongSignal(rows[i], terms, precision, room);
            curvature += terms.of(rows[i], Terms.Sum.WEIGHT) * power / 2;
        }
        return falls(sum(terms, Terms.Sum.SCALE_SCORE), sum(terms, Terms.Sum.SCALE_CURVATURE))
                || falls(slope, curvature);
    }

    private static boolean falls(double slope, double curvature) {
        return slope < -SUSPECT * curvature && slope * slope > SIGMAS * SIGMAS * (curvature + 1);
    }

    /** Whether its output never changes. */
    public boolean constant() {
        double first = receiver.whole.output(rows[0], 0);
        for (int row : rows) {
            for (int l = 0; l < receiver.extent().samples(); l++) {
                if (receiver.whole.output(row, l) != first) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * The best fit of one branch.
     *
     * @param factors on each of the signals that were offered
     */
    public record Alone(double logLikelihood, double precision, List<Double> factors) {}

    /**
     * Fits by Newton's method, as the log-likelihood is concave here.
     *
     * @param given a signal that the branch has for certain, at the precision 1 over the receiver's {@link Receiver#unit}
     * @param offered signals that it may have in any measure
     */
    public Alone fit(Optional<float[][]> given, List<float[][]> offered, double startPrecision) {
        // The factors in units of the noise, the offset, and the precision.
        double[] values = new double[offered.size() + 2];
        int last = values.length - 1;
        values[last] = receiver.relativePrecision(startPrecision);
        Local here = local(given, offered, values);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = new Quadratic(here.curvature, i -> true, i -> 0).step(here.gradient);
            if (!(Quadratic.promise(here.gradient, step) > 0.3)) {
                break;
            }
            double[] next = new double[values.length];
            Local there = here;
            for (double length = Math.min(1, 0.8 / Math.max(-step[last], 1e-9));
                    length > 1e-3 && !(there.value > here.value);
                    length /= 4) {
                for (int i = 0; i <= last; i++) {
                    next[i] = values[i] * (1 + length * step[last]) + (i < last ? length * step[i] : 0);
                }
                there = local(given, offered, next);
            }
            if (!(there.value > here.value)) {
                break;
            }
            here = there;
            values = next;
        }
        double precision = values[last];
        return new Alone(
                here.value,
                precision / receiver.unit(),
                Arrays.stream(values, 0, offered.size())
                        .mapToObj(value -> value / precision)
                        .toList());
    }

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Local(double value, double[] gradient, double[][] curvature) {}

    private Local local(Optional<float[][]> given, List<float[][]> offered, double[] values) {
        int last = values.length - 1;
        int length = quantization.levels().rows[0].length;
        RowTerms terms = new RowTerms(length);
        float[] margins = new float[length];
        float[] weighted = new float[length];
        float[] ones = new float[length];
        Arrays.fill(ones, 0, receiver.extent().samples(), 1);
        float[] scaleSlope = receiver.oneBit() ? margins : terms.scaleSlope;
        double[] gradient = new double[values.length];
        double[][] curvature = new double[values.length][values.length];
        double value = 0;
        for (int row : rows) {
            Floats.mix(
                    margins,
                    (float) -values[last],
                    quantization.levels().rows[row],
                    (float) values[last - 1],
                    ones,
                    length);
            given.ifPresent(signal -> Floats.mix(margins, 1, margins, (float) values[last], signal[row], length));
            for (int i = 0; i < offered.size(); i++) {
                Floats.mix(margins, 1, margins, (float) values[i], offered.get(i)[row], length);
            }
            Arrays.fill(terms.sums, 0);
            quantization.evaluate(row, margins, values[last], 0, terms);
            value += terms.sums[RowTerms.LOG];
            gradient[last] += terms.sums[RowTerms.SCALE_SCORE];
            curvature[last][last] += terms.sums[RowTerms.SCALE_CURVATURE];
            for (int i = 0; i < last; i++) {
                float[] one = i < offered.size() ? offered.get(i)[row] : ones;
                Floats.product(weighted, terms.weight, one);
                for (int j = 0; j <= i; j++) {
                    curvature[i][j] +=
                            Floats.dot(weighted, j < offered.size() ? offered.get(j)[row] : ones, terms.room);
                }
                gradient[i] += Floats.dot(terms.score, one, terms.room);
                curvature[last][i] += Floats.dot(weighted, scaleSlope, terms.room);
            }
        }
        return new Local(value, gradient, curvature);
    }
}
