package org.onebitradar.echo.coded.patch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.model.Complex;

/**
 * One round of a search, made on a {@link ScoreMap} alone. It moves the atoms, adds those that pay and drops those that do not, a
 * {@link Patch} at a time. What that changes elsewhere on the map follows from the {@link PointResponse}.
 */
public final class Round {
    /** Spots that are nearer than this, in bins, are fitted together, up to so many. */
    private static final double NEAR = 2;

    private static final int MOST_TOGETHER = 12;

    /** A group gets at most so many more on its flanks. */
    private static final int MOST_ADDED = 2 * MOST_TOGETHER;

    /** A change that shows on a patch with less than this size is left out of it. */
    private static final double TRIFLE = 0.1;

    /** A hidden neighbour is looked for this many bins from a spot, where it shows at least this share of what it brings. */
    private static final double FLANK = 0.8;

    private static final double SHOWN = 0.3;

    private final ScoreMap map;
    private final PointResponse response;
    private final Criterion criterion;
    private final ToDoubleFunction<double[]> least;
    private final double penalty;
    private final int cap;
    private final List<Entry> entries = new ArrayList<>();
    private double gain;

    /** An atom as the map has it and as it is now. Either may be missing. */
    private final class Entry {
        final @Nullable Spot mapped;

        @Nullable
        Spot now;

        /** About the size of the difference. */
        double change;

        Entry(@Nullable Spot mapped) {
            this.mapped = mapped;
            now = mapped;
        }

        Spot spot() {
            return Objects.requireNonNull(now == null ? mapped : now);
        }

        void set(@Nullable Spot next) {
            now = next;
            change = mapped == null || next == null
                    ? mapped == null && next == null ? 0 : spot().size().abs()
                    : next.size().minus(mapped.size()).abs()
                            + 2 * next.size().abs() * response.bins(next.place(), mapped.place());
        }
    }

    /**
     * Starts from the atoms of the map's fit.
     *
     * @param least gives for a place the rise under which the map cannot be trusted, as it is only a linearization
     * @param cap the most atoms
     */
    public Round(ScoreMap map, PointResponse response, Criterion criterion, ToDoubleFunction<double[]> least, int cap) {
        this.map = map;
        this.response = response;
        this.criterion = criterion;
        this.least = least;
        penalty = map.fit.atomPenalty();
        this.cap = cap;
        map.fit
                .atoms()
                .forEach(atom -> entries.add(new Entry(new Spot(
                        atom.frequencies(),
                        atom.amplitude().times(map.unit),
                        atom.ridge() / Math.pow(map.unit * map.fit.precision(), 2)))));
    }

    /** The fit after the round, in which new atoms may start from some peaks, the highest first. */
    public Fit run(List<Proposer.Peak> peaks, Progress progress) {
        groups().forEach(this::settle);
        for (Proposer.Peak peak : peaks) {
            progress.step(0);
            double[] place = peak.atom().frequencies();
            List<Entry> near = near(place);
            if (peak.rise() > (near.isEmpty() ? 1 - SHOWN : SHOWN) * wanted(place, 0)) {
                grow(near, place);
            }
        }
        for (List<Entry> group : groups()) {
            progress.step(0);
            settle(group);
            // Prices depend on the neighbours, so adding and dropping can go round in a circle.
            for (int added = 0; shrink(group) || (added++ < MOST_ADDED && growOnFlank(group)); ) {
                progress.step(0);
                group.removeIf(entry -> entry.now == null);
            }
        }
        return map.fit.with(atoms(living()));
    }

    /** The nats that it expects of its changes, beyond their prices. */
    public double gain() {
        return gain;
    }

    private List<Entry> living() {
        return entries.stream().filter(entry -> entry.now != null).toList();
    }

    /** The new atoms that have no neighbour, and so do not depend on the other changes. */
    public List<Atom> apart() {
        return atoms(living().stream()
                .filter(entry ->
                        entry.mapped == null && near(entry.spot().place()).size() == 1)
                .toList());
    }

    private List<Atom> atoms(List<Entry> some) {
        return spots(some).stream()
                .map(spot -> new Atom(spot.size().times(1 / map.unit), spot.place())
                        .withRidge(spot.ridge() * Math.pow(map.unit * map.fit.precision(), 2)))
                .toList();
    }

