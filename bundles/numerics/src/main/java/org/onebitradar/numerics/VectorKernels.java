package org.onebitradar.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernels} on the processor's widest vectors. Only {@link Lanes} names this class, as its module may be missing. */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() >= 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_256;
    private static final int WIDE = DOUBLES.length();

    // The rules of VectorFloatKernels hold here too. There is one species, as with two Java no longer knows a vector's
    // class.
    VectorKernels() {
        if (DoubleVector.SPECIES_PREFERRED.length() < 4 || !Fused.NATIVE) {
            throw new UnsupportedOperationException(
                    "this processor has no vectors of 256 bits with a fused multiply-add");
        }
    }

    @Override
    void add(double[] y, double a, double[] u, double b, double[] v, int length) {
        int i = 0;
        for (int whole = length & -WIDE; i < whole; i += WIDE) {
            DoubleVector sum = DoubleVector.fromArray(DOUBLES, y, i);
            sum = DoubleVector.fromArray(DOUBLES, u, i).fma(DoubleVector.broadcast(DOUBLES, a), sum);
            sum = DoubleVector.fromArray(DOUBLES, v, i).fma(DoubleVector.broadcast(DOUBLES, b), sum);
            sum.intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] = Math.fma(b, v[i], Math.fma(a, u[i], y[i]));
        }
    }

    @Override
    void add(
            double[] y,
            double a,
            double[] u,
            double b,
            double[] v,
            double c,
            double[] w,
            double d,
            double[] x,
            int length) {
        int i = 0;
        for (int whole = length & -WIDE; i < whole; i += WIDE) {
            DoubleVector sum = DoubleVector.fromArray(DOUBLES, y, i);
            sum = DoubleVector.fromArray(DOUBLES, u, i).fma(DoubleVector.broadcast(DOUBLES, a), sum);
            sum = DoubleVector.fromArray(DOUBLES, v, i).fma(DoubleVector.broadcast(DOUBLES, b), sum);
            sum = DoubleVector.fromArray(DOUBLES, w, i).fma(DoubleVector.broadcast(DOUBLES, c), sum);
            sum = DoubleVector.fromArray(DOUBLES, x, i).fma(DoubleVector.broadcast(DOUBLES, d), sum);
            sum.intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] = Math.fma(d, x[i], Math.fma(c, w[i], Math.fma(b, v[i], Math.fma(a, u[i], y[i]))));
        }
    }

    @Override
    void add(
            double[] yRe,
            double[] yIm,
            double aRe,
            double aIm,
            double[] uRe,
            double[] uIm,
            double bRe,
            double bIm,
            double[] vRe,
            double[] vIm,
            int length) {
        int i = 0;
        for (int whole = length & -WIDE; i < whole; i += WIDE) {
            DoubleVector p = DoubleVector.fromArray(DOUBLES, uRe, i);
            DoubleVector q = DoubleVector.fromArray(DOUBLES, uIm, i);
            DoubleVector r = DoubleVector.fromArray(DOUBLES, vRe, i);
            DoubleVector s = DoubleVector.fromArray(DOUBLES, vIm, i);
            DoubleVector re = DoubleVector.fromArray(DOUBLES, yRe, i);
            re = p.fma(DoubleVector.broadcast(DOUBLES, aRe), re);
            re = q.fma(DoubleVector.broadcast(DOUBLES, -aIm), re);
            re = r.fma(DoubleVector.broadcast(DOUBLES, bRe), re);
            re = s.fma(DoubleVector.broadcast(DOUBLES, -bIm), re);
            re.intoArray(yRe, i);
            DoubleVector im = DoubleVector.fromArray(DOUBLES, yIm, i);
            im = p.fma(DoubleVector.broadcast(DOUBLES, aIm), im);
            im = q.fma(DoubleVector.broadcast(DOUBLES, aRe), im);
            im = r.fma(DoubleVector.broadcast(DOUBLES, bIm), im);
            im = s.fma(DoubleVector.broadcast(DOUBLES, bRe), im);
            im.intoArray(yIm, i);
        }
        for (; i < length; i++) {
            yRe[i] = Math.fma(
                    -bIm, vIm[i], Math.fma(bRe, vRe[i], Math.fma(-aIm, uIm[i], Math.fma(aRe, uRe[i], yRe[i]))));
            yIm[i] = Math.fma(bRe, vIm[i], Math.fma(bIm, vRe[i], Math.fma(aRe, uIm[i], Math.fma(aIm, uRe[i], yIm[i]))));
        }
    }

    @Override
    void mix(double[] y, double a, double[] u, double b, double[] v) {
        int i = 0;
        for (int whole = y.length & -WIDE; i < whole; i += WIDE) {
            DoubleVector.fromArray(DOUBLES, u, i)
                    .mul(a)
                    .add(DoubleVector.fromArray(DOUBLES, v, i).mul(b))
                    .intoArray(y, i);
        }
        for (; i < y.length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    @Override
    void multiply(double[] y, double[] u, double[] v) {
        int i = 0;
        for (int whole = y.length & -WIDE; i < whole; i += WIDE) {
            DoubleVector.fromArray(DOUBLES, u, i)
                    .mul(DoubleVector.fromArray(DOUBLES, v, i))
                    .intoArray(y, i);
        }
        for (; i < y.length; i++) {
            y[i] = u[i] * v[i];
        }
    }

    @Override
    void addProducts(double[][] y, int first, double[][] left, double[][] right, int count, int length) {
        int whole = length & -WIDE;
        int i = 0;
        for (; i + 2 * WIDE <= length; i += 2 * WIDE) {
            addTile(y, first, left, right, count, i);
        }
        if (i < whole) {
            DoubleVector a = DoubleVector.fromArray(DOUBLES, y[first], i);
            DoubleVector b = DoubleVector.fromArray(DOUBLES, y[first + 1], i);
            DoubleVector c = DoubleVector.fromArray(DOUBLES, y[first + 2], i);
            DoubleVector d = DoubleVector.fromArray(DOUBLES, y[first + 3], i);
            for (int k = 0; k < count; k++) {
                double[] factors = left[k];
                DoubleVector row = DoubleVector.fromArray(DOUBLES, right[k], i);
                a = row.fma(DoubleVector.broadcast(DOUBLES, factors[first]), a);
                b = row.fma(DoubleVector.broadcast(DOUBLES, factors[first + 1]), b);
                c = row.fma(DoubleVector.broadcast(DOUBLES, factors[first + 2]), c);
                d = row.fma(DoubleVector.broadcast(DOUBLES, factors[first + 3]), d);
            }
            a.intoArray(y[first], i);
            b.intoArray(y[first + 1], i);
            c.intoArray(y[first + 2], i);
            d.intoArray(y[first + 3], i);
        }
        if (whole < length) {
            addProducts(y, first, left, right, count, whole, length);
        }
    }

    private static void addTile(double[][] y, int first, double[][] left, double[][] right, int count, int i) {
        DoubleVector a = DoubleVector.fromArray(DOUBLES, y[first], i);
        DoubleVector b = DoubleVector.fromArray(DOUBLES, y[first], i + WIDE);
        DoubleVector c = DoubleVector.fromArray(DOUBLES, y[first + 1], i);
        DoubleVector d = DoubleVector.fromArray(DOUBLES, y[first + 1], i + WIDE);
        DoubleVector e = DoubleVector.fromArray(DOUBLES, y[first + 2], i);
        DoubleVector f = DoubleVector.fromArray(DOUBLES, y[first + 2], i + WIDE);
        DoubleVector g = DoubleVector.fromArray(DOUBLES, y[first + 3], i);
        DoubleVector h = DoubleVector.fromArray(DOUBLES, y[first + 3], i + WIDE);
        for (int k = 0; k < count; k++) {
            double[] factors = left[k];
            DoubleVector u = DoubleVector.fromArray(DOUBLES, right[k], i);
            DoubleVector v = DoubleVector.fromArray(DOUBLES, right[k], i + WIDE);
            DoubleVector factor = DoubleVector.broadcast(DOUBLES, factors[first]);
            a = u.fma(factor, a);
            b = v.fma(factor, b);
            factor = DoubleVector.broadcast(DOUBLES, factors[first + 1]);
            c = u.fma(factor, c);
            d = v.fma(factor, d);
            factor = DoubleVector.broadcast(DOUBLES, factors[first + 2]);
            e = u.fma(factor, e);
            f = v.fma(factor, f);
            factor = DoubleVector.broadcast(DOUBLES, factors[first + 3]);
            g = u.fma(factor, g);
            h = v.fma(factor, h);
        }
        a.intoArray(y[first], i);
        b.intoArray(y[first], i + WIDE);
        c.intoArray(y[first + 1], i);
        d.intoArray(y[first + 1], i + WIDE);
        e.intoArray(y[first + 2], i);
        f.intoArray(y[first + 2], i + WIDE);
        g.intoArray(y[first + 3], i);
        h.intoArray(y[first + 3], i + WIDE);
    }

    @Override
    void rotate(double[] u, double[] v, double c, double s, int length) {
        int i = 0;
        for (int whole = length & -WIDE; i < whole; i += WIDE) {
            DoubleVector first = DoubleVector.fromArray(DOUBLES, u, i);
            DoubleVector second = DoubleVector.fromArray(DOUBLES, v, i);
            first.fma(DoubleVector.broadcast(DOUBLES, c), second.mul(-s)).intoArray(u, i);
            first.fma(DoubleVector.broadcast(DOUBLES, s), second.mul(c)).intoArray(v, i);
        }
        for (; i < length; i++) {
            double first = u[i];
            u[i] = Math.fma(c, first, -s * v[i]);
            v[i] = Math.fma(s, first, c * v[i]);
        }
    }

    @Override
    void dots(double[] u, double[] v, double[] a, double[] b, double[] c, double[] d, double[] sums) {
        for (int part = 0; part < PARTS; part += WIDE) {
            DoubleVector first = DoubleVector.zero(DOUBLES);
            DoubleVector second = first;
            DoubleVector third = first;
            DoubleVector fourth = first;
            for (int i = part, whole = u.length & -PARTS; i < whole; i += PARTS) {
                DoubleVector p = DoubleVector.fromArray(DOUBLES, u, i);
                DoubleVector q = DoubleVector.fromArray(DOUBLES, v, i);
                first = p.mul(DoubleVector.fromArray(DOUBLES, a, i)).add(first);
                second = q.mul(DoubleVector.fromArray(DOUBLES, b, i)).add(second);
                third = p.mul(DoubleVector.fromArray(DOUBLES, c, i)).add(third);
                fourth = q.mul(DoubleVector.fromArray(DOUBLES, d, i)).add(fourth);
            }
            // Reading single lanes is far slower than this.
            first.intoArray(sums, part);
            second.intoArray(sums, PARTS + part);
            third.intoArray(sums, 2 * PARTS + part);
            fourth.intoArray(sums, 3 * PARTS + part);
        }
        sums[0] = rest(total(sums, 0), u, a);
        sums[1] = rest(total(sums, PARTS), v, b);
        sums[2] = rest(total(sums, 2 * PARTS), u, c);
        sums[3] = rest(total(sums, 3 * PARTS), v, d);
    }

    private static double total(double[] lanes, int at) {
        return ((lanes[at] + lanes[at + 2]) + (lanes[at + 1] + lanes[at + 3]))
                + ((lanes[at + 4] + lanes[at + 6]) + (lanes[at + 5] + lanes[at + 7]));
    }
}
