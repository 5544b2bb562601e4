package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** A signal in units of the noise. Each row of its samples is a sum of the same few complex rows, with factors of its own. Threads may share it. */
public final class Mixture implements Superposition {

    /** Writes the two parts of each basis row's factor, for one row of samples. */
    interface RowFactors {
        void fill(int row, double[] factors);
    }

    private final RadarModel model;
    private final float[][] basis;
    private final Supplier<double[][]> exact;
    private final RowFactors factors;
    private final int own;

    /** The basis as split rows, and a way to the same unrounded. The model's offsets and clutter are added here. */
    Mixture(RadarModel model, List<float[]> basis, Supplier<double[][]> exact, RowFactors factors) {
        this.model = model;
        this.exact = exact;
        this.factors = factors;
        own = basis.size();
        this.basis = basis.toArray(new float[own + (model.offsets().values().isEmpty() ? 0 : 1)][]);
        Arrays.fill(this.basis, own, this.basis.length, model.ones);
    }

    @Override
    public void add(float[][] rows, int from, int to) {
        int parts = model.paths().radar().real() ? 1 : 2;
        float[][] left = new float[parts * Math.min(BLOCK, to - from)][basis.length];
        float[][] targets = new float[left.length][];
        double[] values = new double[own];
        for (int first = from; first < to; first += BLOCK) {
            int count = parts * Math.min(BLOCK, to - first);
            for (int i = 0, row = first; i < count; i += parts, row++) {
                factors.fill(row, values);
                float[] re = left[i];
                float[] im = left[i + parts - 1];
                // With one part, the real one is written last and stands.
                for (int j = 0; j < own; j += 2) {
                    im[j] = (float) values[j + 1];
                    im[j + 1] = (float) values[j];
                    re[j] = (float) values[j];
                    re[j + 1] = (float) -values[j + 1];
                }
                if (basis.length > own) {
                    im[own] = (float) model.offset(row).im();
                    re[own] = (float) model.offset(row).re();
                }
                System.arraycopy(rows, 2 * row, targets, i, parts);
            }
            Floats.addProduct(targets, count, left, basis, basis.length, rows[0].length);
        }
        model.clutter()
                .ifPresent(still -> IntStream.range(from, to)
                        .forEach(row -> still.add(row, rows[2 * row], parts > 1 ? rows[2 * row + 1] : null)));
    }

    @Override
    public Optional<Exact> exactly() {
        return Optional.of(new Unrounded(exact.get()));
    }

    /** A mixture with its unrounded basis. */
    private final class Unrounded implements Exact {
        private final double[][] rows;

        Unrounded(double[][] rows) {
            this.rows = rows;
        }

        @Override
        public void add(int row, double[] re, double[] im) {
            double[] values = new double[own];
            factors.fill(row, values);
            for (int j = 0; j < own; j += 2) {
                if (values[j] != 0 || values[j + 1] != 0) {
                    Vectors.add(re, values[j], rows[j], -values[j + 1], rows[j + 1], re.length);
                    Vectors.add(im, values[j], rows[j + 1], values[j + 1], rows[j], re.length);
                }
            }
            if (basis.length > own || model.clutter().isPresent()) {
                float[][] still = new float[2][model.ones.length];
                model.clutter().ifPresent(clutter -> clutter.add(row, still[0], still[1]));
                Complex offset = model.offset(row);
                for (int l = 0; l < re.length; l++) {
                    re[l] += offset.re() + still[0][l];
                    im[l] += offset.im() + still[1][l];
                }
            }
        }
    }
}
