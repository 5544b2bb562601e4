package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Vectors;

/** Holds the strongest cells of a frame against the array. One cell may have a wide object, but what all cells have in common is the array's. */
final class ArrayCheck {

    /** The strongest so many are enough to outvote a few wide objects. */
    private static final int CELLS = 12;

    /** So many of them are each tried as the one that shows the gains. */
    private static final int REFERENCES = 3;

    /** Below this beat frequency, the antennas couple, and that comes from no one direction. */
    static final double COUPLING = 0.03;

    /** A cell counts if it has so many nats in each channel. */
    private static final double CLEAR = 20;

    /** A receiver with less than this share of the usual one's power in the cells is dead. */
    private static final double DEAD = 0.03;

    /** Gains matter if they leave more than this share of a cell to ghosts, and are the cause if they explain all but the second share of that. */
    private static final double MATTERS = 1e-3;

    private static final double LEFT = 0.25;

    /** A cell is crowded if it has so many atoms, and one direction leaves more than real arrays do. */
    private static final int CROWD = 3;

    private final FrameModel model;
    private final Directions directions;

    private final List<Atom> leads = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();

    /** Each as fitted, and read in the slowest fold. */
    private final List<double[][]> fitted = new ArrayList<>();

    private final List<double[][]> slowest = new ArrayList<>();

    ArrayCheck(Residual residual, List<Atom> atoms) {
        model = residual.model;
        directions = residual.directions;
        int span = model.frame.span;
        Residual.cells(model.frame, atoms).stream()
                .filter(cell -> Math.abs(Cycles.wrap(cell.get(0).frequency(FrameAxes.BEAT))) > COUPLING
                        && cell.stream().mapToDouble(residual::energy).sum() > CLEAR * directions.count())
                .limit(CELLS)
                .forEach(cell -> {
                    fitted.add(residual.whole(cell, 0, 1));
                    sizes.add(cell.size());
                    leads.add(cell.get(0));
                    int folds = span * (int) Math.rint(cell.get(0).frequency(Operator.NDF) / span);
                    slowest.add(folds == 0 ? fitted.get(fitted.size() - 1) : residual.whole(cell, -folds, 1));
                });
    }

    /** Those in use that have next to nothing of any cell. */
    List<Integer> deadReceivers() {
        int receivers = model.antennas().rxGains().size();
        double[] powers = new double[receivers];
        double[] expected = new double[receivers];
        for (int c : directions.live) {
            expected[c % receivers] += Math.pow(model.known(c).abs(), 2);
            // Noise brings a nat to each channel of each cell.
            for (double[][] cell : fitted) {
                powers[c % receivers] += cell[0][c] * cell[0][c] + cell[1][c] * cell[1][c] - 1;
            }
        }
        int[] heard = IntStream.range(0, receivers).filter(r -> expected[r] > 0).toArray();
        double most = Arrays.stream(heard)
                .mapToDouble(r -> powers[r] / expected[r])
                .max()
                .orElse(0);
        return Arrays.stream(heard)
                .filter(r -> powers[r] / expected[r] < DEAD * most)
                .boxed()
                .toList();
    }

    /** Whether most cells need several directions. */
    boolean isCrowded() {
        return 3
                        * IntStream.range(0, sizes.size())
                                .filter(k -> sizes.get(k) >= CROWD
                                        && left(fitted.get(k), directions)
                                                > Folds.MISMATCH * Vectors.dot(fitted.get(k), fitted.get(k)) + CLEAR)
                                .count()
                > 2L * sizes.size();
    }

    /** Whether one cell's gains explain most of what one direction leaves of most others. */
    boolean blamesGains() {
        return candidates().anyMatch(gains -> {
            Directions mended = new Directions(model.with(gains), directions.live);
            List<Atom> helped = IntStream.range(0, fitted.size())
                    .filter(k -> {
                        double before = left(fitted.get(k), directions);
                        return before > MATTERS * Vectors.dot(fitted.get(k), fitted.get(k)) + CLEAR
                                && left(slowest.get(k), mended) < LEFT * before;
                    })
                    .mapToObj(leads::get)
                    .toList();
            // The cells of one wide object are alike too.
            return helped.stream()
                            .anyMatch(other -> model.frame.distance(
                                            helped.get(0),
                                            other.frequency(FrameAxes.BEAT),
                                            other.frequency(Operator.NDF))
                                    > Growth.BESIDE)
                    && 2L * helped.size()
                            > fitted.stream()
                                    .filter(cell ->
                                            MATTERS * Vectors.dot(cell, cell) > CLEAR || left(cell, directions) > CLEAR)
                                    .count();
        });
    }

    /**
     * The gains that bring the cells nearest to one direction each. Several may do that alike, as when one of four receivers is inverted. Antennas hear
     * best ahead, so it is then those that put the strongest cell nearest to there.
     */
    Optional<Gains> gains() {
        return candidates()
                .reduce((stronger, weaker) ->
                        unexplained(weaker) < unexplained(stronger) / 2 - MATTERS ? weaker : stronger);
    }

    private double unexplained(Gains gains) {
        Directions mended = new Directions(model.with(gains), directions.live);
        return slowest.stream()
                .mapToDouble(cell -> Math.max(0, left(cell, mended)) / Vectors.dot(cell, cell))
                .sum();
    }

    // The nats that the best direction leaves, beyond those of the noise.
    private static double left(double[][] cell, Directions beams) {
        return Vectors.dot(cell, cell) - beams.best(cell).energy() - (beams.live.size() - 1);
    }

    private Stream<Gains> candidates() {
        return slowest.stream().limit(REFERENCES).map(this::gainsOf);
    }

    // A cell's snapshot as a product of transmitters and receivers, by alternating least squares, and then without its
    // slope and its means.
    private Gains gainsOf(double[][] cell) {
        double up = directions.best(cell).up();
        List<Complex> factors = new ArrayList<>(Gains.ones(model.antennas()).factors());
        int first = model.transmitter(directions.live.get(0));
        BitSet used = new BitSet();
        for (int round = 1; round <= 6; round++) {
            Complex[] sums = new Complex[factors.size()];
            Arrays.fill(sums, Complex.ZERO);
            double[] norms = new double[sums.length];
            for (int c : directions.live) {
                int own = round % 2 == 0 ? model.transmitter(c) : model.receiver(c);
                int other = round % 2 == 0 ? model.receiver(c) : model.transmitter(c);
                Complex rest = model.known(c)
                        .times(factors.get(other))
                        .times(Cycles.turn(up * model.frame.places[1][c] / 2))
                        .times(round == 1 && other != first ? 1e-3 : 1);
                sums[own] = sums[own].plus(rest.conjugate().times(new Complex(cell[0][c], cell[1][c])));
                norms[own] += Math.pow(rest.abs(), 2);
                used.set(own);
            }
            IntStream.range(0, sums.length)
                    .filter(i -> norms[i] > 0)
                    .forEach(i -> factors.set(i, sums[i].times(1 / norms[i])));
        }
        List<Complex> level = new Gains(model.antennas(), factors)
                .levelled(used::get, model.axes().get(Operator.NSF))
                .gains()
                .factors();
        return new Gains(
                model.antennas(),
                IntStream.range(0, level.size())
                        .mapToObj(i -> used.get(i) ? level.get(i) : new Complex(1, 0))
                        .toList());
    }
}
