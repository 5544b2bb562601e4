package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.Leakage;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Bursts;
import org.onebitradar.likelihood.receiver.Receiver;

/**
 * The search: one loop that tries its moves in turn, takes the first change that the {@link Criterion} prefers, and begins
 * again, until no move finds one. Cheap moves come first. It is a workspace for one thread.
 */
public final class Search {
    /** No search comes near this many changes for each atom, but it bounds one that creeps. */
    private static final int CHANGES_PER_ATOM = 12;

    private static final int PRICINGS = 4;

    /** Bursts are looked for again once the fit is free of them, as that shows their faint ends. */
    private static final int CLEANINGS = 8;

    final Likelihood likelihood;
    final SearchRule rule;
    final Progress progress;
    final Spectrum spectrum;
    final int cap;
    private final Fit empty;
    private final Refit refit;
    private final AtomMoves atoms = new AtomMoves(this);
    private final LeakageMoves leakage;
    private Criterion criterion;
    private Fit soFar;

    public Search(RadarModel model, Receiver receiver, SearchRule rule, Progress progress) {
        this.rule = rule;
        this.progress = progress;
        likelihood = new Likelihood(receiver);
        spectrum = Spectrum.of(model, likelihood, rule.threshold(), progress);
        empty = Fit.empty(model, receiver);
        soFar = empty;
        leakage = new LeakageMoves(this, model);
        // Even a known sigma stays free while searching: the targets not yet found act as noise.
        refit = new Refit(likelihood, receiver.rms() > 0, progress);
        criterion = new Criterion(rule.threshold(), 1);
        // With more parameters than that, the data could be fitted exactly.
        int most = Math.min(receiver.count() / 2, 2 * model.freedom()) / model.parameters();
        cap = Math.min(rule.cap(), Math.max(rule.wanted().orElse(1), most));
    }

    /** The best fit that all the moves can find. */
    public Fit run() {
        FaultMoves faults = new FaultMoves(this, empty.model());
        List<Move> growing = List.of(atoms::borrow, leakage::add, faults::add, atoms::add, faults::allowFlips);
        List<Move> all = new ArrayList<>(growing);
        // Looking for more to add costs a survey, which can wait until there is nothing more to drop.
        all.add(fit -> Stream.of(() -> improve(fit, List.of(atoms::drop, atoms::merge, leakage::drop, faults::drop))));
        if (rule.candidates().isEmpty()) {
            all.addAll(List.<Move>of(atoms::slide, atoms::split, atoms::jump, new Regrowth(this)));
        }
        Fit grown = grown(faults, growing);
        Fit fit = rule.calibrate() ? refit(faults.calibrating(grown)) : grown;
        // Only once the strong targets are out can the clutter be told from them. Dropping atoms then raises it again.
        for (int round = 0; round < PRICINGS; round++) {
            double dispersion = dispersion(fit);
            if (round > 0 && Math.abs(Math.log(dispersion / criterion.dispersion())) < 0.2) {
                break;
            }
            criterion = new Criterion(rule.threshold(), dispersion);
            // The growing moves have just failed on this fit, unless it or the prices have changed.
            fit = advance(fit, all, round == 0 && dispersion == 1 && fit.equals(grown) ? growing.size() : 0);
        }
        return fit;
    }

    // Leaving samples out changes the data, so no criterion can judge it. Atoms would spend themselves on a long burst,
    // so at each new sign of
    // one the growth waits for a look.
    private Fit grown(FaultMoves faults, List<Move> growing) {
        Fit fit = refit(faults.withoutStuckLanes(empty));
        for (int round = 0, looked = -1; round < CLEANINGS; round++) {
            int before = round < CLEANINGS / 2 ? looked : Integer.MAX_VALUE;
            Predicate<Fit> waits = some -> some.atoms().size() > before
                    && spectrum.isSure(some)
                    && Bursts.show(some.receiver(), likelihood.terms(some));
            fit = advance(
                    fit,
                    growing.stream()
                            .<Move>map(move -> some -> waits.test(some) ? Stream.empty() : move.trials(some))
                            .toList(),
                    0);
            Receiver data = fit.receiver();
            BitSet bursts = Bursts.of(data, likelihood.terms(fit), fit.precision());
            looked = fit.atoms().size();
            if (Math.abs(bursts.cardinality() - data.bursts().cardinality()) > bursts.cardinality() / 200) {
                fit = refit(faults.withoutStuckLanes(
                        fit.with(data.withBursts(bursts).withLeftOut(Map.of()).withRandom(0))));
            } else if (!waits.test(fit)) {
                return fit;
            }
        }
        return advance(fit, growing, 0);
    }

