package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Modulation;
import org.onebitradar.numerics.PathCurvature;
import org.onebitradar.numerics.Vectors;

/**
 * Tests whether the echo is a sum of point targets. The search covers most flaws with ghosts, so what it leaves may look
 * like noise. Each flaw therefore competes with the weak atoms that could be its ghosts: they are dropped, their price is
 * given back, and {@link RandomGains} explain what they can. All this is done on the log-likelihood's quadratic about the fit.
 */
public final class EchoTests {
    /** The strongest atoms, each of which is also tested by itself. */
    public static final int TESTED_ALONE = 8;

    /** A ghost is this near to its target's delay, and to its angle or Doppler, in bins. */
    public static final double IN_LINE = 0.6;

    private static final UnaryOperator<double[][]> AS_IT_IS = UnaryOperator.identity();

    private final Operator model;
    private final int paths;
    private final Grouping.Kinds kinds;

    private final double[][] score;
    private final PathCurvature curvature;
    /** Strongest first. */
    private final List<Echo> echoes;

    /** An atom's price, its values on the paths, and the curvature times those. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Echo(Atom atom, double price, double[][] values, double[][] curved) {
        // A record's own equals takes Java some 20 ms to set up.
        boolean is(Echo other) {
            return atom.equals(other.atom);
        }
    }

    /**
     * The cause that the tests of some bins, and some other tests, prefer.
     * @param mostPrice the most that an atom is charged here, as it may lie where targets abound
     * @param lone whether the scene is taken to be of lone targets, so that neighbours which look like a modulation are one
     * @param distortions whether each sample has one path, so that a receiver's distortion acts on the paths' values
     */
    public static Optional<Cause> cause(
            SearchContext context,
            Fit fit,
            List<Supplier<Stream<Evidence>>> others,
            List<Supplier<RangeBin>> bins,
            ToDoubleFunction<Atom> mostPrice,
            boolean lone,
            boolean distortions) {
        List<Supplier<Stream<Evidence>>> tests = new ArrayList<>(others);
        Criterion criterion = context.criterion();
        EchoTests[] ofBins = new EchoTests[bins.size()];
        IntStream.range(0, bins.size())
                .forEach(i -> tests.add(() -> {
                    EchoTests own = new EchoTests(
                            fit.model(),
                            bins.get(i).get(),
                            atom -> Math.min(
                                    mostPrice.applyAsDouble(atom),
                                    criterion.price(fit) - criterion.price(fit.minus(List.of(atom)))));
                    ofBins[i] = own;
                    return Stream.of(
                                    own.ofClutter(),
                                    own.acrossAntennas(),
                                    own.alongPulses(),
                                    distortions ? own.ofDistortion() : Stream.<Evidence>empty())
                            .flatMap(some -> some)
                            .map(evidence -> evidence.amongOthers(bins.size()));
                }));
        return Evidence.best(tests, fit.receiver(), context.progress())
                // Real tones about an offset are the same as its modulation.
                .or(() -> Arrays.stream(ofBins)
                        .filter(any -> lone && !fit.receiver().mirrored())
                        .flatMap(bin -> bin.modulation().stream())
                        .findFirst());
    }

    private EchoTests(Operator model, RangeBin bin, ToDoubleFunction<Atom> price) {
        this.model = model;

        kinds = bin.kinds();
        score = bin.score();
        paths = score[0].length;
        curvature = bin.curvature();
        echoes = bin.atoms().stream()
                .map(atom -> {
                    double[][] values = bin.values().apply(atom);
                    return new Echo(atom, price.applyAsDouble(atom), values, curvature.times(values));
                })
                .toList();
    }

    /** Noise in the scene, which is another on each path. */
    private Stream<Evidence> ofClutter() {
        double[][] ones = new double[2][paths];
        Arrays.fill(ones[0], 1);
        return Stream.of(
                contest(Cause.CLUTTER, List.of(), List.of(), List.of(Grouping.of(paths, path -> path)), echo -> ones));
    }

    /** Antennas whose gains are off, for all atoms or for one, and an echo that is no plane wave. */
    private Stream<Evidence> acrossAntennas() {
        // Gains that were fitted cannot be wrong, and their ghosts would be another flaw's.
        List<List<Grouping>> byAntenna = model.calibration().isPresent()
                ? List.of()
                : List.of(
                        List.of(kinds.byReceiver()),
                        List.of(kinds.byTransmitter()),
                        List.of(kinds.byTransmitter(), kinds.byReceiver()));
        List<Evidence> found = new ArrayList<>();
        byAntenna.forEach(groups -> found.add(contest(Cause.GAINS, echoes, inLine(Operator.NDF), groups, AS_IT_IS)));
        for (int k = 0; k < Math.min(TESTED_ALONE, echoes.size()); k++) {
            List<Echo> target = echoes.subList(k, k + 1);
            List<Echo> sameDoppler = inLine(echoes.get(k), echoes.subList(k + 1, echoes.size()), Operator.NDF);
            // Without a transmitter array, each element is an antenna.
            found.add(contest(
                    kinds.byTransmitter().count() > 1 || byAntenna.isEmpty() ? Cause.COUPLING : Cause.GAINS,
                    target,
                    sameDoppler,
                    List.of(kinds.byElement()),
                    AS_IT_IS));
            if (!sameDoppler.isEmpty()) {
                byAntenna.forEach(groups -> found.add(contest(Cause.GAINS, target, sameDoppler, groups, AS_IT_IS)));
            }
        }
        return found.stream();
    }

