package org.onebitradar.model;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/**
 * An immutable list with one entry for each target, and beside each entry its part for the delay: a target's delay in
 * samples, a bound's variance of it, or a match's error in it. Released records cannot gain components. This way the
 * delays go wherever the list itself is handed on; a list that is built from its entries has none.
 *
 * @param <T> the type of the entries
 * @deprecated a {@link Scatterer} has its own delay
 */
@Deprecated
public final class Delayed<T> extends AbstractList<T> implements RandomAccess {
    private final List<T> entries;
    private final List<Double> delays;
    private final List<Double> errors;

    private Delayed(List<T> entries, List<Double> delays, List<Double> errors) {
        this.entries = List.copyOf(entries);
        this.delays = List.copyOf(delays);
        this.errors = List.copyOf(errors);
        if (delays.size() != entries.size() || (!errors.isEmpty() && errors.size() != entries.size())) {
            throw new IllegalArgumentException(entries.size() + " targets cannot have " + delays.size() + " delays and "
                    + errors.size() + " errors");
        }
    }

    /** The entries with their delays. With no delays, it is a plain list. */
    public static <T> List<T> of(List<T> entries, List<Double> delays) {
        return of(entries, delays, List.of());
    }

    /** The same with the delays' standard errors, or with none. */
    public static <T> List<T> of(List<T> entries, List<Double> delays, List<Double> errors) {
        return delays.isEmpty() ? List.copyOf(entries) : new Delayed<>(entries, delays, errors);
    }

    /** As {@link List#copyOf}, but it keeps the delays. */
    public static <T> List<T> copyOf(List<T> list) {
        return list instanceof Delayed ? list : List.copyOf(list);
    }

    /** The entries at these indices, with their delays. */
    public static <T> List<T> pick(List<T> list, List<Integer> indices) {
        return of(at(list, indices), at(delays(list), indices), at(errors(list), indices));
    }

    private static <T> List<T> at(List<T> all, List<Integer> indices) {
        return all.isEmpty() ? all : indices.stream().map(all::get).toList();
    }

    /** Empty for a plain list. */
    public static List<Double> delays(List<?> list) {
        return list instanceof Delayed<?> delayed ? delayed.delays : List.of();
    }

    /** That of one entry; 0 in a plain list. */
    public static double delay(List<?> list, int index) {
        return list instanceof Delayed<?> delayed ? delayed.delays.get(index) : 0;
    }

    /** Empty for a list that has none. */
    public static List<Double> errors(List<?> list) {
        return list instanceof Delayed<?> delayed ? delayed.errors : List.of();
    }

    @Override
    public T get(int index) {
        return entries.get(index);
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public List<T> subList(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        return pick(this, IntStream.range(from, to).boxed().toList());
    }
}
