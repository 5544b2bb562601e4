package org.onebitradar.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** How well the {@linkplain Quantity#PARAMETERS parameters} of one scatterer are known. A variance that the data do not bound is infinite. */
public final class Covariance {
    /** It states nothing. */
    public static final Covariance NONE = new Covariance(List.of(), new double[0]);

    private final List<Quantity> parameters;
    private final double[] entries;

    private Covariance(List<Quantity> parameters, double[] entries) {
        this.parameters = parameters;
        this.entries = entries;
    }

    /** Asks once for each pair of the parameters, by their places in the list. */
    public static Covariance of(List<Quantity> parameters, ToDoubleBiFunction<Integer, Integer> entry) {
        if (!Quantity.PARAMETERS.containsAll(parameters)) {
            throw new IllegalArgumentException(parameters + " are not all among " + Quantity.PARAMETERS);
        }
        int size = parameters.size();
        double[] entries = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i * size + j] = entry.applyAsDouble(i, j);
                entries[j * size + i] = entries[i * size + j];
            }
        }
        return new Covariance(List.copyOf(parameters), entries);
    }

    /** From the standard errors of parameters that err independently. */
    public static Covariance ofErrors(Map<Quantity, Double> errors) {
        List<Quantity> given = errors.keySet().stream()
                .sorted(Comparator.comparingInt(Quantity.PARAMETERS::indexOf))
                .toList();
        return of(given, (i, j) -> i.equals(j) ? Math.pow(errors.getOrDefault(given.get(i), 0.0), 2) : 0);
    }

    /** Those that it states. */
    public List<Quantity> parameters() {
        return parameters;
    }

    /** It is infinite for a parameter that is not stated. */
    public double variance(Quantity parameter) {
        return parameters.contains(parameter) ? between(parameter, parameter) : Double.POSITIVE_INFINITY;
    }

    /** It is 0 if either is not stated. */
    public double between(Quantity one, Quantity other) {
        int row = parameters.indexOf(one);
        int column = parameters.indexOf(other);
        return row < 0 || column < 0 ? 0 : entries[row * parameters.size() + column];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that
                && parameters.equals(that.parameters)
                && Arrays.equals(entries, that.entries);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(entries);
    }

    @Override
    public String toString() {
        return "the covariance of " + parameters;
    }
}
