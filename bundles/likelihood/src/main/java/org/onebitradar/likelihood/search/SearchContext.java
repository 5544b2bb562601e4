package org.onebitradar.likelihood.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Receiver;

/** What moves work with: the likelihood, the proposer and the criterion of one search, and the loop that tries changes by them. It is a workspace for one thread. */
public final class SearchContext {
    /** No search comes near this many changes for each atom, but it bounds one that creeps. */
    private static final int CHANGES_PER_ATOM = 12;

    /** A change to an atom frees those within so many bins, even where the model does not fit. */
    private static final double NEIGHBOURLY = 2;

    private final Likelihood likelihood;
    private final Proposer proposer;
    private final SearchRule rule;
    private final Progress progress;
    private final int cap;
    private final Refit refit;
    private Criterion criterion;

    SearchContext(RadarKind kind, Receiver receiver, SearchRule rule, Progress progress) {
        this.rule = rule;
        this.progress = progress;
        likelihood = new Likelihood(receiver);
        proposer = kind.proposer(likelihood, rule.threshold(), progress);
        criterion = new Criterion(rule.threshold(), 1);
        // With more parameters than that, the data could be fitted exactly.
        int most = Math.min(receiver.count() / 2, 2 * kind.operator().freedom())
                / kind.operator().parameters();
        cap = Math.min(rule.cap(), Math.max(rule.wanted().orElse(1), most));
        // Even a known sigma stays free while searching: the targets not yet found act as noise.
        refit = new Refit(likelihood, receiver.rms() > 0, proposer::floor, proposer::crowded, progress);
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    public Proposer proposer() {
        return proposer;
    }

    public SearchRule rule() {
        return rule;
    }

    public Progress progress() {
        return progress;
    }

    public Criterion criterion() {
        return criterion;
    }

    /** The most atoms that a fit may have. */
    public int cap() {
        return cap;
    }

    /** Sets all prices for a floor that is some times the noise. */
    void price(double dispersion) {
        criterion = new Criterion(rule.threshold(), dispersion);
    }

    /** One that allows for the floor around each atom. */
    public Refit refit(boolean freeNoise) {
        return new Refit(likelihood, freeNoise, proposer::floor, proposer::crowded, progress);
    }

    /** Tries the moves in turn, takes the first change that the criterion prefers, and begins again, until no move finds one. */
    public Fit improve(Fit start, List<Move> moves) {
        return improve(start, moves, 0, fit -> {});
    }

    /** The same from some move on, and telling each fit that it takes. */
    Fit improve(Fit start, List<Move> moves, int first, Consumer<Fit> keep) {
        Fit fit = start;
        keep.accept(fit);
        for (int next = first, changes = 0; next < moves.size() && changes < CHANGES_PER_ATOM * (cap + 4); ) {
            progress.step(1 - 1 / (1 + fit.atoms().size() / 4.0));
            Fit held = fit;
            Optional<Fit> better = moves.get(next)
                    .trials(fit)
                    .map(Supplier::get)
                    .filter(trial -> criterion.worth(trial) > criterion.worth(held) + criterion.tolerance())
                    .findFirst();
            fit = better.orElse(fit);

            keep.accept(fit);
            next = better.isPresent() ? 0 : next + 1;
            changes += better.isPresent() ? 1 : 0;
        }
        return fit;
    }

    public Fit refit(Fit start) {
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

    /** The same against any worth, and with a {@link Refit}'s tolerance and patience. */
    public Supplier<Fit> trial(double worthToBeat, Fit changed, double tolerance, ToIntFunction<Atom> patience) {
        return () -> {
            progress.quiet().step(0);
            return refit.from(changed, tolerance, worthToBeat + criterion.price(changed), patience);
        };
    }

    /** What the best new atom promises beyond its price. A fault that promises less can wait. */
    public double nextAtom(Fit fit) {
        return Math.max(0, proposer.of(fit).highest().rise() - criterion.atomPrice());
    }
}
