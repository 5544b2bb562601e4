package org.onebitradar.frames.ml.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Observation;

/** Rounds of: survey the residual, review the atoms, add one for every peak that stands out, and refit them all. */
final class Search {
    private static final int MOST_ROUNDS = 24;
    private static final int STEPS = 2;
    private static final int LAST_STEPS = 12;

    /** A round that leaves this share of the clutter has stalled. */
    private static final double STALLED = 0.75;

    private final Observation frame;
    private final EchoModel model;
    private final DopplerGrid grid;
    private final Receiver receiver;
    private final double threshold;
    private final Folds folds;
    private final int cap;

    Search(Observation frame, double falseAlarm, int cap, double topDoppler) {
        this.frame = frame;
        model = new EchoModel(frame);
        grid = new DopplerGrid(model);
        receiver = Receiver.of(frame, grid);
        threshold = model.threshold(falseAlarm);
        folds = new Folds(model, grid, threshold, topDoppler, receiver.isLinear() ? 1 : 0.5);
        this.cap = cap;
    }

    Findings run(Progress progress) {
        Refit refit = new Refit(model, grid, receiver, progress.quiet());
        PowerMaps maps = new PowerMaps(model, grid);
        Growth growth = new Growth(model, folds, threshold, frame, receiver.isLinear());
        Fit fit = refit.of(List.of());
        double noise = Double.POSITIVE_INFINITY;
        double excess = Double.POSITIVE_INFINITY;
        boolean polished = false;
        for (int round = 1; ; round++) {
            progress.step(1 - 2 / (round + 1.0));
            Survey survey = new Survey(model, maps, folds, threshold, fit.atoms(), round == 3);
            Floor floor = survey.floor;
            // What spread objects leave stays above the noise, however many atoms they get.
            boolean stalled = floor.isCluttered()
                    && floor.excess > STALLED * excess
                    && Math.pow(fit.verdict().noise() / noise, 2) > STALLED;
            noise = fit.verdict().noise();
            excess = floor.excess;
            Review review = new Review(model, fit, floor, folds, threshold, stalled);
            List<Atom> found = growth.from(survey, review.atoms, review.unsettled, stalled);
            List<Atom> atoms = Stream.concat(review.atoms.stream(), found.stream())
                    .limit(cap)
                    .toList();
            boolean grown = atoms.size() > review.atoms.size();

            // The floor is the last word on errors and on pairs, so no large change may follow it.
            boolean done = (!grown && !review.upsets() && (polished || hasSettled(fit, floor, threshold / 2)))
                    || (stalled && !growth.leftPeaks());
            polished = !stalled && !(grown && receiver.isLinear());
            double tolerance = !receiver.isLinear() ? 0.05 : grown ? 2 : 1;
            fit = refit.improved(
                    grown || review.changed() ? refit.of(atoms) : fit,
                    polished ? LAST_STEPS : STEPS,
                    next -> hasSettled(next, floor, tolerance));
            if (done || round == MOST_ROUNDS) {
                List<String> warnings = new ArrayList<>();
                if (atoms.size() < review.atoms.size() + found.size()) {
                    warnings.add("The search stopped at its cap of " + cap
                            + " components, and there are more; raise max-targets.");
                } else if (!done) {
                    warnings.add("The search stopped at its cap of " + MOST_ROUNDS
                            + " rounds, and components may be missing or false.");
                }
                return new Cloud(model, tidied(refit, fit, floor, stalled), floor, folds, receiver).with(warnings);
            }
        }
    }

    // Dropping an atom may show that its neighbour is needless too. Pairs are judged once none is left to drop.
    private Fit tidied(Refit refit, Fit start, Floor floor, boolean stalled) {
        Fit fit = start;
        for (int pass = 0; pass < (stalled ? 1 : MOST_ROUNDS); pass++) {
            Review review = new Review(model, fit, floor, folds, threshold, true);
            if (!review.changed()) {
                break;
            }
            fit = refit.improved(refit.of(review.atoms), stalled ? 0 : LAST_STEPS, next -> hasSettled(next, floor, 1));
        }
        return fit;
    }

    private static boolean hasSettled(Fit fit, Floor floor, double nats) {
        for (int k = 0; k < fit.atoms().size(); k++) {
            Atom atom = fit.atoms().get(k);
            if (fit.pending()[k] > nats * floor.noise(atom.beat())
                    && fit.pending()[k] > nats * floor.beside(atom.beat(), atom.doppler())) {
                return false;
            }
        }
        return true;
    }
}
