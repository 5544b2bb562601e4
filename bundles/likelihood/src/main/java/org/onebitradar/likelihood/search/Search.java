package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.Leakage;
import org.onebitradar.likelihood.model.Operator;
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

    /** A change to an atom frees those within so many bins, even where the model does not fit. */
    private static final double NEIGHBOURLY = 2;

    /** Prices are set anew at most so often, and whenever the precision has risen by the factor. */
    private static final int PRICINGS = 8;

    private static final double STALE = 1.2;

    /** Bursts are looked for again once the fit is free of them, as that shows their faint ends. */
    private static final int CLEANINGS = 8;

    final Likelihood likelihood;
    final SearchRule rule;
    final Progress progress;
    final Spectrum spectrum;
    final int cap;
    private final Fit empty;
    private final Refit refit;
    final AtomMoves atoms = new AtomMoves(this);
    private final Tactics tactics;
    private final FaultMoves faults = new FaultMoves(this);
    private Criterion criterion;
    private Fit soFar;

    /** For a coded radar. */
    public Search(RadarModel model, Receiver receiver, SearchRule rule, Progress progress) {
        this(model, receiver, rule, search -> new CodedTactics(search, model), progress);
    }

    public Search(
            Operator model,
            Receiver receiver,
            SearchRule rule,
            Function<Search, Tactics> tacticsOf,
            Progress progress) {
        this.rule = rule;
        this.progress = progress;
        likelihood = new Likelihood(receiver);
        empty = Fit.empty(model, receiver);
        soFar = empty;
        criterion = new Criterion(rule.threshold(), 1);
        // With more parameters than that, the data could be fitted exactly.
        int most = Math.min(receiver.count() / 2, 2 * model.freedom()) / model.parameters();
        cap = Math.min(rule.cap(), Math.max(rule.wanted().orElse(1), most));
        @SuppressWarnings("NullAway") // tactics use no more of it until it runs
        Tactics own = tacticsOf.apply(this);
        tactics = own;
        spectrum = own.spectrum();
        // Even a known sigma stays free while searching: the targets not yet found act as noise.
        refit = refit(receiver.rms() > 0);
    }

    /** One that allows for the floor around each atom. */
    public Refit refit(boolean freeNoise) {
        return new Refit(likelihood, freeNoise, spectrum::floor, progress);
    }

    /** The best fit that all the moves can find. */
    public Fit run() {

        List<Move> growing = Stream.of(
                        tactics.backgrounds(),
                        tactics.faults(),
                        List.<Move>of(faults::leaveOut, atoms::add, faults::allowFlips))
                .flatMap(List::stream)
                .toList();
        List<Move> pruning = Stream.of(
                        List.<Move>of(atoms::drop, atoms::merge), tactics.prunings(), List.<Move>of(faults::drop))
                .flatMap(List::stream)
                .toList();
        List<Move> all = new ArrayList<>(growing);
        // Looking for more to add costs a survey, which can wait until there is nothing more to drop.
        all.add(fit -> Stream.of(() -> improve(fit, pruning)));
        if (rule.candidates().isEmpty()) {
            all.addAll(tactics.rearrangements());
        }
        Fit grown = grown(growing);
        Fit fit = rule.calibrate() ? refit(FaultMoves.calibrating(grown)) : grown;
        // Only once the strong targets are out can the clutter be told from them. Dropping atoms then raises it again.
        for (int round = 0; round < PRICINGS; round++) {
            double dispersion = dispersion(fit);
            if (round > 0 && Math.abs(Math.log(dispersion / criterion.dispersion())) < 0.2) {
                break;
            }
            criterion = new Criterion(rule.threshold(), dispersion);
            // The growing moves have just failed on this fit, unless it or the prices have changed.
            // A floor under the noise level is what is left beside echoes that are not fitted. It no longer holds once
            // they are.
            double stale = dispersion < 1 ? STALE * fit.precision() : Double.POSITIVE_INFINITY;
            fit = advance(
                    fit,
                    unless(some -> some.precision() > stale, all),
                    round == 0 && dispersion == 1 && fit.sameValues(grown) ? growing.size() : 0);
        }
        return fit;
    }

    // Leaving samples out changes the data, so no criterion can judge it. Atoms would spend themselves on a long burst,
    // so at each new sign of
    // one the growth waits for a look.
    private Fit grown(List<Move> growing) {
        // The first atoms would undo finer work. If there are none, adding finishes the refit.
        Fit fit = refit.from(faults.withoutStuckLanes(empty), criterion.atomPrice());
        for (int round = 0, looked = -1; round < CLEANINGS; round++) {
            int before = round < CLEANINGS / 2 ? looked : Integer.MAX_VALUE;
            Predicate<Fit> waits = some -> some.atoms().size() > before
                    && spectrum.isSure(some)
                    && Bursts.show(some.receiver(), likelihood.terms(some));
            fit = advance(fit, unless(waits, growing), 0);
            Receiver data = fit.receiver();
            BitSet bursts = data.bursts().isEmpty() && !Bursts.mayShow(data, likelihood.terms(fit))
                    ? data.bursts()
                    : spectrum.bursts(fit);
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

    private static List<Move> unless(Predicate<Fit> waits, List<Move> moves) {
        return moves.stream()
                .<Move>map(move -> fit -> waits.test(fit) ? Stream.empty() : move.trials(fit))
                .toList();
    }

    /** By adding and dropping alone, for a first look at the levels or a prediction of the echo. */
    public Fit rough() {
        return regrown(empty);
    }

    /** The same from another start. */
    public Fit regrown(Fit start) {
        return improve(
                refit(start),
                Stream.concat(tactics.backgrounds().stream(), Stream.<Move>of(atoms::add, atoms::drop, atoms::merge))
                        .toList());
    }

    /** The same atoms and noise level, with any leakage that the data show beside them. */
    public Fit withLeakage(Fit known) {
        LeakageMoves leakage = new LeakageMoves(this, empty.coded());
        if (leakage.add(likelihood.evaluate(known)).findAny().isEmpty()) {
            return known;
        }
        Fit found = improve(refit(known), List.of(leakage::add, leakage::drop));
        return known.with(known.coded()
                .with(found.scaled(known.receiver().rms() > 0 ? known.precision() / found.precision() : 1)
                        .coded()
                        .leakage()));
    }

    /** The best fit that {@link #run} has had, for when it is stopped. */
    public Fit soFar() {
        return soFar;
    }

    /** The same, from atoms and leakage that fitted a part of the data. */
    public Fit resume(List<Atom> found, Leakage paths, double precision) {
        return settle(new Fit(empty.coded().with(paths), empty.receiver(), found, precision));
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
        return refit.from(start, criterion.tolerance(), Double.NEGATIVE_INFINITY, atom -> Refit.PATIENT);
    }

    /** A change to a fit, which is refitted unless it has no prospect of beating that. */
    public Supplier<Fit> trial(Fit fit, Fit changed) {
        List<Atom> touched = Stream.concat(
                        fit.minus(changed.atoms()).atoms().stream(), changed.minus(fit.atoms()).atoms().stream())
                .toList();
        return trial(
                criterion.worth(fit),
                changed,
                criterion.tolerance(),
                atom -> touched.stream().anyMatch(other -> fit.model().bins(atom, other) < NEIGHBOURLY)
                        ? Refit.HASTY
                        : 0);
    }

    Supplier<Fit> trial(double worthToBeat, Fit changed, double tolerance, ToIntFunction<Atom> patience) {
        return () -> {
            progress.quiet().step(0);
            return refit.from(changed, tolerance, worthToBeat + criterion.price(changed), patience);
        };
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    public SearchRule rule() {
        return rule;
    }

    public Spectrum spectrum() {
        return spectrum;
    }

    /** A fit with some receivers left out; empty if too little would be left. */
    public Optional<Fit> withoutReceivers(Fit fit, List<Integer> receivers) {
        return faults.without(fit, receivers);
    }

    /** A fit with the antennas' gains among its parameters. */
    public Fit calibrating(Fit fit) {
        return FaultMoves.calibrating(fit);
    }

    /** What the best new atom promises beyond its price. A fault that promises less can wait. */
    public double nextAtom(Fit fit) {
        return Math.max(0, spectrum.of(fit).highest().rise() - criterion.atomPrice());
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
                .map(moved -> trial(least, moved, Refit.FINE * criterion.dispersion(), any -> Refit.HASTY)
                        .get())
                .filter(rival -> criterion.worth(rival) > least
                        && fit.model().bins(rival.atoms().get(atom), fit.atoms().get(atom)) > 1)
                .toList();
    }
}
