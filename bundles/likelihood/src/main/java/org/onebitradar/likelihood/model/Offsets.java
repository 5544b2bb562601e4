package org.onebitradar.likelihood.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;
import org.onebitradar.model.Complex;

/** The constants that some of the receivers add, by receiver, in units of the noise. */
public record Offsets(int receivers, NavigableMap<Integer, Complex> values) implements Nuisance {
    public Offsets {
        values = Collections.unmodifiableNavigableMap(new TreeMap<>(values));
    }

    public static Offsets none(int receivers) {
        return new Offsets(receivers, new TreeMap<>());
    }

    public Offsets with(int receiver, Complex offset) {
        NavigableMap<Integer, Complex> more = new TreeMap<>(values);
        more.put(receiver, offset);
        return new Offsets(receivers, more);
    }

    /** The price of one. Each receiver has its own chance to look faulty. */
    public double priceOfOne() {
        return PRICE + Math.log(receivers);
    }

    @Override
    public int parameters() {
        return 2 * values.size();
    }

    @Override
    public Offsets moved(double scale, double[] steps, int from) {
        NavigableMap<Integer, Complex> next = new TreeMap<>();
        values.forEach((receiver, offset) -> next.put(
                receiver,
                offset.times(scale)
                        .plus(new Complex(steps[from + 2 * next.size()], steps[from + 2 * next.size() + 1]))));
        return new Offsets(receivers, next);
    }

    @Override
    public boolean hasParametersOf(Nuisance other) {
        return other instanceof Offsets that && values.keySet().equals(that.values.keySet());
    }

    @Override
    public double power(Operator model) {
        return values.values().stream()
                        .mapToDouble(offset ->
                                Math.pow(offset.abs(), 2) * (model.sensor().real() ? 2 : 1))
                        .sum()
                / receivers;
    }

    @Override
    public double price() {
        return values.size() * priceOfOne();
    }

    @Override
    public Stream<Simpler> simpler(Operator model) {
        return values.keySet().stream().map(receiver -> {
            NavigableMap<Integer, Complex> kept = new TreeMap<>(values);
            kept.remove(receiver);
            Offsets rest = new Offsets(receivers, kept);
            return new Simpler(rest, power(model) - rest.power(model));
        });
    }

    @Override
    public List<Fault> faults(Operator model, double precision, IntToDoubleFunction variance) {
        return values.entrySet().stream()
                .map(each -> fault(
                        each.getKey(),
                        each.getValue().times(1 / precision),
                        model.sensor().real()))
                .toList();
    }

    /** A constant that a receiver adds, in the capture's units. */
    public static Fault fault(int receiver, Complex offset, boolean real) {
        return new Fault(
                Fault.OFFSET,
                Words.of(
                        "Receiver %d (counting from 0) has an offset of %s. The fit allows for it.",
                        receiver,
                        real
                                ? Words.of("%.3g", offset.re())
                                : Words.of("%.3g in I and %.3g in Q", offset.re(), offset.im())),
                OptionalInt.of(receiver),
                OptionalDouble.of(offset.abs()),
                Map.of("re", offset.re(), "im", offset.im()));
    }
}