    // That of a spot with some power, which only those that are stronger can lower.
    private double price(double[] place, double power) {
        List<double[]> stronger = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.now != null && entry.now.power() > power) {
                stronger.add(entry.now.place());
            }
        }
        return criterion.atomPrice() + penalty - criterion.dispersion() * map.model.discount(place, stronger);
    }

    private double wanted(double[] place, double power) {
        return Math.max(least.applyAsDouble(place), price(place, power) + criterion.tolerance());
    }

    private List<Entry> near(double[] place) {
        List<Entry> near = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.now != null && response.bins(place, entry.now.place()) < NEAR) {
                near.add(entry);
            }
        }
        near.sort(Comparator.comparingDouble(
                entry -> response.bins(place, entry.spot().place())));
        return new ArrayList<>(near.subList(0, Math.min(near.size(), MOST_TOGETHER)));
    }

    // Each grows from its strongest spot.
    private List<List<Entry>> groups() {
        Set<Entry> taken = new HashSet<>();
        List<List<Entry>> groups = new ArrayList<>();
        for (Entry first : living().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.spot().power()))
                .toList()) {
            List<Entry> group = new ArrayList<>(taken.add(first) ? List.of(first) : List.of());
            for (int i = 0; i < group.size(); i++) {
                for (Entry other : near(group.get(i).spot().place())) {
                    if (group.size() < MOST_TOGETHER && taken.add(other)) {
                        group.add(other);
                    }
                }
            }
            if (!group.isEmpty()) {
                groups.add(group);
            }
        }
        return groups;
    }

    private Patch patch(List<Entry> members, List<double[]> places) {
        List<Spot> background = new ArrayList<>();
        for (Entry entry : entries) {
            boolean member = members.contains(entry);
            if (member || (entry.change > TRIFLE && shows(entry, places))) {
                if (entry.mapped != null) {
                    background.add(entry.mapped);
                }
                if (entry.now != null && !member) {
                    background.add(entry.now.negated());
                }
            }
        }
        return new Patch(map, response, background);
    }

    private boolean shows(Entry entry, List<double[]> places) {
        for (double[] place : places) {
            if (entry.change * response.envelope(place, entry.spot().place()) > TRIFLE) {
                return true;
            }
        }
        return false;
    }

    private static List<Spot> spots(List<Entry> members) {
        return members.stream().map(Entry::spot).toList();
    }

    private static List<double[]> places(List<Entry> members) {
        return members.stream().map(entry -> entry.spot().place()).toList();
    }

    private static void take(List<Entry> members, Patch.Guess guess) {
        for (int k = 0; k < members.size(); k++) {
            members.get(k).set(guess.spots.get(k));
        }
    }

    private void settle(List<Entry> group) {
        Patch patch = patch(group, places(group));
        Patch.Guess best = patch.settle(places(group), Double.NEGATIVE_INFINITY);
        gain += patch.worth(best.spots) - patch.worth(spots(group));
        take(group, best);
    }

    // Adds a spot to some neighbours, if it pays.
    private boolean grow(List<Entry> near, double[] place) {
        List<double[]> places =
                Stream.concat(places(near).stream(), Stream.of(place)).toList();
        Patch patch = patch(near, places);
        double wanted = wanted(place, 0);
        if (!(patch.rise(place, spots(near)) > SHOWN * wanted) || living().size() >= cap) {
            return false;
        }
        double before = patch.settle(places(near), Double.NEGATIVE_INFINITY).nats;
        Patch.Guess more = patch.settle(places, before + wanted);
        Spot added = more.spots.get(near.size());
        if (!(more.nats - before > wanted(added.place(), added.power())) || !isAllowed(added)) {
            return false;
        }
        gain += more.nats - before - price(added.place(), added.power());
        near.add(new Entry(null));
        entries.add(near.get(near.size() - 1));
        take(near, more);
        return true;
    }

    private boolean isAllowed(Spot spot) {
        return !map.model.isLeakage(new Atom(Complex.ZERO, spot.place()));
    }

    private boolean growOnFlank(List<Entry> group) {
        List<double[]> flanks = new ArrayList<>();
        for (Spot spot : spots(group)) {
            int sides = spot.power() > 2 * least.applyAsDouble(spot.place()) ? 2 * spot.place().length : 0;
            for (int side = 0; side < sides; side++) {
                double[] place = spot.place().clone();
                Aperture axis = response.axes.get(side / 2);
                place[side / 2] = axis.allowed(place[side / 2] + (side % 2 == 0 ? FLANK : -FLANK) / axis.size());
                flanks.add(place);
            }
        }
        if (flanks.isEmpty() || group.size() >= 2 * MOST_TOGETHER) {
            return false;
        }
        Patch patch = patch(group, places(group));
        double[] rises = flanks.stream()
                .mapToDouble(place -> patch.rise(place, spots(group)))
                .toArray();
        int best = IntStream.range(0, rises.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> rises[i]))
                .orElseThrow();
        return grow(group, flanks.get(best));
    }

    // Drops the spot that the others miss the least, unless it pays.
    private boolean shrink(List<Entry> group) {
        if (group.isEmpty()) {
            return false;
        }
        Patch patch = patch(group, places(group));
        Patch.Guess now = patch.new Guess(places(group));
        double[] significances = now.significances();
        int weakest = IntStream.range(0, group.size())
                .boxed()
                .min(Comparator.comparingDouble(k -> significances[k]))
                .orElseThrow();
        Spot spot = group.get(weakest).spot();
        double price = price(spot.place(), spot.power()) - criterion.tolerance();
        if (significances[weakest] > 2 * price) {
            return false;
        }
        List<Entry> rest = new ArrayList<>(group);
        Entry gone = rest.remove(weakest);
        Patch.Guess fewer = patch.settle(places(rest), now.nats - price);
        if (!(fewer.nats > now.nats - price)) {
            return false;
        }
        gain += fewer.nats - now.nats + price;
        gone.set(null);
        take(rest, fewer);
        return true;
    }
}
