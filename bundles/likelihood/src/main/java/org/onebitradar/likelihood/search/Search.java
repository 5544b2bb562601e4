package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Bursts;
import org.onebitradar.likelihood.receiver.Receiver;

/** The one search: it grows a fit by adding atoms and faults, and then tries every move, with prices that suit what is left. It is a workspace for one thread. */
public final class Search {
    /** Prices are set anew at most so often, and whenever the precision has risen by the factor. */
    private static final int PRICINGS = 8;

    private static final double STALE = 1.2;

    /** In nats for each value, which leaves the first noise level a few percent off. */
    private static final double ROUGH = 1e-3;

    /** Bursts are looked for again once the fit is free of them, as that shows their faint ends. */
    private static final int CLEANINGS = 8;

    private final SearchContext context;
    private final AtomMoves atoms;
    private final FaultMoves faults;
    private final Moves own;
    private final RadarKind kind;
    private final Fit empty;
    private Fit soFar;

    public Search(RadarKind kind, Receiver receiver, SearchRule rule, Progress progress) {
        context = new SearchContext(kind, receiver, rule, progress);
        this.kind = kind;
        atoms = new AtomMoves(context);
        faults = new FaultMoves(context);
        own = kind.moves(context);
        empty = Fit.empty(kind.operator(), receiver);
        soFar = empty;
    }

    public SearchContext context() {
        return context;
    }

    /** The best fit that all the moves can find. Cheap moves come first. */
    public Fit run() {
        List<Move> growing = new ArrayList<>(own.backgrounds());
        growing.addAll(own.faults());
        growing.addAll(List.of(faults::leaveOut, own.addition(), faults::allowFlips));
        Fit grown = grown(growing);

        List<Move> all = new ArrayList<>(growing);
        // Looking for more to add costs a survey, which can wait until there is nothing more to drop.
        all.add(fit -> Stream.of(() -> context.improve(
                fit,
                Stream.<Move>concat(own.prunings().stream(), Stream.of(faults::drop))
                        .toList())));
        all.addAll(context.rule().candidates().isEmpty() ? own.rearrangements() : List.of());
        return context.rule().calibrate() && grown.model().calibration().isEmpty()
                ? priced(context.refit(FaultMoves.calibrating(grown)), all, 0)
                : priced(grown, all, growing.size());
    }

    // Leaving samples out changes the data, so no criterion can judge it. Atoms would spend themselves on a long
    // burst, so at each new sign of one the growth waits for a look.
    private Fit grown(List<Move> growing) {
        // The first atoms would undo finer work. If there are none, adding finishes the refit.
        double rough = Math.max(
                context.criterion().atomPrice(), ROUGH * empty.receiver().count());
        Fit bare = faults.withoutStuckBranches(empty);
        Fit fit = kind.start(context, bare)
                .orElseGet(() -> context.refit(bare.receiver().rms() > 0).from(bare, rough));
        for (int round = 0, looked = -1; round < CLEANINGS; round++) {
            int before = round < CLEANINGS / 2 ? looked : Integer.MAX_VALUE;
            Predicate<Fit> waits = some -> some.atoms().size() > before
                    && context.proposer().isSure(some)
                    && Bursts.show(some.receiver(), context.likelihood().terms(some));
            fit = advance(fit, unless(waits, growing), 0);
            looked = fit.atoms().size();
            Optional<Fit> cleaned = faults.withOtherBursts(fit);
            if (cleaned.isEmpty() && !waits.test(fit)) {
                return fit;
            }
            fit = cleaned.orElse(fit);
        }
        return advance(fit, growing, 0);
    }

    // Only once the strong targets are out can the clutter be told from them. Dropping atoms then raises it again.
    private Fit priced(Fit start, List<Move> moves, int alreadyFailed) {
        Fit fit = start;
        for (int round = 0; round < PRICINGS; round++) {
            double dispersion = context.proposer().of(fit).dispersion();
            if (round > 0 && Math.abs(Math.log(dispersion / context.criterion().dispersion())) < 0.2) {
                break;
            }
            context.price(dispersion);
            // A floor under the noise level is what is left beside echoes that are not fitted, and holds until they
            // are.
            double stale = dispersion < 1 ? STALE * fit.precision() : Double.POSITIVE_INFINITY;
            fit = advance(
                    fit,
                    unless(some -> some.precision() > stale, moves),
                    round == 0 && dispersion == 1 ? alreadyFailed : 0);
        }
        return fit;
    }

    private static List<Move> unless(Predicate<Fit> waits, List<Move> moves) {
        return moves.stream()
                .<Move>map(move -> fit -> waits.test(fit) ? Stream.empty() : move.trials(fit))
                .toList();
    }

    private Fit advance(Fit start, List<Move> moves, int first) {
        return context.improve(start, moves, first, fit -> soFar = fit);
    }

    /** The best fit that {@link #run} has had, for when it is stopped. Before any was refitted, it has the first map's peaks. */
    public Fit soFar() {
        return context.proposer().orFirstRound(soFar, context.criterion().atomPrice(), context.cap());
    }

    /** By adding and dropping alone, for a first look at the levels or a prediction of the echo. */
    public Fit rough() {
        return atoms.settle(empty, own.backgrounds());
    }
}
