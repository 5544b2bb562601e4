package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.api.Findings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Schedule;
import org.onebitradar.testing.scenes.Services;

/** Snapshot matrices as users bring them from other fields. */
class MatricesTest {
    private static Observation matrix(int elements, int pulses, ComplexMatrix.Entries entries) {
        ComplexMatrix values = ComplexMatrix.of(elements, pulses, entries);
        return Observation.of(
                CodedRadar.of(ComplexMatrix.of(1, 1, (m, l) -> new Complex(1, 0)), Schedule.full(1, elements, pulses)),
                Readings.ofSamples(ComplexMatrix.of(
                        elements * pulses, 1, (row, l) -> values.get(row % elements, row / elements))));
    }

    private static Complex normal(Random random) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(0.5));
    }

    /** Sources of unit power with independent Gaussian amplitudes, on eight elements. */
    private static Observation sources(long seed, int pulses, double sigma, double... nsf) {
        Random random = new Random(seed);
        ComplexMatrix amplitudes = ComplexMatrix.of(nsf.length + 1, pulses, (k, q) -> normal(random));
        return matrix(
                8,
                pulses,
                (n, q) -> IntStream.range(0, nsf.length)
                        .mapToObj(k -> amplitudes.get(k, q).times(Cycles.turn(nsf[k] * n)))
                        .reduce(normal(random).times(sigma), Complex::plus));
    }

    private static Findings find(Observation capture, String... settings) {
        return Services.find(Services.estimator(CodedRadar.class, "ml", settings), capture);
    }

    @ParameterizedTest
    @CsvSource({"200,0.1,-0.17 0.12", "50,0.3,0.1 0.16 -0.49", "100,2,0.3", "10,0.05,-0.3 -0.1 0.1 0.3"})
    void randomSourcesGiveOneTargetEachWithHonestErrors(int pulses, double sigma, String directions) {
        double[] nsf = Arrays.stream(directions.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double squares = 0;
        int trials = 100;
        int miscounted = 0;
        for (int seed = 0; seed < trials; seed++) {
            List<Scatterer> found =
                    find(sources(seed, pulses, sigma, nsf), "angles-only=true").scatterers();
            miscounted += found.size() == nsf.length ? 0 : 1;
            for (double truth : nsf) {
                Scatterer nearest = found.stream()
                        .min(Comparator.comparingDouble(one -> Math.abs(Cycles.wrap(one.nsf() - truth))))
                        .orElseThrow();
                squares += Math.pow(Cycles.wrap(nearest.nsf() - truth) / nearest.error(Quantity.NSF), 2);
                assertTrue(nearest.isUnbounded(Quantity.NDF));
            }
        }
        assertTrue(miscounted <= 2, miscounted + " trials");
        assertEquals(1, squares / trials / nsf.length, 0.3);
    }

    // One source has the variance 6 (1 + 1/(N snr)) / (T N (N^2 - 1) snr), in radians an element.
    @Test
    void oneSourceIsStatedAtTheStochasticBound() {
        Scatterer found =
                find(sources(1, 4000, 1, 0.2), "angles-only=true").scatterers().get(0);
        double bound = Math.sqrt(6 * (1 + 1 / 8.0) / (4000 * 8 * 63)) / (2 * Math.PI);
        assertEquals(bound, found.error(Quantity.NSF), 0.03 * bound);
        assertEquals(1, found.magnitude(), 0.03);
    }

    @Test
    void noiseAloneSeldomGivesADirection() {
        assertTrue(IntStream.range(0, 400)
                        .filter(seed -> !find(sources(seed, 30, 1), "angles-only=true", "false-alarm=0.02")
                                .scatterers()
                                .isEmpty())
                        .count()
                <= 16);
    }

    @Test
    void withoutTheSettingTheWarningNamesIt() {
        assertTrue(find(sources(1, 40, 0.1, -0.17, 0.12), "max-targets=6")
                .warnings()
                .toString()
                .contains("--angles-only"));
    }

    @Test
    void oneAntennaIsRefused() {
        assertThrows(
                InputException.class, () -> find(matrix(1, 9, (n, q) -> Cycles.turn(0.1 * q)), "angles-only=true"));
    }

    @ParameterizedTest
    @CsvSource({"32,16,5,0.1", "32,16,0.5,0.3", "16,32,100,0.001", "128,1,3,0.1", "1,128,3,0.1"})
    void realTonesOnAnOffsetAreNoFault(int elements, int pulses, double offset, double sigma) {
        Random random = new Random(3);
        Findings found = find(matrix(
                elements,
                pulses,
                (n, q) -> new Complex(
                        Cycles.turn(0.11 * n + 0.2 * q).re()
                                + Cycles.turn(0.31 * n - 0.07 * q).im() / 2
                                + offset
                                + sigma * random.nextGaussian(),
                        0)));
        assertEquals(5, found.scatterers().size(), found.toString());
        assertEquals(List.of(), found.faults());
    }
}
