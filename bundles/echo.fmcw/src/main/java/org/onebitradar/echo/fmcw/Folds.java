package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Vectors;

/**
 * Decides which fold of the Doppler axis an echo is in. A wrong fold puts wrong phases between the transmitters' turns, so the
 * snapshot needs more directions, and follows the wrong motion through range, so it holds less energy.
 */
final class Folds {
    /** The nats by which a faster fold must beat the slowest. */
    static final double PRIOR = 7;

    /** No fold is chosen, and no direction added, for less than this share of the energy: real arrays miss the model by as much. */
    static final double MISMATCH = 0.02;

    private static final int MOST_DIRECTIONS = 3;

    /** An echo within so many bins of a whole fold is taken as standing still, unless it moves through range. */
    private static final double STILL = 0.1;

    final Directions directions;

    private final FrameAxes frame;
    private final double threshold;
    private final double[] focus;

    /** For each step between folds: the most, and the least, of an echo's energy that one direction explains after it, for the turns alone. With codes that depends on the angle. */
    private final List<DoubleSummaryStatistics> likeness;

    /** The directions that explain a snapshot, and the energy that they explain less the price of all but the first. */
    private record Reading(double doppler, List<Beamformer.Lobe> lobes, double worth) {}

    Folds(FrameAxes frame, Directions directions, double threshold) {
        this.frame = frame;
        this.directions = directions;
        this.threshold = threshold;
        focus = IntStream.rangeClosed(0, (int) (2 * frame.top) + 2)
                .mapToDouble(frame::focus)
                .toArray();
        likeness = IntStream.range(0, focus.length)
                .mapToObj(step -> DoubleStream.of(0, 0.065, 0.145)
                        .limit(frame.shape.sendTogether() ? 3 : 1)
                        .map(nsf -> directions
                                        .best(frame.delayed(
                                                directions.snapshot(new Atom(new Complex(1, 0), nsf, 0, 0, 0), 1),
                                                step))
                                        .energy()
                                / directions.gain())
                        .summaryStatistics())
                .toList();
    }

    /** The steps between folds that it knows. */
    IntStream steps() {
        return IntStream.range(1, focus.length);
    }

    /** The share of an echo's energy that the transmitters' turns lose if it is off by some folds. */
    double lostByTurns(int step) {
        return Math.max(0, 1 - likeness.get(step).getMax());
    }

    /** The same for its motion through range. */
    double lostByMotion(int step) {
        return 1 - focus[step] * focus[step];
    }

    /** Whether the maps alone tell one fold from the next. */
    boolean showInMaps() {
        return focus[1] < 0.7;
    }

    /** The atoms that explain a peak of the residual best, or none if it may be noise. {@code home} is the likeliest Doppler frequency. */
    List<Atom> explain(Residual residual, double beat, double doppler, double home, double noise, double least) {
        double[][] snapshot = residual.snapshot(beat, doppler);
        double energy = Vectors.dot(snapshot, snapshot);
        if (energy < least) {
            return List.of();
        }
        Reading best = choose(
                doppler,
                home,
                noise,
                energy,
                step -> showInMaps() && step != 0 ? residual.snapshot(beat, doppler + step) : shifted(snapshot, step),
                false);
        double price = Math.abs(best.doppler - home) > frame.span / 2.0 ? PRIOR * noise : 0;
        return best.lobes.stream()
                .filter(lobe -> lobe.energy() > least + price)
                .map(lobe -> residual.atom(beat, best.doppler, lobe))
                .toList();
    }

    /** Atoms for one cell in another fold, if that explains its own atoms and the residual better. The residual may overstate what they lack, and counts by the share {@code trust}. */
    Optional<List<Atom>> refold(Residual residual, List<Atom> cell, double noise, double trust) {
        double doppler = cell.get(0).frequency(Operator.NDF);
        double[][] own = residual.echo(cell, 0);
        Reading best = choose(
                doppler,
                Cycles.wrap(doppler),
                noise,
                Vectors.dot(own, own),
                step -> residual.whole(cell, step, trust),
                true);
        return Math.abs(best.doppler - doppler) < 0.5
                ? Optional.empty()
                : Optional.of(best.lobes.stream()
                        .map(lobe -> residual.atom(cell.get(0).frequency(FrameAxes.BEAT), best.doppler, lobe))
                        .toList());
    }