    /** An echo that changes from pulse to pulse, as a whole or that of one atom. */
    private Stream<Evidence> alongPulses() {
        List<Grouping> byPulse = List.of(kinds.byPulse());
        return Stream.concat(
                Stream.of(contest(Cause.PHASE_NOISE, echoes, inLine(Operator.NSF), byPulse, AS_IT_IS)),
                IntStream.range(0, echoes.size() > 1 ? Math.min(TESTED_ALONE, echoes.size()) : 0)
                        .mapToObj(k -> contest(
                                Cause.FLUCTUATION,
                                echoes.subList(k, k + 1),
                                inLine(echoes.get(k), echoes.subList(k + 1, echoes.size()), Operator.NSF),
                                byPulse,
                                AS_IT_IS)));
    }

    /** A receiver that mirrors or compresses, where each sample has one path. */
    private Stream<Evidence> ofDistortion() {
        List<Echo> weaker = echoes.subList(Math.min(1, echoes.size()), echoes.size());
        List<Grouping> whole = List.of(Grouping.of(paths, path -> 0));
        return Stream.of(
                contest(Cause.IQ_IMBALANCE, echoes, weaker, whole, echo -> mapped(echo, Complex::conjugate)),
                contest(Cause.COMPRESSION, echoes, weaker, whole, EchoTests::compressed));
    }

    /** The cause of a target's modulation along the pulses or across the array, if its neighbours are just that. */
    private Optional<Cause> modulation() {
        for (int k = 0; k < Math.min(TESTED_ALONE, echoes.size()); k++) {
            Echo target = echoes.get(k);
            for (int axis : List.of(Operator.NDF, Operator.NSF)) {
                List<Echo> line = inLine(target, echoes, 1 - axis);
                if (line.size() > 1 && line.get(0).is(target) && isModulated(line, axis)) {
                    return Optional.of(axis == Operator.NDF ? Cause.MODULATION : Cause.COUPLING);
                }
            }
        }
        return Optional.empty();
    }

    private boolean isModulated(List<Echo> line, int axis) {
        Grouping steps = axis == Operator.NDF ? kinds.byPulse() : kinds.byElement();
        RandomGains gains = new RandomGains(curvature, line.get(0).values(), List.of(steps));
        double[][] rest = sum(line);
        double[][] fitted = gains.takeFrom(rest);
        double[][] left = gains.steps(score);
        double[] weights = gains.weights();
        double[] places = new double[weights.length];
        for (int c = 0; c < paths; c++) {
            places[steps.of()[c]] = kinds.place().applyAsDouble(c, axis);
        }
        double leftByAtoms = 0;
        for (int i = 0; i < weights.length; i++) {
            leftByAtoms += weights[i] * (left[0][i] * left[0][i] + left[1][i] * left[1][i]);
        }
        RandomGains.add(fitted, 1, left);
        Modulation modulation = new Modulation(fitted, weights, places);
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
            List<Grouping> groupings,
            UnaryOperator<double[][]> pattern) {
        double[][] source = sum(sources);
        double[][] slopes = ghosts.isEmpty() ? score : copy(score);
        double standing = 0;
        double best = 0;
        RandomGains gains = new RandomGains(curvature, pattern.apply(source), groupings);
        for (int left = ghosts.size(); left >= 0; left--) {
            if (left < ghosts.size()) {
                Echo ghost = ghosts.get(left);
                double energy = Vectors.dot(ghost.values(), ghost.curved()) / 2;
                // The gains pay for the precision with which the data fix them, so a
                // strong atom's four parameters must too.
                standing +=
                        Math.max(ghost.price(), 2 * Math.log1p(energy)) - energy - Vectors.dot(slopes, ghost.values());
                RandomGains.add(slopes, 1, ghost.curved());
                if (sources.stream().anyMatch(ghost::is)) {
                    source = copy(source);
                    RandomGains.add(source, -1, ghost.values());
                    gains = new RandomGains(curvature, pattern.apply(source), groupings);
                }
            }
            double rise = gains.rise(slopes, Evidence.CONVINCING - standing);
            best = rise > 0 ? Math.max(best, standing + rise) : best;
        }
        return new Evidence(cause, best);
    }

    // That of one echo is its very own arrays.
    private double[][] sum(List<Echo> some) {
        if (some.size() == 1) {
            return some.get(0).values();
        }
        double[][] sum = new double[2][paths];
        for (Echo echo : some) {
            RandomGains.add(sum, 1, echo.values());
        }
        return sum;
    }

    private static double[][] copy(double[][] values) {
        return new double[][] {values[0].clone(), values[1].clone()};
    }

    // Those in line with a stronger one.
    private List<Echo> inLine(int axis) {
        List<Echo> found = new ArrayList<>();
        for (int k = 0; k < echoes.size(); k++) {
            if (!inLine(echoes.get(k), echoes.subList(0, k), axis).isEmpty()) {
                found.add(echoes.get(k));
            }
        }
        return found;
    }

    private List<Echo> inLine(Echo one, List<Echo> others, int axis) {
        return others.stream()
                .filter(other -> model.bins(one.atom(), other.atom(), axis) < IN_LINE)
                .toList();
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
