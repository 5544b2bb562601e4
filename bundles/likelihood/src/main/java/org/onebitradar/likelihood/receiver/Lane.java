package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.numerics.Quadratic;
import org.onebitradar.numerics.Vectors;

/** The I or the Q of one receiver, fitted apart from the others with an offset and a noise level of its own. */
public final class Lane {
    /** With fewer samples, an offset and a noise level could explain anything. */
    private static final int LEAST = 16;

    private static final int MOST_STEPS = 60;

    private final Quantization quantization;
    private final int number;
    private final int[] rows;

    private Lane(Quantization quantization, int number, int[] rows) {
        this.quantization = quantization;
        this.number = number;
        this.rows = rows;
    }

    /** Those with enough samples to be judged. */
    public static List<Lane> of(Receiver receiver) {
        double[][] levels = receiver.quantization.levels();
        return IntStream.range(0, levels.length)
                .boxed()
                .collect(Collectors.groupingBy(receiver::lane, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .filter(lane -> lane.getValue().size() * levels[0].length >= LEAST)
                .map(lane -> new Lane(
                        receiver.quantization,
                        lane.getKey(),
                        lane.getValue().stream().mapToInt(row -> row).toArray()))
                .toList();
    }

    public int number() {
        return number;
    }

    /** The sum of a value that each row has, over its rows. */
    public double sum(double[] byRow) {
        return Arrays.stream(rows).mapToDouble(row -> byRow[row]).sum();
    }

    /** Whether its output never changes. */
    public boolean constant() {
        double first = quantization.output(rows[0], 0);
        return Arrays.stream(rows)
                .allMatch(row -> IntStream.range(0, quantization.levels()[0].length)
                        .allMatch(l -> quantization.output(row, l) == first));
    }

    /**
     * The best fit of one lane.
     *
     * @param factors on each of the signals that were offered
     */
    public record Alone(double logLikelihood, double precision, List<Double> factors) {}

    /**
     * Fits by Newton's method, as the log-likelihood is concave here.
     *
     * @param given a signal that the lane has for certain, in the capture's units
     * @param offered signals that it may have in any measure
     */
    public Alone fit(Optional<double[][]> given, List<double[][]> offered, double startPrecision) {
        // The factors in units of the noise, the offset, and the precision.
        double[] values = new double[offered.size() + 2];
        int last = values.length - 1;
        values[last] = startPrecision;
        Local here = local(given, offered, values);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = here.quadratic.step(i -> true, i -> 0);
            if (!(here.quadratic.promise(step) > 0.3)) {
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
                precision,
                Arrays.stream(values, 0, offered.size())
                        .mapToObj(value -> value / precision)
                        .toList());
    }

    private record Local(double value, Quadratic quadratic) {}

    private Local local(Optional<double[][]> given, List<double[][]> offered, double[] values) {
        int last = values.length - 1;
        int length = quantization.levels()[0].length;
        Terms terms = new Terms(1, length);
        double[] margins = new double[length];
        double[] ones = new double[length];
        double[] weighted = new double[length];
        Arrays.fill(ones, 1);
        double[] gradient = new double[values.length];
        double[][] curvature = new double[values.length][values.length];
        double value = 0;
        for (int row : rows) {
            Vectors.mix(margins, -values[last], quantization.levels()[row], values[last - 1], ones);
            given.ifPresent(signal -> Vectors.add(margins, values[last], signal[row], 0, ones, length));
            for (int i = 0; i < offered.size(); i++) {
                Vectors.add(margins, values[i], offered.get(i)[row], 0, ones, length);
            }
            RowTerms samples = terms.row(0);
            quantization.evaluateSums(row, margins, values[last], samples);
            terms.keepSums(0);
            value += terms.logs[0];
            gradient[last] += terms.stretches[0];
            curvature[last][last] += terms.bends[0];
            for (int i = 0; i < last; i++) {
                double[] one = i < offered.size() ? offered.get(i)[row] : ones;
                Vectors.multiply(weighted, samples.weight, one);
                for (int j = 0; j <= i; j++) {
                    double[] other = j < offered.size() ? offered.get(j)[row] : ones;
                    curvature[i][j] += Vectors.dot(weighted, other);
                }
                gradient[i] += Vectors.dot(samples.score, one);
                curvature[last][i] += Vectors.dot(samples.cross, one);
            }
        }
        return new Local(value, new Quadratic(gradient, curvature));
    }
}