    // The same snapshot as read some folds higher. With an even number of loops, the middle lies between two of them.
    private double[][] shifted(double[][] snapshot, int step) {
        double[][] copy = frame.delayed(snapshot, -step);
        Stream.of(copy).forEach(part -> Vectors.mix(part, step * (frame.loops - 1) % 2 == 0 ? 1 : -1, part, 0, part));
        return copy;
    }

    // Folds are tried from home outward, and each must beat the best so far by a margin.
    private Reading choose(
            double doppler,
            double home,
            double noise,
            double energy,
            IntFunction<double[][]> snapshots,
            boolean exact) {
        int start = (int) Math.rint(home - doppler);
        Reading best = read(doppler + start, snapshots.apply(start), noise);
        int bestStep = start;
        int outward = doppler + start > 0 ? -1 : 1;
        for (int i = 1; i <= 4 * frame.top + 2; i++) {
            int step = start + outward * (i % 2 == 1 ? (i + 1) / 2 : -i / 2);
            boolean shown =
                    showInMaps() ? step == 0 : exact || Math.abs(step - start) < frame.shape.turns() || step == 0;
            if (!shown || Math.abs(doppler + step) > frame.top) {
                continue;
            }
            int off = Math.min(focus.length - 1, Math.abs(step - bestStep));
            double blur = 1 - focus[off] * focus[off] * likeness.get(off).getMin();
            double margin = Math.max(PRIOR * noise, Math.min(MISMATCH, exact ? blur / 2 : 1) * energy);
            // What stands still is common, and uneven channels can give it the turns' phases of any fold.
            boolean onlyByTurns = frame.dopplerBins(doppler, 0) < STILL
                    && Math.abs(doppler + step) > 0.5
                    && lostByMotion(off) * energy < PRIOR * noise;
            if (onlyByTurns || blur * energy < PRIOR * noise / 4) {
                continue;
            }
            double[][] snapshot = snapshots.apply(step);
            if (Vectors.dot(snapshot, snapshot) > best.worth + margin) {
                Reading rival = read(doppler + step, snapshot, noise);
                if (rival.worth > best.worth + margin) {
                    best = rival;
                    bestStep = step;
                }
            }
        }
        return best;
    }

    // Adds directions while they pay, and after each lets them all settle in turn.
    private Reading read(double doppler, double[][] snapshot, double noise) {
        double[][] rest = {snapshot[0].clone(), snapshot[1].clone()};
        double energy = Vectors.dot(rest, rest);
        double price = Math.max(threshold * noise, 2 * MISMATCH * energy);
        List<Beamformer.Lobe> lobes = new ArrayList<>();
        Reading best = new Reading(doppler, List.of(), Double.NEGATIVE_INFINITY);
        do {
            lobes.add(take(rest, directions.best(rest)));
            for (int i = 0; lobes.size() > 1 && i < 3 * lobes.size(); i++) {
                Beamformer.Lobe old = lobes.get(i % lobes.size());
                directions.add(rest, old.across(), old.up(), old.amplitude());
                lobes.set(i % lobes.size(), take(rest, directions.refined(rest, old.across(), old.up())));
            }
            double worth = energy - Vectors.dot(rest, rest) - price * (lobes.size() - 1);
            if (worth <= best.worth) {
                break;
            }
            best = new Reading(doppler, List.copyOf(lobes), worth);
        } while (lobes.size() < Math.min(MOST_DIRECTIONS, directions.count() / 2) && Vectors.dot(rest, rest) > price);
        return best;
    }

    private Beamformer.Lobe take(double[][] rest, Beamformer.Lobe lobe) {
        directions.add(rest, lobe.across(), lobe.up(), lobe.amplitude().times(-1));
        return lobe;
    }
}
