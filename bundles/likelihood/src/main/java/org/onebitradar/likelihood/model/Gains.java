package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.faults.GainFaults;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

/**
 * A complex factor for each antenna, on top of its known gain: the transmitters' first, then the receivers'.
 *
 * <p>The mean of each kind cannot be told from the amplitudes, nor a common slope of phase from the angles.
 */
public record Gains(Antennas antennas, List<Complex> factors) implements Nuisance {
    /** A factor whose logarithm is farther than this from 0 is a broken antenna's, and has no say in the mean or the slope. */
    private static final double BROKEN = 1.2;

    /** Of shifts that do as well to within about this share, the least is taken. */
    private static final double TIED = 0.03;

    /** Each antenna is held against so many before it. */
    private static final int NEIGHBOURS = 16;

    public Gains {
        factors = List.copyOf(factors);
    }

    public static Gains ones(Antennas antennas) {
        return new Gains(
                antennas,
                Collections.nCopies(
                        antennas.txGains().size() + antennas.rxGains().size(), new Complex(1, 0)));
    }

    public int transmitters() {
        return antennas.txGains().size();
    }

    /** The gain that the capture states for an antenna. */
    public Complex known(int antenna) {
        return kind(antenna) == 0
                ? antennas.txGains().get(antenna)
                : antennas.rxGains().get(antenna - transmitters());
    }

    @Override
    public int parameters() {
        return 2 * factors.size();
    }

    // They scale the atoms' slopes.
    @Override
    public boolean hasParametersOf(Nuisance other) {
        return false;
    }

    @Override
    public boolean isAdded() {
        return false;
    }

    @Override
    public double power(Operator model) {
        return 0;
    }

    // The user has asked for them.
    @Override
    public double price() {
        return 0;
    }

    @Override
    public List<Fault> faults(Operator model, double precision, IntToDoubleFunction variance) {
        return GainFaults.of(this, variance);
    }

    @Override
    public Gains moved(double scale, double[] steps, int from) {
        return changed(i -> factors.get(i).plus(new Complex(steps[from + 2 * i], steps[from + 2 * i + 1])));
    }

    /** The steps that change each kind's mean magnitude and mean phase, and the slopes across and up. */
    @Override
    public List<double[]> gauges() {
        double[][] gauges = new double[6][parameters()];
        for (int i = 0; i < factors.size(); i++) {
            Complex factor = factors.get(i);
            if (factor.abs() > Math.exp(-BROKEN)) {
                Complex unit = factor.times(1 / Math.pow(factor.abs(), 2));
                int at = 2 * i;
                gauges[2 * kind(i)][at] = unit.re();
                gauges[2 * kind(i)][at + 1] = unit.im();
                gauges[2 * kind(i) + 1][at] = -unit.im();
                gauges[2 * kind(i) + 1][at + 1] = unit.re();
                gauges[4][at] = -unit.im() * position(i);
                gauges[4][at + 1] = unit.re() * position(i);
                double height = kind(i) == 0
                        ? antennas.txHeights().get(i)
                        : antennas.rxHeights().get(i - transmitters());
                gauges[5][at] = -unit.im() * height;
                gauges[5][at + 1] = unit.re() * height;
            }
        }
        return List.of(gauges);
    }

    /**
     * Gains that are as near to 1 as they can be, with what the atoms must take over.
     *
     * @param factor on each amplitude at position 0
     * @param shift of each NSF
     * @param shiftError the standard error of that shift, if the antennas' phases err independently
     * @param rival a further shift after which as many antennas would look sound
     */
    public record Levelled(Gains gains, Complex factor, double shift, double shiftError, OptionalDouble rival) {}

