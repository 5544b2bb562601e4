package org.onebitradar.frames.ml.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.search.Move;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.Spectrum;
import org.onebitradar.likelihood.search.Tactics;
import org.onebitradar.model.Observation;

/** What a search does for frames alone. */
final class FrameTactics implements Tactics {
    /** If the folds cannot all change together, so many cells are tried by themselves. */
    private static final int TRIED_ALONE = 3;

    private final Search search;
    private final FrameSpectrum spectrum;
    private final BaselineMoves baseline;
    private final Set<Integer> doubted = new HashSet<>();
    private boolean calibrated;

    FrameTactics(Search search, Observation data, FrameModel model) {
        this.search = search;
        spectrum = new FrameSpectrum(
                data, model, search.likelihood(), search.rule().threshold());
        baseline = new BaselineMoves(search);
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    @Override
    public List<Move> backgrounds() {
        return List.of(baseline::add);
    }

    /** A few directions in each cell can mimic any fault of a small array, and then leave no trace of it. So these read the cells as a whole, and start afresh. */
    @Override
    public List<Move> faults() {
        return List.of(this::leaveOutDead, this::calibrate, fit -> refold(fit, false));
    }

    @Override
    public List<Move> prunings() {
        return List.of(baseline::drop);
    }

    @Override
    public List<Move> rearrangements() {
        return List.of(fit -> refold(fit, true));
    }

    private Stream<Supplier<Fit>> leaveOutDead(Fit fit) {
        if (fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        List<Integer> dead = new ArrayCheck(spectrum.residual(fit), fit.atoms()).deadReceivers();
        return doubted.addAll(dead)
                ? search.withoutReceivers(fit.with(List.of()), dead).stream().map(start -> () -> search.regrown(start))
                : Stream.empty();
    }

    private Stream<Supplier<Fit>> calibrate(Fit fit) {
        if (calibrated || !search.rule().calibrate() || fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        calibrated = true;
        Fit free = search.calibrating(fit);
        return Stream.concat(
                new ArrayCheck(spectrum.residual(fit), fit.atoms())
                        .gains().stream()
                                .<Supplier<Fit>>map(gains -> () -> search.regrown(
                                        fit.with(fit.model().withGains(gains)).with(List.of()))),
                Stream.of(search.trial(fit, free)));
    }

    // Where the maps show the folds, each peak was found in its own. While the fit grows, only cells that look wrong
    // are read again, before atoms
    // are spent on what they leave.
    private Stream<Supplier<Fit>> refold(Fit fit, boolean all) {
        Folds folds = spectrum.folds(fit);
        if (folds.showInMaps() || fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        // The survey gives the floors.
        var unused = spectrum.of(fit);
        Residual residual = spectrum.residual(fit);
        List<UnaryOperator<Fit>> changes = new ArrayList<>();
        for (List<Atom> cell : Residual.cells(residual.model.frame, fit.atoms())) {
            if (all || cell.size() > 1 || spectrum.floor(cell.get(0)) > 1) {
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
                .map(changed -> search.trial(fit, changed));
    }
}
