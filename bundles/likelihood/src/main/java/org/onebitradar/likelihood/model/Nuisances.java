package org.onebitradar.likelihood.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nuisances of one operator, at most one of each class. Their parameters follow those of the atoms, in this order. */
public record Nuisances(List<Nuisance> all) {
    public Nuisances {
        all = List.copyOf(all);
    }

    public <T> Optional<T> find(Class<T> type) {
        for (Nuisance each : all) {
            if (type.isInstance(each)) {
                return Optional.of(type.cast(each));
            }
        }
        return Optional.empty();
    }

    /** With one in place of any of its class. */
    public Nuisances with(Nuisance other) {
        return new Nuisances(Stream.concat(
                        all.stream().filter(each -> !other.getClass().isInstance(each)), Stream.of(other))
                .toList());
    }

    /** Those that are factors on the echo. */
    public Nuisances ofEcho() {
        return new Nuisances(all.stream().filter(each -> !each.isAdded()).toList());
    }

    public int parameters() {
        return start(Void.class);
    }

    /** The number of parameters before the one of a class. */
    public int start(Class<?> type) {
        int start = 0;
        for (int i = 0; i < all.size() && !type.isInstance(all.get(i)); i++) {
            start += all.get(i).parameters();
        }
        return start;
    }

    /** As {@link Nuisance#moved}, with the steps of them all. */
    public Nuisances moved(double scale, double[] steps) {
        return new Nuisances(all.stream()
                .map(each -> each.moved(scale, steps, start(each.getClass())))
                .toList());
    }

    public boolean hasParametersOf(Nuisances other) {
        return all.size() == other.all.size()
                && IntStream.range(0, all.size()).allMatch(i -> all.get(i).hasParametersOf(other.all.get(i)));
    }

    public double price() {
        double sum = 0;
        for (Nuisance each : all) {
            sum += each.price();
        }
        return sum;
    }
}
