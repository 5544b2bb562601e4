package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Bin;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Vectors;

/**
 * Tests whether the echo is a sum of point targets. The search covers most flaws with ghosts, so what it leaves may look
 * like noise. Each flaw therefore competes with the weak atoms that could be its ghosts: they are dropped, their price is
 * given back, and {@link RandomGains} explain what they can. All this is done on the log-likelihood's quadratic about the fit.
 */
final class EchoTests {
    /** The strongest atoms, each of which is also tested by itself. */
    static final int TESTED_ALONE = 8;

    /** A ghost is this near to its target's delay, and to its angle or Doppler, in bins. */
    static final double IN_LINE = 0.6;

    private final RadarModel model;
    private final Cells cells;
    private final double atomPrice;
    private final double[][] score;
    private final CellCurvature curvature;
    /** Strongest first. */
    private final List<Echo> echoes;

    /** An atom's values on the cells, and the curvature times those. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Echo(Atom atom, double[][] values, double[][] bent) {
        // A record's own equals takes Java some 20 ms to set up.
        boolean is(Echo other) {
            return atom.equals(other.atom);
        }
    }

    /** For the atoms of one range bin, strongest first. */
    EchoTests(List<Atom> atoms, RadarModel model, Bin bin, Terms terms, double atomPrice) {
        this.model = model;
        this.atomPrice = atomPrice;
        cells = model.cells();
        score = bin.matched(terms.score);
        curvature = new CellCurvature(cells, bin, terms.weights);
        echoes = atoms.stream()
                .map(atom -> {
                    double[][] values = model.values(List.of(atom));
                    return new Echo(atom, values, curvature.times(values));
                })
                .toList();
    }

    Stream<Evidence> all() {
        int transmitters = cells.radar().transmitters();
        List<int[]> byPulse = List.of(grouping(c -> cells.index(c, Cells.ALONG)));
        List<int[]> byElement = List.of(grouping(c -> cells.index(c, Cells.ACROSS)));
        List<int[]> whole = List.of(grouping(c -> 0));
        int[] byTransmitter = grouping(cells::transmitter);
        int[] byReceiver = grouping(c -> transmitters + cells.receiver(c));
        // Gains that were fitted cannot be wrong, and their ghosts would be another flaw's.
        List<List<int[]>> byAntenna = model.calibration().isPresent()
                ? List.of()
                : List.of(List.of(byReceiver), List.of(byTransmitter), List.of(byTransmitter, byReceiver));
        List<Evidence> found = new ArrayList<>();
        double[][] ones = new double[2][cells.count()];
        Arrays.fill(ones[0], 1);
        found.add(contest(Cause.CLUTTER, List.of(), List.of(), List.of(grouping(c -> c)), echo -> ones));
        byAntenna.forEach(
                groups -> found.add(contest(Cause.GAINS, echoes, inLine(echoes, Cells.ALONG), groups, echo -> echo)));
        found.add(contest(Cause.PHASE_NOISE, echoes, inLine(echoes, Cells.ACROSS), byPulse, echo -> echo));
        // With one transmitter at a time, these two give ghosts. With several, they act on the waveforms' sum and look
        // like noise.
        if (cells.count() == cells.radar().rows() && !cells.radar().real()) {
            List<Echo> weaker = echoes.stream().skip(1).toList();
            found.add(contest(Cause.IQ_IMBALANCE, echoes, weaker, whole, echo -> mapped(echo, Complex::conjugate)));
            found.add(contest(Cause.COMPRESSION, echoes, weaker, whole, EchoTests::compressed));
        }
        for (int k = 0; k < Math.min(TESTED_ALONE, echoes.size()); k++) {
            Echo target = echoes.get(k);
            List<Echo> rest = echoes.subList(k + 1, echoes.size());
            List<Echo> sameDoppler = rest.stream()
                    .filter(other -> isInLine(target, other, Cells.ALONG))
                    .toList();
            List<Echo> sameAngle = rest.stream()
                    .filter(other -> isInLine(target, other, Cells.ACROSS))
                    .toList();
            found.add(contest(Cause.FLUCTUATION, List.of(target), sameAngle, byPulse, echo -> echo));
            // Without a transmitter array, each element is an antenna.
            found.add(contest(
                    transmitters > 1 || byAntenna.isEmpty() ? Cause.COUPLING : Cause.GAINS,
                    List.of(target),
                    sameDoppler,
                    byElement,
                    echo -> echo));
            if (!sameDoppler.isEmpty()) {
                byAntenna.forEach(
                        groups -> found.add(contest(Cause.GAINS, List.of(target), sameDoppler, groups, echo -> echo)));
            }
        }
        return found.stream();
    }

