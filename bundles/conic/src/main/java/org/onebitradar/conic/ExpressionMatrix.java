package org.onebitradar.conic;

import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.model.ComplexMatrix;

/** A matrix of expressions, whose entries are made on demand. */
record ExpressionMatrix(int rows, int columns, BiFunction<Integer, Integer, Expression> entries) {
    /** [top corner; corner^H bottom]. */
    static ExpressionMatrix hermitian(ExpressionMatrix top, ExpressionMatrix corner, ExpressionMatrix bottom) {
        int n = top.rows;
        return new ExpressionMatrix(
                n + bottom.rows,
                n + bottom.rows,
                (i, j) -> i < n
                        ? (j < n ? top.get(i, j) : corner.get(i, j - n))
                        : (j < n ? corner.get(j, i - n).conjugate() : bottom.get(i - n, j - n)));
    }

    Expression get(int row, int column) {
        return entries.apply(row, column);
    }

    /** The real part of the trace. */
    Affine trace() {
        return Affine.sum(IntStream.range(0, rows).mapToObj(i -> get(i, i).re()).toList());
    }

    ExpressionMatrix plus(ExpressionMatrix other) {
        return new ExpressionMatrix(rows, columns, (i, j) -> get(i, j).plus(other.get(i, j)));
    }

    ExpressionMatrix minus(ComplexMatrix values) {
        return new ExpressionMatrix(rows, columns, (i, j) -> get(i, j).minus(values.get(i, j)));
    }

    ExpressionMatrix rowRange(int from, int to) {
        return new ExpressionMatrix(to - from, columns, (i, j) -> get(from + i, j));
    }

    /** Every entry, row by row. */
    Stream<Expression> stream() {
        return IntStream.range(0, rows * columns).mapToObj(at -> get(at / columns, at % columns));
    }

    ComplexMatrix at(IntToDoubleFunction values) {
        return ComplexMatrix.of(rows, columns, (i, j) -> get(i, j).at(values));
    }
}
