package org.onebitradar.frames.ml.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Vectors;

/** Fits all atoms together, with no window. It leaves the residual of the fit that it returns in the grid. */
final class Refit {
    private static final double LEAST_DAMPING = 1e-6;

    private final EchoModel model;
    private final DopplerGrid grid;
    private final Receiver receiver;
    private final Progress progress;

    Refit(EchoModel model, DopplerGrid grid, Receiver receiver, Progress progress) {
        this.model = model;
        this.grid = grid;
        this.receiver = receiver;
        this.progress = progress;
    }

    /** The atoms as they are. In the order of their Doppler bins, each finds its rows in the cache. */
    Fit of(List<Atom> atoms) {
        List<Atom> sorted = atoms.stream()
                .sorted(Comparator.comparingDouble(atom -> Cycles.wrap(atom.doppler())))
                .toList();
        return judged(sorted, compare(sorted), LEAST_DAMPING);
    }

    /** Steps until the fit has settled, but at most so often. */
    Fit improved(Fit start, int steps, Predicate<Fit> settled) {
        Fit fit = start;
        double damping = LEAST_DAMPING;
        double share = 1;
        boolean inGrid = true;
        for (int step = 0; step < steps && !settled.test(fit); step++) {
            List<Atom> moved = fit.stepped(model, share);
            Receiver.Verdict verdict = compare(moved);
            inGrid = merit(moved, verdict) > merit(fit.atoms(), fit.verdict()) - verdict.nat();

            if (inGrid) {
                damping = Math.max(LEAST_DAMPING, damping / 4);
                Fit next = judged(moved, verdict, damping);
                share = receiver.isLinear() ? Math.min(1, 2 * share) : secant(fit, next, share);
                fit = next;
            } else {
                damping = Math.max(0.01, 8 * damping);
                share /= 2;
                fit = Fit.of(model, fit.atoms(), fit.verdict(), fit.gram(), fit.gradient(), damping);
            }
        }
        return inGrid ? fit : judged(fit.atoms(), compare(fit.atoms()), damping);
    }

    // Without thresholds, the doubtful samples follow the echo, and the mean weight misjudges the curvature. The change
    // of the
    // gradient along the last step tells how much.
    private static double secant(Fit before, Fit after, double share) {
        double slope = Vectors.dot(before.step(), before.gradient());
        double fall = slope - Vectors.dot(before.step(), after.gradient());
        return fall > 0 ? Math.max(0.3, Math.min(4, share * slope / fall)) : 1;
    }

    private double merit(List<Atom> atoms, Receiver.Verdict verdict) {
        double prior = 0;
        for (Atom atom : atoms) {
            prior += atom.ridge() * atom.power();
        }
        return verdict.merit() - verdict.weight() * prior * model.beams.gain() * model.loops * model.samples;
    }

    private Receiver.Verdict compare(List<Atom> atoms) {
        progress.step(0);
        grid.synthesize(atoms);
        return receiver.compare(atoms.size() * model.parameters);
    }

    private Fit judged(List<Atom> tried, Receiver.Verdict verdict, double damping) {
        grid.toBins();
        List<Atom> atoms =
                tried.stream().map(atom -> atom.times(verdict.scale())).toList();
        double[][] gradient = grid.gradients(atoms);
        for (int k = 0; k < atoms.size(); k++) {
            Atom atom = atoms.get(k);
            gradient[k][0] -= atom.ridge() * atom.amplitude().re();
            gradient[k][1] -= atom.ridge() * atom.amplitude().im();
        }
        return Fit.of(model, atoms, verdict, new Gram(model, atoms), gradient, damping);
    }
}
