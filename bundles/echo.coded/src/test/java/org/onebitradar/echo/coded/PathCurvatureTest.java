package org.onebitradar.echo.coded;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.echo.coded.model.Paths;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.faults.Grouping;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Waveforms;
import org.onebitradar.numerics.PathCurvature;
import org.onebitradar.numerics.Vectors;

class PathCurvatureTest {
    private static final int SAMPLES = 16;

    // The weighted product of the samples that two sets of values on the paths give.
    private static double direct(Paths paths, float[][] weights, double[][] one, double[][] other) {
        double sum = 0;
        for (int row = 0; row < paths.radar().rows(); row++) {
            for (int l = 0; l < SAMPLES; l++) {
                Complex first = sample(paths, one, row, l);
                Complex second = sample(paths, other, row, l);
                sum += weights[2 * row][l] * first.re() * second.re()
                        + weights[2 * row + 1][l] * first.im() * second.im();
            }
        }
        return sum;
    }

    private static Complex sample(Paths paths, double[][] values, int row, int l) {
        Complex sum = Complex.ZERO;
        for (int c = paths.first(row); c < paths.first(row + 1); c++) {
            sum = sum.plus(new Complex(values[0][c], values[1][c])
                    .times(paths.radar().waveforms(0).get(paths.transmitter(c), l)));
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
        Paths paths = model.paths();
        float[][] weights = new float[2 * paths.radar().rows()][SAMPLES];
        for (float[] row : weights) {
            for (int l = 0; l < SAMPLES; l++) {
                row[l] = (float) random.nextDouble();
            }
        }
        PathCurvature curvature = model.plain().orElseThrow().curvature(weights);
        double[][] one = drawn(random, paths.count());
        double[][] other = drawn(random, paths.count());
        assertEquals(direct(paths, weights, one, other), Vectors.dot(other, curvature.times(one)), 1e-4);

        double[][] turned = {new double[paths.count()], one[0]};
        Vectors.mix(turned[0], -1, one[1], 0, one[1]);
        double[] along = new double[1];
        curvature.addAlong(one, Grouping.of(paths.count(), path -> 0).of(), along);
        assertEquals((direct(paths, weights, one, one) + direct(paths, weights, turned, turned)) / 2, along[0], 1e-4);
    }
}
