package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;

/**
 * What each channel has in every chirp alike, and smoothly along it: offsets, the swing of a high-pass filter, and the nearest coupling. It is a
 * sum of orthonormal polynomials, in units of the noise, and immutable.
 */
final class Baseline implements Nuisance {
    /** Antenna coupling is a tone, with most of its power in the baseline's higher terms. A fault has at least this share in the first step, and an offset the second in the first term. */
    private static final double SMOOTH = 0.7;

    private static final double CONSTANT = 0.9;

    /** Under this power over the noise's in a sample, no user would mind. */
    private static final double NOTABLE = 0.01;

    /** Terms are taken so many at a time, which reaches about one range bin further. */
    static final int STEP = 3;

    /** These follow an exponential that decays in a twentieth of the chirp to a millionth. */
    private static final int MOST = 21;

    /** So many more are looked at, to tell a baseline from the flank of a near target. */
    static final int AHEAD = 15;

    final int terms;
    final int most;

    /** Padded rows, each with the mean square 1. */
    final float[][] polynomials;

    private final FrameAxes frame;

    /** By channel, term and part. */
    private final double[] values;

    private Baseline(FrameAxes frame, float[][] polynomials, int terms, double[] values) {
        this.frame = frame;
        this.polynomials = polynomials;
        this.terms = terms;
        this.values = values;
        most = Math.min(MOST, frame.samples / (3 * STEP) * STEP);
    }

    // The three-term recurrence of the polynomials that are orthogonal on evenly spaced points.
    static Baseline none(FrameAxes frame) {
        int count = frame.samples;
        double[][] rows = new double[Math.min((count + 1) / 2, MOST + AHEAD)][count];
        Arrays.fill(rows[0], 1);
        IntToDoubleFunction link = k -> k / 2.0 * Math.sqrt(((double) count * count - k * k) / (4.0 * k * k - 1));
        for (int k = 1; k < rows.length; k++) {
            for (int n = 0; n < count; n++) {
                rows[k][n] = ((n - (count - 1) / 2.0) * rows[k - 1][n]
                                - (k > 1 ? link.applyAsDouble(k - 1) * rows[k - 2][n] : 0))
                        / link.applyAsDouble(k);
            }
        }
        return new Baseline(frame, Floats.of(rows, 1), 0, new double[0]);
    }

    @Override
    public int parameters() {
        return values.length;
    }

    /** The range bins within which it can stand in for an echo that stands still. */
    double reach() {
        return most == 0 ? -1 : Math.max(STEP, terms) / Math.PI;
    }

    /** The place of a value's real part among the parameters of a baseline with so many terms. */
    static int place(int channel, int term, int terms) {
        return 2 * (channel * terms + term);
    }

    Complex value(int channel, int term) {
        return new Complex(values[place(channel, term, terms)], values[place(channel, term, terms) + 1]);
    }

    /** The complex values that a step adds. */
    double valuesInStep() {
        return STEP * frame.channels / (frame.shape.real() ? 2.0 : 1);
    }

    /** The shortest that has some offsets. */
    Baseline of(Offsets offsets) {
        Baseline first = with(0).with(STEP);
        for (int c = 0; c < frame.channels; c++) {
            Complex offset = offsets.values().getOrDefault(frame.shape.receiver(c), Complex.ZERO);
            first.values[place(c, 0, STEP)] = offset.re();
            first.values[place(c, 0, STEP) + 1] = offset.im();
        }
        return first;
    }

    Baseline with(int count) {
        double[] next = new double[2 * frame.channels * count];
        for (int c = 0; c < frame.channels; c++) {
            System.arraycopy(values, place(c, 0, terms), next, place(c, 0, count), 2 * Math.min(terms, count));
        }
        return new Baseline(frame, polynomials, count, next);
    }

    @Override
    public Baseline moved(double scale, double[] steps, int from) {
        double[] next = new double[values.length];
        Arrays.setAll(next, i -> scale * values[i] + steps[from + i]);
        return new Baseline(frame, polynomials, terms, next);
    }

    /** That in a sample, of the terms from one up to another. */
    double power(int from, int to) {
        return IntStream.range(0, values.length)
                        .filter(i -> i / 2 % terms >= from && i / 2 % terms < to)
                        .mapToDouble(i -> values[i] * values[i])
                        .sum()
                / frame.channels;
    }

    /** The two parts of each channel's; none if it has no terms. */
    float[][] rows() {
        float[][] rows = new float[terms == 0 ? 0 : 2 * frame.channels][polynomials[0].length];
        float[][] factors = new float[rows.length][terms];
        for (int i = 0; i < values.length; i++) {
            factors[i / 2 / terms * 2 + i % 2][i / 2 % terms] = (float) values[i];
        }
        Floats.addProduct(rows, rows.length, factors, polynomials, terms, polynomials[0].length);
        return rows;
    }

    /** Some rows of samples against the first polynomials, in the order of the parameters. */
    double[] project(float[][] samples, int count) {
        float[][] sums = new float[2 * frame.channels][polynomials[0].length];
        for (int row = 0; row < samples.length; row++) {
            float[] sum = sums[row % sums.length];
            Floats.mix(sum, 1, sum, 1, samples[row], sum.length);
        }
        float[] room = new float[Floats.ROOM];
        double[] slopes = new double[2 * frame.channels * count];
        Arrays.setAll(slopes, i -> Floats.dot(sums[i / 2 / count * 2 + i % 2], polynomials[i / 2 % count], room));
        return slopes;
    }

    @Override
    public boolean hasParametersOf(Nuisance other) {
        return other instanceof Baseline that && terms == that.terms;
    }

    @Override
    public double power(Operator model) {
        return power(0, terms);
    }

    @Override
    public double price() {
        return (double) terms / STEP * Nuisance.price(valuesInStep());
    }

    @Override
    public Stream<Simpler> simpler(Operator model) {
        return Stream.of(new Simpler(with(terms - STEP), power(terms - STEP, terms) / Math.pow(model.noiseUnit(), 2)));
    }

    @Override
    public List<Fault> faults(Operator model, double precision, IntToDoubleFunction variance) {
        double power = power(model);
        if (power < NOTABLE || power(0, STEP) < SMOOTH * power) {
            return List.of();
        }
        int receivers = model.antennas().rxGains().size();
        int turns = frame.channels / receivers;
        List<Complex> offsets = IntStream.range(0, receivers)
                .mapToObj(r -> IntStream.range(0, turns)
                        .mapToObj(turn -> value(turn * receivers + r, 0))
                        .reduce(Complex.ZERO, Complex::plus)
                        .times(1.0 / turns))
                .toList();
        if (offsets.stream()
                                .mapToDouble(offset -> Math.pow(offset.abs(), 2))
                                .average()
                                .orElseThrow()
                        > CONSTANT * power
                && power(1, terms) < 1) {
            return IntStream.range(0, receivers)
                    .filter(r -> Math.pow(offsets.get(r).abs(), 2) > NOTABLE)
                    .mapToObj(r -> Offsets.fault(r, offsets.get(r).times(1 / precision), frame.shape.real()))
                    .toList();
        }
        double rms = Math.sqrt(power) / precision;
        return List.of(new Fault(
                Fault.BASELINE,
                String.format(
                        Locale.ROOT,
                        "Every chirp has the same smooth baseline, of %.3g rms. The fit allows for it, and cannot see a target that stands still in the first %.2f m.",
                        rms,
                        reach() * frame.shape.rangeBin()),
                OptionalInt.empty(),
                OptionalDouble.of(rms),
                Map.of("degree", terms - 1)));
    }
}
