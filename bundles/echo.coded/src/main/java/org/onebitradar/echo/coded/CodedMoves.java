package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.echo.coded.model.Overlaps;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Move;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;

/** The moves on atoms that only a coded radar has. */
final class CodedMoves {
    /** The share of the thresholds' power that an atom must explain to be taken from them. Wrong predictions explain less. */
    private static final double BORROWED_SHARE = 0.02;

    /** A row is no queue if it needs an atom for fewer of its measurements than this. */
    private static final int FULL_ROW = 10;

    private final SearchContext context;
    private boolean borrowed;
    private boolean cleared;

    CodedMoves(SearchContext context) {
        this.context = context;
    }

    /**
     * Starts afresh from the atoms that the thresholds show. Where thresholds follow the echo, the outputs tell only how the
     * two differ, so no atom pays until all are there. The sign of that is a noise level above the thresholds' own.
     */
    Stream<Supplier<Fit>> borrow(Fit fit) {
        if (borrowed || fit.precision() * fit.receiver().rms() > 1) {
            return Stream.empty();
        }
        borrowed = true;
        return fit.receiver().thresholdsAsSamples().stream().map(thresholds -> () -> {
            double price = Math.max(context.rule().threshold(), BORROWED_SHARE / 2 * thresholds.count());
            SearchRule rule =
                    new SearchRule(context.rule().candidates(), price, context.cap(), OptionalInt.empty(), false);
            Fit seeds = new Search(
                            new CodedKind(RadarModel.of(fit)
                                    .with(fit.model().nuisances().ofEcho())),
                            thresholds,
                            rule,
                            context.progress().quiet())
                    .rough();
            return seeds.parameters() == 0 ? fit : new AtomMoves(context).settle(seeds.with(fit.receiver()), List.of());
        });
    }

    /** Moves each atom to the best delay near its own. Chips that have more band than the samples give the likelihood ripples along it. */
    Stream<Supplier<Fit>> slide(Fit fit) {
        RadarModel model = RadarModel.of(fit);
        if (!model.hasRange() || model.paths().radar().oversampling() == 1) {
            return Stream.empty();
        }
        Terms terms = context.likelihood().terms(fit);
        double weight = terms.total(Terms.Sum.WEIGHT) / fit.receiver().count();
        int delay = model.axis(Quantity.DELAY);
        List<Atom> slid = new ArrayList<>();
        for (Atom atom : fit.atoms()) {
            List<Atom> near = DoubleStream.of(0, -0.4, -0.3, -0.2, -0.15, -0.1, 0.1, 0.15, 0.2, 0.3, 0.4)
                    .mapToObj(samples -> {
                        double[] place = atom.frequencies();
                        place[delay] += samples / model.unit(delay);
                        return atom.moved(atom.amplitude(), place);
                    })
                    .toList();
            Overlaps overlaps = new Overlaps(model, near, receiver -> true);
            double[] slopes = model.project(near, terms.score);
            Atom best = atom;
            double most = 0;
            for (int k = 0, at = 0; k < near.size(); k++, at += model.parameters()) {
                double curvature =
                        weight * overlaps.energy(k) / (model.paths().radar().real() ? 2 : 1);
                Atom other = near.get(k)
                        .moved(
                                overlaps.standIn(k, 0)
                                        .plus(new Complex(slopes[at], slopes[at + 1]).times(1 / curvature)),
                                near.get(k).frequencies());
                if (curvature * other.power() > most) {
                    best = k == 0 ? atom : other;
                    most = curvature * other.power();
                }
            }
            slid.add(best);
        }
        return slid.equals(fit.atoms()) ? Stream.empty() : Stream.of(context.trial(fit, fit.with(slid)));
    }

    /**
     * Takes a raised Doppler row as a queue of targets, whose sidelobes hide one another. That holds only if the row falls to the noise once
     * they are out. A line of interference or clutter at every range stays raised, and is left as it was. So does any row where the whole map is above the noise.
     */
    Stream<Supplier<Fit>> clearRow(Fit fit, Move addition) {
        if (cleared
                || !(context.proposer() instanceof CubeSpectrum spectrum)
                || spectrum.of(fit).ridge().isEmpty()
                || spectrum.of(fit).dispersion() > CubeSpectrum.RAISED) {
            return Stream.empty();
        }
        cleared = true;
        CodedRadar radar = RadarModel.of(fit).paths().radar();
        int most = fit.atoms().size() + radar.activeReceivers() * radar.samples() / FULL_ROW;
        Move limited = some -> some.atoms().size() < most ? addition.trials(some) : Stream.empty();
        return Stream.of(() -> {
            Fit queue = spectrum.leniently(() -> context.improve(fit, List.of(limited)));
            return queue.atoms().size() < most && spectrum.of(queue).ridge().isEmpty() ? queue : fit;
        });
    }

    /** Moves an atom to a place that looks much the same to these antennas and pulses. */
    Stream<Supplier<Fit>> jump(Fit fit) {
        return IntStream.range(0, fit.atoms().size())
                .boxed()
                .flatMap(k -> new AtomMoves(context).elsewhere(fit, k))
                .map(moved -> context.trial(fit, moved));
    }
}