    /** The cause of a target's modulation along the pulses or across the array, if its neighbours are just that. */
    Optional<Cause> modulation() {
        for (int k = 0; k < Math.min(TESTED_ALONE, echoes.size()); k++) {
            Echo target = echoes.get(k);
            for (int axis : List.of(Cells.ALONG, Cells.ACROSS)) {
                List<Echo> line = echoes.stream()
                        .filter(other -> isInLine(target, other, 1 - axis))
                        .toList();
                if (line.size() > 1 && line.get(0).is(target) && isModulated(line, axis)) {
                    return Optional.of(axis == Cells.ALONG ? Cause.MODULATION : Cause.COUPLING);
                }
            }
        }
        return Optional.empty();
    }

    private boolean isModulated(List<Echo> line, int axis) {
        int[] steps = grouping(c -> cells.index(c, axis));
        RandomGains gains = new RandomGains(curvature, line.get(0).values(), List.of(steps));
        double[][] rest = new double[2][cells.count()];
        line.forEach(echo -> RandomGains.add(rest, 1, echo.values()));
        double[][] fitted = gains.takeFrom(rest);
        double[][] left = gains.steps(score);
        double[] weights = gains.weights();
        double[] places = new double[weights.length];
        for (int c = 0; c < steps.length; c++) {
            places[steps[c]] = cells.place(c, axis);
        }
        Complex[] amplitudes = new Complex[weights.length];
        Arrays.setAll(amplitudes, i -> new Complex(fitted[0][i] + left[0][i], fitted[1][i] + left[1][i]));
        Modulation modulation = new Modulation(amplitudes, weights, places);
        double leftByAtoms = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * (left[0][i] * left[0][i] + left[1][i] * left[1][i]))
                .sum();
        return line.size() > 2
                ? modulation.isOneSided()
                : modulation.isRamp(leftByAtoms - Vectors.dot(rest, curvature.times(rest)) / 2);
    }

    // Drops none of the ghosts, then the weakest, then two and so on, and gives the best outcome. The pattern is made
    // from the sources that are left.
    private Evidence contest(
            Cause cause,
            List<Echo> sources,
            List<Echo> ghosts,
            List<int[]> groupings,
            UnaryOperator<double[][]> pattern) {
        double[][] source = new double[2][cells.count()];
        sources.forEach(echo -> RandomGains.add(source, 1, echo.values()));
        double[][] slopes = {score[0].clone(), score[1].clone()};
        double standing = 0;
        double best = 0;
        RandomGains gains = new RandomGains(curvature, pattern.apply(source), groupings);
        for (int left = ghosts.size(); left >= 0; left--) {
            if (left < ghosts.size()) {
                Echo ghost = ghosts.get(left);
                double energy = Vectors.dot(ghost.values(), ghost.bent()) / 2;
                // The gains pay for the precision with which the data fix them, so a
                // strong atom's four parameters must too.
                standing += Math.max(atomPrice, 2 * Math.log1p(energy)) - energy - Vectors.dot(slopes, ghost.values());
                RandomGains.add(slopes, 1, ghost.bent());
                if (sources.stream().anyMatch(ghost::is)) {
                    RandomGains.add(source, -1, ghost.values());
                    gains = new RandomGains(curvature, pattern.apply(source), groupings);
                }
            }
            double rise = gains.rise(slopes, Evidence.CONVINCING - standing);
            best = rise > 0 ? Math.max(best, standing + rise) : best;
        }
        return new Evidence(cause, best);
    }

    private List<Echo> inLine(List<Echo> all, int axis) {
        return IntStream.range(0, all.size())
                .filter(k -> all.subList(0, k).stream().anyMatch(stronger -> isInLine(stronger, all.get(k), axis)))
                .mapToObj(all::get)
                .toList();
    }

    private boolean isInLine(Echo one, Echo other, int axis) {
        return model.bins(one.atom(), other.atom(), axis) < IN_LINE;
    }

    private int[] grouping(IntUnaryOperator group) {
        return IntStream.range(0, cells.count()).map(group).toArray();
    }

    // The cube of the echo, less the part that a change of amplitude takes up.
    private static double[][] compressed(double[][] echo) {
        double[][] cube = mapped(echo, value -> value.times(value.re() * value.re() + value.im() * value.im()));
        double linear = Vectors.dot(cube, echo) / (Vectors.dot(echo, echo) + 1e-300);
        double whole = Vectors.dot(cube, cube);
        RandomGains.add(cube, -linear, echo);
        // For one target nothing but rounding is left.
        return Vectors.dot(cube, cube) > 1e-12 * whole ? cube : new double[2][echo[0].length];
    }

    private static double[][] mapped(double[][] values, UnaryOperator<Complex> map) {
        double[][] result = new double[2][values[0].length];
        for (int c = 0; c < values[0].length; c++) {
            Complex value = map.apply(new Complex(values[0][c], values[1][c]));
            result[0][c] = value.re();
            result[1][c] = value.im();
        }
        return result;
    }
}
