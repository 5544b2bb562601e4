package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Spelling;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Vectors;

/**
 * The best shares of a DAC's levels, for thresholds that do not follow the echo. This is an optimal experimental design: the Fisher matrix is
 * linear in the shares, so the loss is convex in them. Losses are in dB against unquantized samples, with the noise level unknown.
 */
public final class ThresholdDesign {
    /** The mean over the targets and their parameters of each bound over its unquantized one. */
    public static final String ALL = "all";

    /** The same without magnitude and phase. */
    public static final String FREQUENCIES = "frequencies";

    /** One over the share of a weak target's information that the bits keep. */
    public static final String DETECTION = "detection";

    public static final List<String> GOALS = List.of(ALL, FREQUENCIES, DETECTION);

    /** Of a DAC with more bits than this, levels a tenth of the rms apart are tried, up to so many either way. */
    private static final int FEW_BITS = 6;

    private static final int TENTHS = 25;

    /** The steps end this near to the floor, in dB. */
    private static final double NEAR = 0.01;

    private static final int MOST_STEPS = 400;

    /** Levels are then left out while the loss stays this near to the floor, in dB. Few levels are easier to build, and to give their shares. */
    private static final double SPARE = 0.05;

    private static final int STEPS_TO_MEND = 8;

    private final List<Double> levels;
    private final List<Double> shares;
    private final double lossDb;
    private final double floorDb;
    private final double uniformDb;
    private final double zeroDb;

    private ThresholdDesign(double[] levels, double[] shares, double loss, double floor, double uniform, double zero) {
        this.levels = IntStream.range(0, levels.length)
                .filter(j -> shares[j] > 0)
                .mapToObj(j -> levels[j])
                .toList();
        this.shares = Arrays.stream(shares).filter(share -> share > 0).boxed().toList();
        lossDb = 10 * Math.log10(loss);
        floorDb = 10 * Math.log10(Math.min(loss, floor));
        uniformDb = 10 * Math.log10(uniform);
        zeroDb = 10 * Math.log10(zero);
    }

    /** As many draws as take a few seconds of a scene of this size. */
    public static int usualDraws(Scenario scene) {
        return Math.max(2, Math.min(32, 250_000 / scene.sensor().extent().size()));
    }

    /**
     * For the mean loss over some draws of a coded radar's scene.
     *
     * @param goal one of {@link #GOALS}
     * @param seed that of the noise, which sets the signal's peak, and of the uniform thresholds
     */
    public static ThresholdDesign of(
            List<Scenario> scenes, ThresholdHardware dac, String goal, long seed, Progress progress) {
        if (!GOALS.contains(goal)) {
            throw Spelling.unknown("goal", goal, GOALS);
        }
        if (scenes.isEmpty() || !(scenes.get(0).sensor() instanceof CodedRadar)) {
            throw new InputException("a design needs draws of a coded radar's scene");
        }
        List<DesignDraw> draws = IntStream.range(0, scenes.size())
                .mapToObj(i -> {
                    progress.step(0.1 * i / scenes.size());
                    return new DesignDraw(scenes.get(i), goal, seed + i);
                })
                .toList();
        double[] levels = levels(
                dac,
                draws.stream()
                        .mapToDouble(draw -> draw.range.fullScale() / draw.rms)
                        .average()
                        .orElseThrow());
        for (int j = 0; j < levels.length; j++) {
            progress.step(0.1 + 0.7 * j / levels.length);
            double level = levels[j];
            Cores.divide(
                    draws.size(),
                    Cores.allowed(),
                    (worker, from, to) -> draws.subList(from, to).forEach(draw -> draw.add(level)));
        }

        int[] opposite = IntStream.range(0, levels.length)
                .map(j -> IntStream.range(0, levels.length)
                        .filter(k -> Math.abs(levels[j] + levels[k]) < 1e-6)
                        .findFirst()
                        .orElse(j))
                .toArray();
        UnaryOperator<double[]> gainsOf = tried -> gains(draws, opposite, tried);
        double[] shares = new double[levels.length];
        Arrays.fill(shares, 1.0 / levels.length);
        double[] gains = gainsOf.apply(shares);
        double floor = 0;
        double power = 0.5;
        for (int step = 0; step < MOST_STEPS; step++) {
            progress.step(0.8 + 0.2 * step / MOST_STEPS);
            double loss = Vectors.dot(shares, gains);
            double highest = Arrays.stream(gains).max().orElseThrow();
            if (!(highest > 0)) {
                throw new InputException(
                        "threshold-span, snr: the DAC's levels cannot tell what is asked; they lie too far from the signal");
            }
            floor = Math.max(floor, loss * loss / highest);
            if (10 * Math.log10(loss / floor) < NEAR) {
                break;
            }
            // The power 1/2 never raises the loss. A higher one is far faster while it does not either.
            // No share is let die, as a later step may want it back.
            double[] next = normalized(Arrays.stream(reweighed(shares, gains, power))
                    .map(share -> share + 1e-9)
                    .toArray());
            double[] then = gainsOf.apply(next);
            boolean better = Vectors.sum(then) > 0 && (Vectors.dot(next, then) <= loss || power == 0.5);
            shares = better ? next : shares;
            gains = better ? then : gains;
            power = better ? 1.3 * power : Math.max(0.5, power / 3);
        }
        double[] kept = fewest(shares, opposite, gainsOf, floor * Math.pow(10, SPARE / 10), progress);
        RandomGenerator random = Seeds.random(seed, "thresholds");
        Extent extent = scenes.get(0).sensor().extent();
        return new ThresholdDesign(
                levels,
                kept,
                Vectors.dot(kept, gainsOf.apply(kept)),
                floor,
                draws.stream()
                        .mapToDouble(draw -> draw.loss(uniform(draw, dac, extent, random)))
                        .average()
                        .orElseThrow(),
                draws.stream()
                        .mapToDouble(draw -> draw.loss(Thresholds.constant(extent, Complex.ZERO)))
                        .average()
                        .orElseThrow());
    }

