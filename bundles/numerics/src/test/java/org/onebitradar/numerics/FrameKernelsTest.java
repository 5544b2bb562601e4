package org.onebitradar.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;

class FrameKernelsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 12, 32, 45, 72, 80, 103})
    void aRowTransformIsTheSumThatDefinesIt(int size) {
        SplittableRandom random = new SplittableRandom(size);
        Complex[] values = Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian()))
                .limit(size)
                .toArray(Complex[]::new);
        float[][][] rows = new float[2][size][3];
        for (int i = 0; i < size; i++) {
            rows[0][i][1] = (float) values[i].re();
            rows[1][i][1] = (float) values[i].im();
        }
        new RowFourier(size, 3).transform(rows[0], rows[1]);
        for (int k = 0; k < size; k++) {
            Complex sum = Complex.ZERO;
            for (int i = 0; i < size; i++) {
                sum = sum.plus(values[i].times(Complex.polar(1, -2 * Math.PI * i * k / size)));
            }
            assertEquals(0, sum.minus(new Complex(rows[0][k][1], rows[1][k][1])).abs(), 1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"8,0", "8,0.0002", "8,0.13", "8,1.0001", "9,-1.3", "128,0.00003", "1,0.4"})
    void dirichletsClosedFormsAreTheirSums(int count, double frequency) {
        double[] sums = new double[3];
        for (int i = 0; i < count; i++) {
            double x = i - (count - 1) / 2.0;
            sums[0] += Math.cos(2 * Math.PI * frequency * x) / count;
            sums[1] += x * Math.sin(2 * Math.PI * frequency * x) / count;
            sums[2] += x * x * Math.cos(2 * Math.PI * frequency * x) / count;
        }
        Dirichlet closed = Dirichlet.of(count, frequency);
        assertArrayEquals(sums, new double[] {closed.plain(), closed.first(), closed.second()}, 1e-6);
    }

    @Test
    void theMedianIsTheMiddleOfTheSortedValues() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            float[] values = new float[1 + trial % 40];
            // Few distinct values make ties.
            for (int i = 0; i < values.length; i++) {
                values[i] = random.nextInt(1 + trial / 5);
            }
            float[] sorted = values.clone();
            Arrays.sort(sorted);
            assertEquals(sorted[sorted.length / 2], Floats.median(values));
        }
    }

    @Test
    void aBeamFindsItsDirectionOnASparsePlane() {
        ArrayGeometry array = ArrayGeometry.of(
                List.of(0.0, 4.0, 1.0), List.of(0.0, 0.0, 1.0), List.of(0.0, 1.0, 3.0), List.of(0.0, 0.0, 2.0));
        double[] phases = array.channels().stream()
                .mapToDouble(channel -> Math.PI * (0.41 * channel.across() - 0.27 * channel.up()))
                .toArray();
        Beamformer.Lobe lobe = new Beamformer(array).best(new double[][] {
            Arrays.stream(phases).map(Math::cos).toArray(),
            Arrays.stream(phases).map(Math::sin).toArray()
        });
        assertArrayEquals(new double[] {0.41, -0.27, 9}, new double[] {lobe.across(), lobe.up(), lobe.energy()}, 1e-3);
    }
}
