package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;

/**
 * The search: one loop that tries its moves in turn, takes the first change that the {@link Criterion} prefers, and begins
 * again, until no move finds one. Cheap moves come first. It is a workspace for one thread.
 */
public final class Search {
    /** No search comes near this many changes for each atom, but it bounds one that creeps. */
    private static final int CHANGES_PER_ATOM = 12;

    private static final int PRICINGS = 4;

    final Likelihood likelihood;
    final SearchRule rule;
    final Progress progress;
    final Spectrum spectrum;
    final int cap;
    private final Fit empty;
    private final Refit refit;
    private final AtomMoves atoms = new AtomMoves(this);
    private Criterion criterion;

    public Search(RadarModel model, Receiver receiver, SearchRule rule, Progress progress) {
        this.rule = rule;
        this.progress = progress;
        likelihood = new Likelihood(receiver);
        spectrum = new Spectrum(model, likelihood);
        empty = Fit.empty(model, receiver);
        // Even a known sigma stays free while searching: the targets not yet found act as noise.
        refit = new Refit(likelihood, receiver.rms() > 0, progress);
        criterion = new Criterion(rule.threshold(), 1);
        // With more parameters than that, the data could be fitted exactly.
        int most = Math.min(receiver.count() / 2, 2 * model.freedom()) / model.parameters();
        cap = Math.min(rule.cap(), Math.max(rule.wanted().orElse(1), most));
    }

    /** The best fit that all the moves can find. */
    public Fit run() {
        FaultMoves faults = new FaultMoves(this);
        List<Move> growing = List.of(atoms::borrow, faults::add, atoms::add, faults::allowFlips);
        List<Move> all = new ArrayList<>(growing);
        all.addAll(List.of(atoms::drop, atoms::merge, faults::drop));
        if (rule.candidates().isEmpty()) {
            all.addAll(List.<Move>of(atoms::split, atoms::jump, new Regrowth(this)));
        }
        Fit grown = improve(refit(faults.withoutStuckLanes(empty)), growing, 0);
        Fit fit = rule.calibrate() ? refit(faults.calibrating(grown)) : grown;
        // Only once the strong targets are out can the clutter be told from them. Dropping atoms then raises it again.
        for (int round = 0; round < PRICINGS; round++) {
            double dispersion = dispersion(fit);
            if (round > 0 && Math.abs(Math.log(dispersion / criterion.dispersion())) < 0.2) {
                break;
            }
            criterion = new Criterion(rule.threshold(), dispersion);
            // The growing moves have just failed on this fit, unless it or the prices have changed.
            fit = improve(fit, all, round == 0 && dispersion == 1 && fit.equals(grown) ? growing.size() : 0);
        }
        return fit;
    }

    /** By adding and dropping alone, for a first look at the levels or a prediction of the echo. */
    public Fit rough() {
        return improve(refit(empty), List.of(atoms::borrow, atoms::add, atoms::drop, atoms::merge), 0);
    }

    /** The same, from atoms that fitted a part of the data. */
    public Fit resume(List<Atom> found, double precision) {
        return settle(new Fit(empty.model(), empty.receiver(), found, precision));
    }

    /** Refits, and adds and drops atoms. */
    Fit settle(Fit start) {
        return improve(refit(start), List.of(atoms::add, atoms::drop, atoms::merge), 0);
    }

    private Fit improve(Fit start, List<Move> moves, int first) {
        Fit fit = start;
        for (int next = first, changes = 0; next < moves.size() && changes < CHANGES_PER_ATOM * (cap + 4); ) {
            progress.step(1 - 1 / (1 + fit.atoms().size() / 4.0));
            double toBeat = criterion.worth(fit) + criterion.tolerance();
            Optional<Fit> better = moves.get(next)
                    .trials(fit)
                    .map(Supplier::get)
                    .filter(trial -> criterion.worth(trial) > toBeat)
                    .findFirst();
            fit = better.orElse(fit);
            next = better.isPresent() ? 0 : next + 1;
            changes += better.isPresent() ? 1 : 0;
        }
        return fit;
    }

    Fit refit(Fit start) {
        return refit.from(start, criterion.tolerance());
    }

    /** A change to a fit, which is refitted unless it has no prospect of beating that. */
    Supplier<Fit> trial(Fit fit, Fit changed) {
        return trial(criterion.worth(fit), changed, criterion.tolerance());
    }

    Supplier<Fit> trial(double worthToBeat, Fit changed, double tolerance) {
        return () -> refit.from(changed, tolerance, worthToBeat + criterion.price(changed));
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    public Criterion criterion() {
        return criterion;
    }

    /** The most atoms that it will fit. */
    public int cap() {
        return cap;
    }

    /** The level of what a fit leaves, over that of the noise. */
    public double dispersion(Fit fit) {
        return spectrum.of(fit).dispersion();
    }

    /** With one more atom, whether that pays or not. */
    public Fit forced(Fit fit) {
        return refit(fit.plus(List.of(atoms.best(fit))));
    }

    /** Whether an atom anywhere would pay, and not just one at a candidate's place. */
    public boolean leavesEcho(Fit fit) {
        return criterion.worth(
                        trial(fit, fit.plus(List.of(spectrum.of(fit).highest().atom())))
                                .get())
                > criterion.worth(fit);
    }

    /** The fits with one atom moved to a place that looks alike, which come within some nats of this one. */
    public List<Fit> rivals(Fit fit, int atom, double nats) {
        double least = criterion.worth(fit) - nats * criterion.dispersion();
        return atoms.elsewhere(fit, atom)
                .map(moved ->
                        trial(least, moved, Refit.FINE * criterion.dispersion()).get())
                .filter(rival -> criterion.worth(rival) > least
                        && fit.model().bins(rival.atoms().get(atom), fit.atoms().get(atom)) > 1)
                .toList();
    }
}