    private static double[] levels(ThresholdHardware dac, double peak) {
        double top = dac.span().orElse(peak);
        DoubleStream wanted = dac.bits() > 0 && dac.bits() <= FEW_BITS
                ? IntStream.range(0, 1 << dac.bits()).mapToDouble(i -> -top + i * dac.step(peak, () -> 1))
                : IntStream.rangeClosed(-TENTHS, TENTHS).mapToDouble(i -> i * Math.min(0.1, top / TENTHS));
        return wanted.map(dac.span().isPresent() ? dac.rounding(peak, () -> 1) : level -> level)
                .map(level -> Math.rint(1e9 * level) / 1e9 + 0.0)
                .distinct()
                .toArray();
    }

    private static Thresholds uniform(DesignDraw draw, ThresholdHardware dac, Extent extent, RandomGenerator random) {
        DoubleUnaryOperator level = dac.rounding(draw.range.fullScale(), () -> draw.rms);
        return Thresholds.of(
                extent,
                ComplexMatrix.of(extent.rows(), extent.samples(), (row, l) -> {
                            Complex wanted = draw.range.draw(random);
                            return new Complex(level.applyAsDouble(wanted.re()), level.applyAsDouble(wanted.im()));
                        })
                        .entries());
    }

    private static double[] gains(List<DesignDraw> draws, int[] opposite, double[] shares) {
        double[][] each = new double[draws.size()][];
        Cores.divide(
                each.length,
                Cores.allowed(),
                (worker, from, to) -> IntStream.range(from, to)
                        .forEach(i -> each[i] = draws.get(i).gains(shares)));
        // No design can count on the carrier's phase, so each draw stands for its negative too. That swaps the levels
        // either side of zero.
        boolean finite = Arrays.stream(each).allMatch(own -> Vectors.sum(own) > 0);
        return IntStream.range(0, shares.length)
                .mapToDouble(j -> !finite
                        ? 0
                        : Math.max(
                                0,
                                Arrays.stream(each)
                                        .mapToDouble(own -> (own[j] + own[opposite[j]]) / 2)
                                        .average()
                                        .orElseThrow()))
                .toArray();
    }

    // Each level is tried once, from the least used up, together with its opposite.
    private static double[] fewest(
            double[] best, int[] opposite, UnaryOperator<double[]> gainsOf, double most, Progress progress) {
        double[] kept = best;
        for (int level : IntStream.range(0, best.length)
                .filter(j -> opposite[j] <= j)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> best[j]))
                .toList()) {
            progress.step(1);
            double[] fewer = kept.clone();
            fewer[level] = 0;
            fewer[opposite[level]] = 0;
            for (int step = 0; step < STEPS_TO_MEND && Vectors.sum(fewer) > 0; step++) {
                fewer = normalized(fewer);
                double[] gains = gainsOf.apply(fewer);
                double loss = Vectors.dot(fewer, gains);
                if (loss > 0 && loss <= most) {
                    kept = fewer;
                    break;
                }
                fewer = reweighed(fewer, gains, 2);
            }
        }
        return kept;
    }

    private static double[] reweighed(double[] shares, double[] gains, double power) {
        double highest = Arrays.stream(gains).max().orElseThrow();
        return normalized(IntStream.range(0, shares.length)
                .mapToDouble(j -> shares[j] * Math.pow(gains[j] / highest, power))
                .toArray());
    }

    private static double[] normalized(double[] values) {
        double sum = Vectors.sum(values);
        return Arrays.stream(values).map(value -> value / sum).toArray();
    }

    /** Those that are used, ascending, in rms of one part of the signal with its noise. */
    public List<Double> levels() {
        return levels;
    }

    /** They sum to 1. */
    public List<Double> shares() {
        return shares;
    }

    public double lossDb() {
        return lossDb;
    }

    /** No shares of the levels that were tried lose less on these draws. */
    public double floorDb() {
        return floorDb;
    }

    /** The loss of thresholds that are uniform over the signal's range, on this DAC's levels. */
    public double uniformDb() {
        return uniformDb;
    }

    /** That of zero thresholds; infinite where amplitudes are asked for. */
    public double zeroDb() {
        return zeroDb;
    }
}
