package org.onebitradar.conic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.api.conic.Cone;
import org.onebitradar.api.conic.ConicProblem;
import org.onebitradar.model.ComplexMatrix;

/** Collects complex variables and constraints, and compiles them to the real standard form. */
final class Model {
    private final List<Cone> cones = new ArrayList<>();
    private int variables;

    /** A matrix of new variables: the real and the imaginary part of each entry, row by row. */
    ExpressionMatrix complex(int rows, int columns) {
        int first = variables;
        variables += 2 * rows * columns;
        return new ExpressionMatrix(
                rows,
                columns,
                (i, j) -> new Expression(
                        Affine.variable(first + 2 * (i * columns + j)),
                        Affine.variable(first + 2 * (i * columns + j) + 1)));
    }

    /** A Hermitian Toeplitz matrix of new variables: the real diagonal, then the rest of the first row. */
    ExpressionMatrix toeplitz(int size) {
        Expression diagonal = new Expression(Affine.variable(variables++), Affine.ZERO);
        ExpressionMatrix lags = complex(1, size - 1);
        return new ExpressionMatrix(
                size,
                size,
                (i, j) -> i.equals(j)
                        ? diagonal
                        : i < j
                                ? lags.get(0, j - i - 1)
                                : lags.get(0, i - j - 1).conjugate());
    }

    /** A + jB is semidefinite just when [A -B; B A] is. */
    void semidefinite(ExpressionMatrix hermitian) {
        int n = hermitian.rows();
        List<Affine> entries = new ArrayList<>();
        for (int i = 0; i < 2 * n; i++) {
            for (int j = 0; j <= i; j++) {
                Expression entry = hermitian.get(i % n, j % n);
                entries.add(i >= n && j < n ? entry.im() : entry.re());
            }
        }
        cones.add(new Cone(Cone.Type.SEMIDEFINITE, entries));
    }

    /** Each part of each entry has the sign given for it, or is 0. */
    void signs(ExpressionMatrix matrix, ComplexMatrix signs) {
        List<Affine> entries = new ArrayList<>();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                Expression entry = matrix.get(i, j);
                entries.add(entry.re().times(signs.re(i, j)));
                entries.add(entry.im().times(signs.im(i, j)));
            }
        }
        cones.add(new Cone(Cone.Type.NONNEGATIVE, entries));
    }

    /** The Euclidean norm of the entries is at most the limit. */
    void normAtMost(Stream<Expression> entries, Affine limit) {
        cones.add(new Cone(
                Cone.Type.SECOND_ORDER,
                Stream.concat(Stream.of(limit), entries.flatMap(entry -> Stream.of(entry.re(), entry.im())))
                        .toList()));
    }

    /** A bound on the sum of the entries' moduli, which is tight once it is minimized. */
    Affine sumOfModuli(ExpressionMatrix matrix) {
        List<Affine> moduli = new ArrayList<>();
        matrix.stream().forEach(entry -> {
            Affine modulus = Affine.variable(variables++);
            normAtMost(Stream.of(entry), modulus);
            moduli.add(modulus);
        });
        return Affine.sum(moduli);
    }

    ConicProblem minimize(Affine objective) {
        return new ConicProblem(variables, objective, cones);
    }
}
