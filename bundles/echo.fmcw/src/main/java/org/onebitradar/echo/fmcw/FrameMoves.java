package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.FaultMoves;
import org.onebitradar.likelihood.search.Moves;
import org.onebitradar.likelihood.search.SearchContext;

/** The moves that only a frame has. */
final class FrameMoves {
    /** If the folds cannot all change together, so many cells are tried by themselves. */
    private static final int TRIED_ALONE = 3;

    private final SearchContext context;
    private final FrameSpectrum spectrum;
    private final BaselineMoves baseline;
    private final Set<Integer> doubted = new HashSet<>();
    private boolean calibrated;

    FrameMoves(SearchContext context) {
        this.context = context;
        spectrum = FrameSpectrum.of(context);
        baseline = new BaselineMoves(context);
    }

    /** A few directions in each cell can mimic any fault of a small array, and then leave no trace of it. So these read the cells as a whole, and start afresh. */
    Moves all() {
        return new Moves(
                new AtomMoves(context),
                List.of(baseline::add),
                List.of(this::leaveOutDead, this::calibrate, this::refold),
                List.of());
    }

    private Fit regrown(Fit start) {
        return new AtomMoves(context).settle(start, List.of(baseline::add));
    }

    private Stream<Supplier<Fit>> leaveOutDead(Fit fit) {
        if (fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        List<Integer> dead = new ArrayCheck(spectrum.residual(fit), fit.atoms()).deadReceivers();
        return doubted.addAll(dead)
                ? new FaultMoves(context)
                        .without(fit.with(List.of()), dead).stream().map(start -> () -> regrown(start))
                : Stream.empty();
    }

    private Stream<Supplier<Fit>> calibrate(Fit fit) {
        if (calibrated || !context.rule().calibrate() || fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        calibrated = true;
        Fit free = FaultMoves.calibrating(fit);
        return Stream.concat(
                new ArrayCheck(spectrum.residual(fit), fit.atoms())
                        .gains().stream()
                                .<Supplier<Fit>>map(
                                        gains -> () -> regrown(fit.with(gains).with(List.of()))),
                Stream.of(context.trial(fit, free)));
    }

    // Where the maps show the folds, each peak was found in its own. Elsewhere, cells that look wrong
    // are read again, before atoms
    // are spent on what they leave.
    private Stream<Supplier<Fit>> refold(Fit fit) {
        Folds folds = spectrum.folds(fit);
        if (folds.showInMaps() || fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        // The survey gives the floors.
        var unused = spectrum.of(fit);
        Residual residual = spectrum.residual(fit);
        List<UnaryOperator<Fit>> changes = new ArrayList<>();
        for (List<Atom> cell : Residual.cells(residual.model.frame, fit.atoms())) {
            if (cell.size() > 1 || spectrum.floor(cell.get(0)) > 1) {
                folds.refold(residual, cell, spectrum.beside(cell.get(0)), spectrum.isLinear(fit) ? 1 : 0.5)
                        .ifPresent(
                                better -> changes.add(some -> some.minus(cell).plus(better)));
            }
        }
        Fit together = fit;
        for (UnaryOperator<Fit> change : changes) {
            together = change.apply(together);
        }
        return Stream.concat(
                        Stream.of(together).filter(any -> changes.size() > 1),
                        changes.stream().limit(TRIED_ALONE).map(change -> change.apply(fit)))
                .map(changed -> context.trial(fit, changed));
    }
}
