package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable complex matrix. Arrays that go in or come out are copies, in row-major order. */
public final class ComplexMatrix {
    /** Gives the entry at a row and a column. */
    @FunctionalInterface
    public interface Entries {
        Complex at(int row, int column);
    }

    private final int rows;
    private final int columns;
    private final int size;
    // They may go on beyond the entries.
    private final double[] re;
    private final double[] im;
    private final Checked checked;

    /** What samples came from. It is kept here since {@code Capture.HighBit}, a released record, cannot gain a component. */
    final Optional<Converter> converter;

    /** For waveforms, and for the same reason. */
    final Optional<Window> window;

    /** What is already known of every entry. */
    enum Checked {
        NOTHING,
        FINITE,
        SIGNS
    }

    // Takes the arrays over, with no copy.
    ComplexMatrix(int rows, int columns, double[] re, double[] im) {
        this(rows, columns, re, im, Checked.NOTHING);
        if (rows < 0 || columns < 0 || re.length != (long) rows * columns || im.length != re.length) {
            throw new IllegalArgumentException("a " + rows + " x " + columns + " matrix cannot have " + re.length
                    + " real and " + im.length + " imaginary parts");
        }
    }

    ComplexMatrix(int rows, int columns, double[] re, double[] im, Checked checked) {
        this(rows, columns, re, im, checked, Optional.empty(), Optional.empty());
    }

    private ComplexMatrix(
            int rows,
            int columns,
            double[] re,
            double[] im,
            Checked checked,
            Optional<Converter> converter,
            Optional<Window> window) {
        this.rows = rows;
        this.columns = columns;
        this.re = re;
        this.im = im;
        this.checked = checked;
        this.converter = converter;
        this.window = window;
        size = rows * columns;
    }

    /** The same values, marked as a converter's. Whatever is computed from them is not marked. */
    ComplexMatrix from(Converter source) {
        return new ComplexMatrix(rows, columns, re, im, checked, Optional.of(source), window);
    }

    /** The same values, marked as the waveforms in a window. */
    ComplexMatrix in(Window frame) {
        return new ComplexMatrix(rows, columns, re, im, checked, converter, Optional.of(frame));
    }

    void copyTo(double[] toRe, double[] toIm, int at) {
        System.arraycopy(re, 0, toRe, at, size);
        System.arraycopy(im, 0, toIm, at, size);
    }

    public static ComplexMatrix of(int rows, int columns, double[] re, double[] im) {
        return new ComplexMatrix(rows, columns, re.clone(), im.clone());
    }

    /** Asks for each entry once, row by row. */
    public static ComplexMatrix of(int rows, int columns, Entries entries) {
        ComplexMatrix matrix = zeros(rows, columns);
        for (int i = 0; i < matrix.re.length; i++) {
            Complex entry = entries.at(i / columns, i % columns);
            matrix.re[i] = entry.re();
            matrix.im[i] = entry.im();
        }
        return matrix;
    }

    public static ComplexMatrix zeros(int rows, int columns) {
        int size = Math.multiplyExact(rows, columns);
        return new ComplexMatrix(rows, columns, new double[size], new double[size]);
    }

    /** One or more matrices of the same width, one under the other. */
    public static ComplexMatrix stack(List<ComplexMatrix> parts) {
        ComplexMatrix whole = zeros(parts.stream().mapToInt(ComplexMatrix::rows).sum(), parts.get(0).columns);
        int at = 0;
        for (ComplexMatrix part : parts) {
            if (part.columns != whole.columns) {
                throw new IllegalArgumentException("cannot stack widths " + whole.columns + " and " + part.columns);
            }
            part.copyTo(whole.re, whole.im, at);
            at += part.size;
        }
        return whole;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double re(int row, int column) {
        return re[index(row, column)];
    }

    public double im(int row, int column) {
        return im[index(row, column)];
    }

    private int index(int row, int column) {
        return Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns);
    }

    public Complex get(int row, int column) {
        return new Complex(re(row, column), im(row, column));
    }

    /** The entries, row by row. They are not copied. */
    public Series entries() {
        return new Series() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public double re(int index) {
                return re[Objects.checkIndex(index, size)];
            }

            @Override
            public double im(int index) {
                return im[Objects.checkIndex(index, size)];
            }

            @Override
            public void copy(int from, int count, double[] toRe, double[] toIm) {
                Objects.checkFromIndexSize(from, count, size);
                System.arraycopy(re, from, toRe, 0, count);
                System.arraycopy(im, from, toIm, 0, count);
            }

            @Override
            public ComplexMatrix toMatrix(int length) {
                return new ComplexMatrix(size / length, length, re, im, checked);
            }
        };
    }

    public double[] realParts() {
        return Arrays.copyOf(re, size);
    }

    public double[] imaginaryParts() {
        return Arrays.copyOf(im, size);
    }

    /** The rows from {@code from} up to, and without, {@code to}. */
    public ComplexMatrix rowRange(int from, int to) {
        Objects.checkFromToIndex(from, to, rows);
        return new ComplexMatrix(
                to - from,
                columns,
                Arrays.copyOfRange(re, from * columns, to * columns),
                Arrays.copyOfRange(im, from * columns, to * columns));
    }

    public ComplexMatrix times(double factor) {
        ComplexMatrix product = zeros(rows, columns);
        for (int i = 0; i < size; i++) {
            product.re[i] = factor * re[i];
            product.im[i] = factor * im[i];
        }
        return product;
    }

    public ComplexMatrix plus(ComplexMatrix other) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException("cannot add a " + this + " and a " + other);
        }
        ComplexMatrix sum = zeros(rows, columns);
        for (int i = 0; i < size; i++) {
            sum.re[i] = re[i] + other.re[i];
            sum.im[i] = im[i] + other.im[i];
        }
        return sum;
    }

    public ComplexMatrix minus(ComplexMatrix other) {
        return plus(other.times(-1));
    }

    /** The Frobenius norm. */
    public double norm() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += re[i] * re[i] + im[i] * im[i];
        }
        return Math.sqrt(sum);
    }

    /** The root mean square of the entries' moduli. */
    public double rms() {
        return norm() / Math.sqrt((double) size);
    }

    public boolean isFinite() {
        for (int i = 0; i < size && checked == Checked.NOTHING; i++) {
            if (!Double.isFinite(re[i]) || !Double.isFinite(im[i])) {
                return false;
            }
        }
        return true;
    }

    /** Whether each part is +1 or -1. */
    boolean isSigns() {
        for (int i = 0; i < size && checked != Checked.SIGNS; i++) {
            if (Math.abs(re[i]) != 1 || Math.abs(im[i]) != 1) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComplexMatrix that
                && rows == that.rows
                && columns == that.columns
                && Arrays.equals(re, 0, size, that.re, 0, size)
                && Arrays.equals(im, 0, size, that.im, 0, size);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rows, Arrays.hashCode(realParts()), Arrays.hashCode(imaginaryParts()));
    }

    @Override
    public String toString() {
        return rows + " x " + columns + " matrix";
    }
}
