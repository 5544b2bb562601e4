package org.onebitradar.model;

/**
 * A matrix that gains rows, and can be looked at after each with no copy and no second check. It is for one thread.
 *
 * @deprecated use {@link GrowingObservation}
 */
@Deprecated
public final class GrowingMatrix {
    private final int columns;
    private final double[] re;
    private final double[] im;
    private int rows;
    private ComplexMatrix.Checked checked = ComplexMatrix.Checked.SIGNS;

    public GrowingMatrix(int mostRows, int columns) {
        this.columns = columns;
        re = new double[Math.multiplyExact(mostRows, columns)];
        im = new double[re.length];
    }

    /** Puts rows under the others. */
    public void add(ComplexMatrix more) {
        Radar.requireShape("rows", more, more.rows(), columns);
        more.copyTo(re, im, rows * columns);
        rows += more.rows();
        if (checked == ComplexMatrix.Checked.SIGNS && !more.isSigns()) {
            checked = ComplexMatrix.Checked.FINITE;
        }
        if (!more.isFinite()) {
            checked = ComplexMatrix.Checked.NOTHING;
        }
    }

    public int rows() {
        return rows;
    }

    /** The rows so far. Later ones do not change it. */
    public ComplexMatrix soFar() {
        return new ComplexMatrix(rows, columns, re, im, checked);
    }
}
