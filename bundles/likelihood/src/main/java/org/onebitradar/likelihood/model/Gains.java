package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

/**
 * A complex factor for each antenna, on top of its known gain: the transmitters' first, then the receivers'.
 *
 * <p>The mean of each kind cannot be told from the amplitudes, nor a common slope of phase from the angles.
 */
public record Gains(Antennas antennas, List<Complex> factors) {
    /** A factor whose logarithm is farther than this from 0 is a broken antenna's, and has no say in the mean or the slope. */
    private static final double BROKEN = 1.2;

    public Gains {
        factors = List.copyOf(factors);
    }

    static Gains ones(Antennas antennas) {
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

    Gains moved(double[] steps, int from) {
        return changed(i -> factors.get(i).plus(new Complex(steps[from + 2 * i], steps[from + 2 * i + 1])));
    }

    /** The steps that change each kind's mean magnitude and mean phase, and the slope. */
    List<double[]> gauges(int from) {
        double[][] gauges = new double[5][from + 2 * factors.size()];
        for (int i = 0; i < factors.size(); i++) {
            Complex factor = factors.get(i);
            if (factor.abs() > Math.exp(-BROKEN)) {
                Complex unit = factor.times(1 / Math.pow(factor.abs(), 2));
                int at = from + 2 * i;
                gauges[2 * kind(i)][at] = unit.re();
                gauges[2 * kind(i)][at + 1] = unit.im();
                gauges[2 * kind(i) + 1][at] = -unit.im();
                gauges[2 * kind(i) + 1][at + 1] = unit.re();
                gauges[4][at] = -unit.im() * position(i);
                gauges[4][at + 1] = unit.re() * position(i);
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
     */
    public record Levelled(Gains gains, Complex factor, double shift, double shiftError) {}

    /** Takes out the means and the slope over the antennas that are in use. */
    public Levelled levelled(IntPredicate used, Aperture across) {
        int points = across.periodic() ? 4 * across.gridSize() : 1;
        double shift = IntStream.range(0, points)
                .mapToObj(i -> Cycles.wrap((double) i / points))
                .max(Comparator.comparingDouble(trial ->
                        mean(0, trial, used).abs() * mean(1, trial, used).abs() * (1 - 1e-6 * Math.abs(trial))))
                .orElseThrow();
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
                level, means[0].times(means[1]), shift, spread == 0 ? 0 : Math.sqrt(scatter / spread) / (2 * Math.PI));
    }

    private Gains without(Complex[] means, double shift) {
        return changed(i -> factors.get(i)
                .times(Complex.polar(
                        1 / means[kind(i)].abs(), -means[kind(i)].arg() - 2 * Math.PI * shift * position(i))));
    }

    private Complex mean(int kind, double shift, IntPredicate used) {
        List<Complex> turned = IntStream.range(0, factors.size())
                .filter(i -> kind(i) == kind && used.test(i))
                .mapToObj(i -> factors.get(i).times(Complex.polar(1, -2 * Math.PI * shift * position(i))))
                .toList();
        Complex sum = turned.stream().reduce(Complex.ZERO, Complex::plus);
        return sum.abs() > 1e-9 ? sum.times(1.0 / turned.size()) : new Complex(1e-9, 0);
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
