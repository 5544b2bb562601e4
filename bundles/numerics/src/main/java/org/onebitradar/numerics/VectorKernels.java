package org.onebitradar.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernels} on vectors of 256 bits. Only {@link Lanes} names this class, as its module may be missing. */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

    // No vector is passed to a helper here. Where Java chose not to inline one, it would put each on the heap.
    VectorKernels() {
        if (DoubleVector.SPECIES_PREFERRED.length() < 4 || !Fused.NATIVE) {
            throw new UnsupportedOperationException(
                    "this processor has no vectors of 256 bits with a fused multiply-add");
        }
    }

    @Override
    void add(double[] y, double a, double[] u, double b, double[] v, int length) {
        int i = 0;
        for (int whole = length & -4; i < whole; i += 4) {
            DoubleVector.fromArray(DOUBLES, y, i)
                    .add(DoubleVector.fromArray(DOUBLES, u, i)
                            .mul(a)
                            .add(DoubleVector.fromArray(DOUBLES, v, i).mul(b)))
                    .intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] += a * u[i] + b * v[i];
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
        for (int whole = length & -4; i < whole; i += 4) {
            DoubleVector.fromArray(DOUBLES, y, i)
                    .add(DoubleVector.fromArray(DOUBLES, u, i)
                            .mul(a)
                            .add(DoubleVector.fromArray(DOUBLES, v, i).mul(b))
                            .add(DoubleVector.fromArray(DOUBLES, w, i)
                                    .mul(c)
                                    .add(DoubleVector.fromArray(DOUBLES, x, i).mul(d))))
                    .intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] += (a * u[i] + b * v[i]) + (c * w[i] + d * x[i]);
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
        for (int whole = length & -4; i < whole; i += 4) {
            DoubleVector p = DoubleVector.fromArray(DOUBLES, uRe, i);
            DoubleVector q = DoubleVector.fromArray(DOUBLES, uIm, i);
            DoubleVector r = DoubleVector.fromArray(DOUBLES, vRe, i);
            DoubleVector s = DoubleVector.fromArray(DOUBLES, vIm, i);
            DoubleVector.fromArray(DOUBLES, yRe, i)
                    .add(p.mul(aRe).sub(q.mul(aIm)).add(r.mul(bRe).sub(s.mul(bIm))))
                    .intoArray(yRe, i);
            DoubleVector.fromArray(DOUBLES, yIm, i)
                    .add(p.mul(aIm).add(q.mul(aRe)).add(r.mul(bIm).add(s.mul(bRe))))
                    .intoArray(yIm, i);
        }
        for (; i < length; i++) {
            yRe[i] += (aRe * uRe[i] - aIm * uIm[i]) + (bRe * vRe[i] - bIm * vIm[i]);
            yIm[i] += (aIm * uRe[i] + aRe * uIm[i]) + (bIm * vRe[i] + bRe * vIm[i]);
        }
    }

    @Override
    void mix(double[] y, double a, double[] u, double b, double[] v) {
        int i = 0;
        for (int whole = y.length & -4; i < whole; i += 4) {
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
        for (int whole = y.length & -4; i < whole; i += 4) {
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
        int whole = length & -4;
        for (int i = 0; i < whole; i += 4) {
            DoubleVector a = DoubleVector.fromArray(DOUBLES, y[first], i);
            DoubleVector b = DoubleVector.fromArray(DOUBLES, y[first + 1], i);
            DoubleVector c = DoubleVector.fromArray(DOUBLES, y[first + 2], i);
            DoubleVector d = DoubleVector.fromArray(DOUBLES, y[first + 3], i);
            for (int k = 0; k < count; k++) {
                double[] factors = left[k];
                DoubleVector row = DoubleVector.fromArray(DOUBLES, right[k], i);
                a = a.add(row.mul(factors[first]));
                b = b.add(row.mul(factors[first + 1]));
                c = c.add(row.mul(factors[first + 2]));
                d = d.add(row.mul(factors[first + 3]));
            }
            a.intoArray(y[first], i);
            b.intoArray(y[first + 1], i);
            c.intoArray(y[first + 2], i);
            d.intoArray(y[first + 3], i);
        }
        addProducts(y, first, left, right, count, whole, length);
    }

    @Override
    void rotate(double[] u, double[] v, double c, double s, int length) {
        int i = 0;
        for (int whole = length & -4; i < whole; i += 4) {
            DoubleVector first = DoubleVector.fromArray(DOUBLES, u, i);
            DoubleVector second = DoubleVector.fromArray(DOUBLES, v, i);
            first.mul(c).sub(second.mul(s)).intoArray(u, i);
            first.mul(s).add(second.mul(c)).intoArray(v, i);
        }
        for (; i < length; i++) {
            double first = u[i];
            u[i] = c * first - s * v[i];
            v[i] = s * first + c * v[i];
        }
    }

    @Override
    void dots(double[] u, double[] v, double[] a, double[] b, double[] c, double[] d, double[] sums) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        DoubleVector third = first;
        DoubleVector fourth = first;
        for (int i = 0, whole = u.length & -4; i < whole; i += 4) {
            DoubleVector p = DoubleVector.fromArray(DOUBLES, u, i);
            DoubleVector q = DoubleVector.fromArray(DOUBLES, v, i);
            first = first.add(p.mul(DoubleVector.fromArray(DOUBLES, a, i)));
            second = second.add(q.mul(DoubleVector.fromArray(DOUBLES, b, i)));
            third = third.add(p.mul(DoubleVector.fromArray(DOUBLES, c, i)));
            fourth = fourth.add(q.mul(DoubleVector.fromArray(DOUBLES, d, i)));
        }
        // Reading single lanes is far slower than this.
        first.intoArray(sums, 0);
        second.intoArray(sums, 4);
        third.intoArray(sums, 8);
        fourth.intoArray(sums, 12);
        sums[0] = rest(total(sums, 0), u, a);
        sums[1] = rest(total(sums, 4), v, b);
        sums[2] = rest(total(sums, 8), u, c);
        sums[3] = rest(total(sums, 12), v, d);
    }

    private static double total(double[] lanes, int at) {
        return (lanes[at] + lanes[at + 2]) + (lanes[at + 1] + lanes[at + 3]);
    }
}