    /** By adding and dropping alone, for a first look at the levels or a prediction of the echo. */
    public Fit rough() {
        return improve(refit(empty), List.of(atoms::borrow, leakage::add, atoms::add, atoms::drop, atoms::merge));
    }

    /** The same with no help from a part of the data. */
    Fit seeds() {
        return improve(refit(empty), List.of(leakage::add, atoms::add, atoms::drop, atoms::merge));
    }

    /** The same atoms and noise level, with any leakage that the data show beside them. */
    public Fit withLeakage(Fit known) {
        if (leakage.add(likelihood.evaluate(known)).findAny().isEmpty()) {
            return known;
        }
        Fit found = improve(refit(known), List.of(leakage::add, leakage::drop));
        return known.with(known.model()
                .with(found.scaled(known.receiver().rms() > 0 ? known.precision() / found.precision() : 1)
                        .model()
                        .leakage()));
    }

    /** The best fit that {@link #run} has had, for when it is stopped. */
    public Fit soFar() {
        return soFar;
    }

    /** Whether the model was given with room for all that stands still. */
    public boolean movingOnly() {
        return empty.model().clutter().isPresent()
                || !empty.model().leakage().delays().isEmpty();
    }

    /** The same, from atoms and leakage that fitted a part of the data. */
    public Fit resume(List<Atom> found, Leakage paths, double precision) {
        return settle(new Fit(empty.model().with(paths), empty.receiver(), found, precision));
    }

    /** Refits, and adds and drops atoms. */
    Fit settle(Fit start) {
        return improve(refit(start), List.of(atoms::add, atoms::drop, atoms::merge));
    }

    private Fit improve(Fit start, List<Move> moves) {
        return improve(start, moves, 0, fit -> {});
    }

    private Fit advance(Fit start, List<Move> moves, int first) {
        return improve(start, moves, first, fit -> soFar = fit);
    }

    private Fit improve(Fit start, List<Move> moves, int first, Consumer<Fit> keep) {
        Fit fit = start;
        keep.accept(fit);
        for (int next = first, changes = 0; next < moves.size() && changes < CHANGES_PER_ATOM * (cap + 4); ) {
            progress.step(1 - 1 / (1 + fit.atoms().size() / 4.0));
            double toBeat = criterion.worth(fit) + criterion.tolerance();
            Optional<Fit> better = moves.get(next)
                    .trials(fit)
                    .map(Supplier::get)
                    .filter(trial -> criterion.worth(trial) > toBeat)
                    .findFirst();
            fit = better.orElse(fit);

            keep.accept(fit);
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
        return () -> {
            progress.quiet().step(0);
            return refit.from(changed, tolerance, worthToBeat + criterion.price(changed));
        };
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

    /**
     * Where a fit leaves more than that.
     *
     * @param floors the level around some of its atoms, by their numbers
     * @param ridge the NDF at which there is an echo at every range
     */
    public record Leftover(Map<Integer, Double> floors, OptionalDouble ridge) {}

    public Leftover leftover(Fit fit) {
        Spectrum.Survey survey = spectrum.of(fit);
        return new Leftover(
                survey.floors(),
                survey.ridge().stream()
                        .mapToDouble(peak -> peak.atom().frequency(Cells.ALONG))
                        .findFirst());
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
