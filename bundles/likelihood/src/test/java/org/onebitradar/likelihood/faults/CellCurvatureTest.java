package org.onebitradar.likelihood.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Waveforms;
import org.onebitradar.numerics.Vectors;

class CellCurvatureTest {
    private static final int SAMPLES = 16;

    // The weighted product of the samples that two sets of values on the cells give.
    private static double direct(Cells cells, float[][] weights, double[][] one, double[][] other) {
        double sum = 0;
        for (int row = 0; row < cells.radar().rows(); row++) {
            for (int l = 0; l < SAMPLES; l++) {
                Complex first = sample(cells, one, row, l);
                Complex second = sample(cells, other, row, l);
                sum += weights[2 * row][l] * first.re() * second.re()
                        + weights[2 * row + 1][l] * first.im() * second.im();
            }
        }
        return sum;
    }

    private static Complex sample(Cells cells, double[][] values, int row, int l) {
        Complex sum = Complex.ZERO;
        for (int c = cells.first(row); c < cells.first(row + 1); c++) {
            sum = sum.plus(new Complex(values[0][c], values[1][c])
                    .times(cells.radar().waveforms(0).get(cells.transmitter(c), l)));
        }
        return sum;
    }

    private static double[][] drawn(SplittableRandom random, int count) {
        return new double[][] {
            random.doubles(count, -1, 1).toArray(), random.doubles(count, -1, 1).toArray()
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void itIsTheWeightedSumOverTheSamples(int transmitters) {
        SplittableRandom random = new SplittableRandom(transmitters);
        RadarModel model = new RadarModel(
                CodedRadar.of(Waveforms.qpsk(transmitters, SAMPLES, random), Schedule.full(transmitters, 3, 2)));
        Cells cells = model.cells();
        float[][] weights = new float[2 * cells.radar().rows()][SAMPLES];
        for (float[] row : weights) {
            for (int l = 0; l < SAMPLES; l++) {
                row[l] = (float) random.nextDouble();
            }
        }
        CellCurvature curvature = new CellCurvature(cells, model.plain().orElseThrow(), weights);
        double[][] one = drawn(random, cells.count());
        double[][] other = drawn(random, cells.count());
        assertEquals(direct(cells, weights, one, other), Vectors.dot(other, curvature.times(one)), 1e-4);

        double[][] turned = {new double[cells.count()], one[0]};
        Vectors.mix(turned[0], -1, one[1], 0, one[1]);
        double[] along = new double[1];
        curvature.addAlong(one, Grouping.Kinds.of(cells).whole().of(), along);
        assertEquals((direct(cells, weights, one, one) + direct(cells, weights, turned, turned)) / 2, along[0], 1e-4);
    }
}