    /** Takes out the means and the slope over the antennas that are in use. */
    public Levelled levelled(IntPredicate used, Aperture across) {
        int points = 4 * across.gridSize();
        double[] trials = IntStream.range(0, across.size() > 1 ? points : 1)
                .mapToDouble(i -> Cycles.wrap((double) i / points))
                .toArray();
        double[] accords =
                Arrays.stream(trials).map(trial -> accord(trial, used)).toArray();
        double top = Arrays.stream(accords).max().orElseThrow();
        int best = IntStream.range(0, trials.length)
                .filter(i -> accords[i] >= (1 - TIED) * top
                        && accords[i]
                                >= Math.max(
                                        accords[(i + 1) % trials.length],
                                        accords[(i + trials.length - 1) % trials.length]))
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(trials[i])))
                .orElseThrow();
        double shift = trials[best];
        OptionalDouble rival = IntStream.range(0, trials.length)
                .filter(i -> Math.abs(across.bins(trials[i], trials[best])) > 1 && accords[i] > (1 - TIED) * top)
                .boxed()
                .max(Comparator.comparingDouble(i -> accords[i]))
                .stream()
                .mapToDouble(i -> Cycles.wrap(trials[i] - trials[best]))
                .findFirst();
        Complex[] means = {mean(0, shift, used), mean(1, shift, used)};
        Gains rough = without(means, shift);
        int[] sound = IntStream.range(0, factors.size())
                .filter(i -> used.test(i) && rough.log(i).abs() < BROKEN)
                .toArray();
        double[] centres = new double[2];
        Arrays.setAll(
                centres,
                kind -> Arrays.stream(sound)
                        .filter(i -> kind(i) == kind)
                        .mapToDouble(this::position)
                        .average()
                        .orElse(0));
        double spread = Arrays.stream(sound)
                .mapToDouble(i -> Math.pow(position(i) - centres[kind(i)], 2))
                .sum();
        double slope = spread == 0
                ? 0
                : Arrays.stream(sound)
                                .mapToDouble(i -> (position(i) - centres[kind(i)])
                                        * rough.log(i).im())
                                .sum()
                        / spread;
        for (int kind = 0; kind < 2; kind++) {
            int wanted = kind;
            List<Complex> logs = Arrays.stream(sound)
                    .filter(i -> kind(i) == wanted)
                    .mapToObj(rough::log)
                    .toList();
            Complex log = logs.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / Math.max(1, logs.size()));
            means[kind] = means[kind].times(Complex.polar(Math.exp(log.re()), log.im() - slope * centres[kind]));
        }
        shift += slope / (2 * Math.PI);
        Gains level = without(means, shift);
        double scatter = Arrays.stream(sound)
                        .mapToDouble(i -> Math.pow(level.log(i).im(), 2))
                        .sum()
                / Math.max(1, sound.length - 3);
        return new Levelled(
                level,
                means[0].times(means[1]),
                shift,
                spread == 0 ? 0 : Math.sqrt(scatter / spread) / (2 * Math.PI),
                rival);
    }

    // About how many pairs of like antennas agree in phase after a shift. The mean of their phasors would be led astray
    // by one that is inverted.
    private double accord(double shift, IntPredicate used) {
        double sum = 0;
        for (int kind = 0; kind < 2; kind++) {
            List<Complex> turned = turned(kind, shift, used);
            double mean = turned.stream().mapToDouble(Complex::abs).average().orElse(1);
            for (int i = 0; i < turned.size(); i++) {
                for (Complex other : turned.subList(Math.max(0, i - NEIGHBOURS), i)) {
                    Complex product = turned.get(i).times(other.conjugate());
                    sum += Math.min(1, product.abs() / (mean * mean))
                            * Math.pow((1 + product.re() / (product.abs() + 1e-300)) / 2, 8);
                }
            }
        }
        return sum;
    }

    private List<Complex> turned(int kind, double shift, IntPredicate used) {
        return IntStream.range(0, factors.size())
                .filter(i -> kind(i) == kind && used.test(i))
                .mapToObj(i -> factors.get(i).times(Complex.polar(1, -2 * Math.PI * shift * position(i))))
                .toList();
    }

    private Gains without(Complex[] means, double shift) {
        return changed(i -> factors.get(i)
                .times(Complex.polar(
                        1 / means[kind(i)].abs(), -means[kind(i)].arg() - 2 * Math.PI * shift * position(i))));
    }

    private Complex mean(int kind, double shift, IntPredicate used) {
        List<Complex> turned = turned(kind, shift, used);
        Complex sum = turned.stream().reduce(Complex.ZERO, Complex::plus);
        return sum.abs() > 1e-9
                ? sum.times(turned.stream().mapToDouble(Complex::abs).average().orElseThrow() / sum.abs())
                : new Complex(1e-9, 0);
    }

    private Gains changed(IntFunction<Complex> factor) {
        return new Gains(
                antennas, IntStream.range(0, factors.size()).mapToObj(factor).toList());
    }

    private Complex log(int antenna) {
        return new Complex(
                Math.log(factors.get(antenna).abs()), factors.get(antenna).arg());
    }

    private int kind(int antenna) {
        return antenna < transmitters() ? 0 : 1;
    }

    private double position(int antenna) {
        return kind(antenna) == 0
                ? antennas.txPositions().get(antenna)
                : antennas.rxPositions().get(antenna - transmitters());
    }
}
