package org.onebitradar.frames.ml.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Vectors;

/**
 * Decides which fold of the Doppler axis an echo is in. A wrong fold puts wrong phases between the transmitters' turns, so the
 * snapshot needs more directions, and follows the wrong motion through range, so it holds less energy.
 */
final class Folds {
    /** The nats by which a faster fold must beat the slowest. */
    static final double PRIOR = 7;

    /** No fold is chosen, and no direction added, for less than this share of the energy: real arrays miss the model by as much. */
    private static final double MISMATCH = 0.02;

    private static final int MOST_DIRECTIONS = 3;

    /** The highest Doppler frequency that is tried. */
    final double top;

    private final EchoModel model;
    private final DopplerGrid grid;
    private final double threshold;
    private final double trust;
    private final double[] focus;
    /** For each step between folds: the most, and the least, of an echo's energy that fits after it. With codes that depends on the angle. */
    private final List<DoubleSummaryStatistics> likeness;

    /** The directions that explain a snapshot, and the energy that they explain less the price of all but the first. */
    private record Reading(double doppler, List<Beamformer.Lobe> lobes, double worth) {}

    /** The residual may overstate what an atom lacks; it counts by the share {@code trust}. */
    Folds(EchoModel model, DopplerGrid grid, double threshold, double top, double trust) {
        this.trust = trust;
        this.model = model;
        this.grid = grid;
        this.threshold = threshold;
        this.top = model.loops == 1 ? 0.5 : Math.max(0.5, top);
        focus = IntStream.rangeClosed(0, (int) (2 * this.top) + 2)
                .mapToDouble(model::focus)
                .toArray();
        likeness = IntStream.range(0, focus.length)
                .mapToObj(step -> DoubleStream.of(0, 0.13, 0.29)
                        .limit(model.shape.codes().isEmpty() ? 1 : 3)
                        .map(across -> {
                            double[][] snapshot = model.direction(new Atom(Complex.ZERO, 0, 0, across, 0, 0));
                            model.delay(snapshot, step);
                            return focus[step]
                                    * focus[step]
                                    * model.beams.best(snapshot).energy()
                                    / model.beams.gain();
                        })
                        .summaryStatistics())
                .toList();
    }

    /** The least number of folds that an echo of this SNR could be off by and fit as well; 0 if there is none. */
    int doubt(double snr) {
        return IntStream.range(1, likeness.size())
                .filter(step -> snr * (1 - likeness.get(step).getMax()) < 2 * PRIOR)
                .findFirst()
                .orElse(0);
    }

    /** Whether the maps alone tell one fold from the next. */
    boolean showInMaps() {
        return focus[1] < 0.7;
    }

    /** The atoms that explain a peak of the residual best, or none if it may be noise. {@code home} is the likeliest Doppler frequency. */
    List<Atom> explain(double beat, double doppler, double home, double noise, double least) {
        double[][] snapshot = grid.snapshot(beat, doppler);
        double energy = Vectors.dot(snapshot, snapshot);
        if (energy < least) {
            return List.of();
        }
        Reading best = choose(
                doppler,
                home,
                noise,
                energy,
                step -> showInMaps() && step != 0 ? grid.snapshot(beat, doppler + step) : shifted(snapshot, step),
                false);
        double price = Math.abs(best.doppler - home) > 0.5 ? PRIOR * noise : 0;
        return best.lobes.stream()
                .filter(lobe -> lobe.energy() > least + price)
                .map(lobe -> atom(beat, best.doppler, lobe))
                .toList();
    }

    /** Atoms for one cell in another fold, if that explains its own atoms and the residual better. */
    Optional<List<Atom>> refold(List<Atom> cell, double noise) {
        Atom main = cell.get(0);
        double[][] own = new double[2][model.channels];
        for (Atom atom : cell) {
            double[][] part = new double[2][model.channels];
            double overlap = Dirichlet.of(model.samples, atom.beat() - main.beat())
                            .plain()
                    * Dirichlet.of(model.loops, atom.doppler() - main.doppler()).plain();
            model.beams.add(part, atom.across(), atom.up(), atom.amplitude().times(overlap));
            model.delay(part, atom.doppler() - main.doppler());
            add(own, 1, part);
        }
        double energy = Vectors.dot(own, own);
        Reading best = choose(
                main.doppler(),
                Cycles.wrap(main.doppler()),
                noise,
                energy,
                step -> {
                    double[][] snapshot = new double[2][model.channels];
                    add(snapshot, trust, grid.snapshot(main.beat(), main.doppler() + step));
                    add(snapshot, focus[Math.abs(step)], shifted(own, step));
                    return snapshot;
                },
                true);
        return Math.abs(best.doppler - main.doppler()) < 0.5
                ? Optional.empty()
                : Optional.of(best.lobes.stream()
                        .map(lobe -> atom(main.beat(), best.doppler, lobe))
                        .toList());
    }

    private static Atom atom(double beat, double doppler, Beamformer.Lobe lobe) {
        return new Atom(lobe.amplitude(), beat, doppler, lobe.across(), lobe.up(), 0);
    }

    private static void add(double[][] sum, double factor, double[][] part) {
        Vectors.add(sum[0], factor, part[0], 0, part[0], part[0].length);
        Vectors.add(sum[1], factor, part[1], 0, part[1], part[1].length);
    }

    // The same snapshot as read some folds higher. With an even number of loops, the middle lies between two of them.
    private double[][] shifted(double[][] snapshot, int step) {
        double[][] copy = new double[2][model.channels];
        add(copy, step * (model.loops - 1) % 2 == 0 ? 1 : -1, snapshot);
        model.delay(copy, -step);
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
        for (int i = 1; i <= 4 * top + 2; i++) {
            int step = start + outward * (i % 2 == 1 ? (i + 1) / 2 : -i / 2);
            boolean shown =
                    showInMaps() ? step == 0 : exact || Math.abs(step - start) < model.shape.turns() || step == 0;
            if (!shown || Math.abs(doppler + step) > top) {
                continue;
            }
            double blur = 1
                    - likeness.get(Math.min(likeness.size() - 1, Math.abs(step - bestStep)))
                            .getMin();
            double margin = Math.max(PRIOR * noise, Math.min(MISMATCH, exact ? blur / 2 : 1) * energy);
            if (blur * energy < PRIOR * noise / 4) {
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
            lobes.add(take(rest, model.beams.best(rest)));
            for (int i = 0; lobes.size() > 1 && i < 3 * lobes.size(); i++) {
                Beamformer.Lobe old = lobes.get(i % lobes.size());
                model.beams.add(rest, old.across(), old.up(), old.amplitude());
                lobes.set(i % lobes.size(), take(rest, model.beams.refined(rest, old.across(), old.up())));
            }
            double worth = energy - Vectors.dot(rest, rest) - price * (lobes.size() - 1);
            if (worth <= best.worth) {
                break;
            }
            best = new Reading(doppler, List.copyOf(lobes), worth);
        } while (lobes.size() < Math.min(MOST_DIRECTIONS, model.channels / 2) && Vectors.dot(rest, rest) > price);
        return best;
    }

    private Beamformer.Lobe take(double[][] rest, Beamformer.Lobe lobe) {
        model.beams.add(rest, lobe.across(), lobe.up(), lobe.amplitude().times(-1));
        return lobe;
    }
}
