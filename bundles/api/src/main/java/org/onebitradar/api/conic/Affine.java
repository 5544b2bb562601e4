package org.onebitradar.api.conic;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** An immutable real affine function: a constant plus a few variables times coefficients. */
public final class Affine {
    public static final Affine ZERO = constant(0);

    private final double constant;
    private final int[] variables;
    private final double[] coefficients;

    private Affine(double constant, int[] variables, double[] coefficients) {
        this.constant = constant;
        this.variables = variables;
        this.coefficients = coefficients;
    }

    public static Affine constant(double value) {
        return new Affine(value, new int[0], new double[0]);
    }

    /** The variable of that index, from 0. */
    public static Affine variable(int index) {
        return new Affine(0, new int[] {index}, new double[] {1});
    }

    public static Affine sum(List<Affine> parts) {
        int half = parts.size() / 2;
        return parts.isEmpty()
                ? ZERO
                : half == 0 ? parts.get(0) : sum(parts.subList(0, half)).plus(sum(parts.subList(half, parts.size())));
    }

    public Affine plus(Affine other) {
        int[] merged = new int[terms() + other.terms()];
        double[] sums = new double[merged.length];
        int count = 0;
        for (int i = 0, j = 0; i < terms() || j < other.terms(); ) {
            int next = Math.min(
                    i < terms() ? variables[i] : Integer.MAX_VALUE,
                    j < other.terms() ? other.variables[j] : Integer.MAX_VALUE);
            merged[count] = next;
            sums[count] = (i < terms() && variables[i] == next ? coefficients[i++] : 0)
                    + (j < other.terms() && other.variables[j] == next ? other.coefficients[j++] : 0);
            count += sums[count] == 0 ? 0 : 1;
        }
        return new Affine(constant + other.constant, Arrays.copyOf(merged, count), Arrays.copyOf(sums, count));
    }

    public Affine times(double factor) {
        double[] scaled = new double[terms()];
        Arrays.setAll(scaled, i -> factor * coefficients[i]);
        return factor == 0 ? ZERO : new Affine(factor * constant, variables, scaled);
    }

    public double offset() {
        return constant;
    }

    /** The number of terms. They are in ascending order of variable, each variable once. */
    public int terms() {
        return variables.length;
    }

    public int index(int term) {
        return variables[term];
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    /** The value, given each variable's by its index. */
    public double at(IntToDoubleFunction values) {
        double sum = constant;
        for (int term = 0; term < terms(); term++) {
            sum += coefficients[term] * values.applyAsDouble(variables[term]);
        }
        return sum;
    }
}
