package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Move;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.Quantity;

/**
 * Drops a crowded neighbourhood and grows it again. Where there are few measurements for each atom, a greedy choice locks
 * onto aliases, and goes on to mimic a few targets by many atoms. Their echo is still about right, so a far wider search can
 * be made on a {@link Sketch} of it. A neighbourhood is the atoms of a range bin on one angle, those on one Doppler, or all of them.
 */
final class Regrowth implements Move {
    /** With more measurements than this for each atom, a greedy choice is safe. */
    private static final int ROOMY_LINE = 7;

    /** The same in the plane, where an atom has more aliases. */
    private static final int ROOMY_PLANE = 14;

    /** Atoms nearer than this across a line, in bins, are on it. */
    private static final double ON_LINE = 0.5;

    /** About the Gauss-Newton steps that an offer takes, for the budget. */
    private static final int STEPS_TO_SETTLE = 20;

    /** A search is begun only if the budget has room for so many offers. */
    private static final int OFFERS = 6;

    private final SearchContext context;
    /** Each neighbourhood that was searched, by its axes and its atoms' places. */
    private final Set<List<?>> searched = new HashSet<>();

    /** About the multiplications that are left for all searches, some seconds' worth. Each may take half. */
    private double budget = 2e9;

    Regrowth(SearchContext context) {
        this.context = context;
    }

    /** Some atoms, and the axes along which they differ. */
    record Neighbourhood(List<Atom> atoms, List<Integer> axes) {}

    @Override
    public Stream<Supplier<Fit>> trials(Fit fit) {
        RadarModel model = RadarModel.of(fit);
        return neighbourhoods(fit).stream()
                .filter(near -> budget
                                > OFFERS
                                        * STEPS_TO_SETTLE
                                        * 8.0
                                        * fit.atoms().size()
                                        * (model.hasRange() ? fit.receiver().count() : 0)
                        && isCrowded(model, near)
                        && searched.add(key(model, near)))
                .flatMap(near -> {
                    Sketch sketch = Sketch.of(fit, context.likelihood().terms(fit), near);
                    BeamSearch beam = new BeamSearch(
                            sketch, budget / 2, context.progress().quiet());
                    List<List<Atom>> offers = beam.betterThan(
                            near.atoms(), context.cap() - fit.atoms().size());
                    budget = budget / 2 + Math.max(0, beam.left());
                    return offers.stream()
                            .map(atoms -> fit.minus(near.atoms()).plus(atoms))
                            .map(offer -> () -> settled(offer, model));
                });
    }

    private Fit settled(Fit offer, RadarModel model) {
        budget -= STEPS_TO_SETTLE
                * Math.pow(offer.parameters(), 2)
                * model.paths().count();
        return new AtomMoves(context).settle(offer, List.of());
    }

    private static List<Neighbourhood> neighbourhoods(Fit fit) {
        // A sketch has no elevation.
        List<List<Atom>> bins = RadarModel.of(fit).axis(Quantity.NEF) >= 0
                ? List.of()
                : Groups.along(
                        RadarModel.of(fit), fit.atoms(), RadarModel.of(fit).axis(Quantity.DELAY), ON_LINE);
        List<Neighbourhood> all = new ArrayList<>();
        for (List<Atom> bin : bins) {
            for (int along = 0; along < 2; along++) {
                for (List<Atom> line : Groups.along(RadarModel.of(fit), bin, 1 - along, ON_LINE)) {
                    all.add(new Neighbourhood(line, List.of(along)));
                }
            }
        }
        all.sort(Comparator.comparingInt(near -> -near.atoms().size()));
        bins.forEach(bin -> all.add(new Neighbourhood(bin, List.of(0, 1))));
        return all;
    }

    private static boolean isCrowded(RadarModel model, Neighbourhood near) {
        int count = near.atoms().size();
        return count > 1
                && (near.axes().size() == 1
                        ? ROOMY_LINE * count
                                > model.paths().distinct(near.axes().get(0))
                        : ROOMY_PLANE * count > Math.min(model.paths().count(), model.freedom()));
    }

    private static List<?> key(RadarModel model, Neighbourhood near) {
        return List.of(
                near.axes(),
                near.atoms().stream()
                        .map(atom -> IntStream.range(0, model.axes().size())
                                .mapToObj(axis ->
                                        Math.round(model.axes().get(axis).bins(atom.frequency(axis), 0)))
                                .toList())
                        .collect(Collectors.toSet()));
    }
}
