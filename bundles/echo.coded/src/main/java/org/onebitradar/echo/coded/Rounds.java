package org.onebitradar.echo.coded;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.echo.coded.patch.Round;
import org.onebitradar.echo.coded.patch.ScoreMap;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.Move;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.SearchContext;

/**
 * Adds atoms where there are many samples for each. A pass over those costs as much as thousands of steps on a map, so each
 * {@link Round} makes all the changes that one map shows, and the data judge them together.
 */
final class Rounds implements Move {
    /** Atoms under so many prices hardly move the nuisances or the noise level, so their round needs no refit on the data. */
    private static final double WEAK = 50;

    /** Under so many, they hardly move the map either, so their round is the last. */
    private static final double FAINT = 4;

    private final SearchContext context;
    private final AtomMoves atoms;

    /** The map and the prices of the last round. The same would give the same. */
    private List<?> last = List.of();

    Rounds(SearchContext context, AtomMoves atoms) {
        this.context = context;
        this.atoms = atoms;
    }

    private Optional<CubeSpectrum> mapped(Fit fit) {
        return context.proposer() instanceof CubeSpectrum spectrum
                        && spectrum.isMapped(fit)
                        && context.rule().candidates().isEmpty()
                ? Optional.of(spectrum)
                : Optional.empty();
    }

    /** A move that rounds make needless. */
    Move unlessMapped(Move move) {
        return fit -> mapped(fit).isPresent() ? Stream.empty() : move.trials(fit);
    }

    @Override
    public Stream<Supplier<Fit>> trials(Fit fit) {
        // Whether the map holds shows in the survey.
        var unused = context.proposer().of(fit);
        return mapped(fit).map(spectrum -> round(fit, spectrum)).orElseGet(() -> atoms.add(fit));
    }

    private Stream<Supplier<Fit>> round(Fit fit, CubeSpectrum spectrum) {
        Criterion criterion = context.criterion();
        ScoreMap map = spectrum.map(fit);
        if (last.equals(List.of(map, criterion))) {
            return Stream.empty();
        }
        // Before any atom, the highest peak may be no more than what the rough refits so far have left.
        if (fit.atoms().isEmpty()
                && fit.slack()
                        > Math.max(
                                criterion.atomPrice(),
                                spectrum.listed() * spectrum.of(fit).highest().rise())) {
            Fit finer = context.refit(fit);
            if (criterion.worth(finer) > criterion.worth(fit) + criterion.tolerance()) {
                return Stream.of(() -> finer);
            }
        }
        last = List.of(map, criterion);

        Proposer.Survey survey = spectrum.of(fit);
        double highest = survey.highest().rise();
        Round round = new Round(
                map, spectrum.response(fit), criterion, place -> spectrum.untrusted(fit, place), context.cap());
        Fit changed = round.run(survey.peaks(), context.progress().quiet());
        if (changed.atoms().size() == fit.atoms().size() && round.gain() < Proposer.POLISH * criterion.dispersion()) {
            return Stream.empty();
        }
        double tolerance =
                highest > WEAK * criterion.atomPrice() ? spectrum.passing(highest) : Double.POSITIVE_INFINITY;
        // The map is least true within a strong crowd. Where it misleads even beside that, adding on the data
        // themselves is left.
        return Stream.concat(
                Stream.of(changed, fit.plus(round.apart()))
                        .filter(trial -> !trial.sameValues(fit))
                        .map(trial -> context.trial(criterion.worth(fit), trial, tolerance, atom -> 0))
                        .map(trial -> () -> {
                            Fit judged = trial.get();
                            if (highest < FAINT * criterion.atomPrice()
                                    && survey.ridge().isEmpty()
                                    && criterion.worth(judged) > criterion.worth(fit) + criterion.tolerance()) {
                                spectrum.spend(judged);
                            }
                            return judged;
                        }),
                Stream.of(fit)
                        .filter(any -> highest > 2 * criterion.atomPrice())
                        .flatMap(atoms::add));
    }
}
