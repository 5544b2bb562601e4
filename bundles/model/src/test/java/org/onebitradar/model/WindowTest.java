package org.onebitradar.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowTest {
    /** The formula of the file format, term by term. */
    private static Complex delayed(ComplexMatrix code, int window, double delay, int sample) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < window; k++) {
            double frequency = (2 * k < window ? k : k - window) / (double) window;
            for (int chip = 0; chip < code.columns(); chip++) {
                sum = sum.plus(code.get(0, chip)
                        .times(Complex.polar(1.0 / window, 2 * Math.PI * frequency * (sample - chip - delay))));
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"7,12,false,2.37", "7,13,false,5.5", "8,8,true,7.75", "9,9,true,0.4", "7,12,false,3"})
    void anEchoIsTheWaveformDelayedByItsSpectrum(int length, int window, boolean periodic, double delay) {
        ComplexMatrix code = Waveforms.qpsk(1, length, new SplittableRandom(1));
        Radar radar = new Radar(code, Schedule.full(1, 1, 1))
                .with(new Window(length, window, periodic, OptionalDouble.empty()));
        ComplexMatrix echo = radar.echo(Delayed.of(List.of(new Target(0, 0, new Complex(1, 0))), List.of(delay)));
        assertEquals(
                0,
                echo.minus(ComplexMatrix.of(1, window, (row, l) -> delayed(code, window, delay, l)))
                        .norm(),
                1e-12);
    }

    private static Complex correlation(ComplexMatrix codes, int one, int other, int lag) {
        int length = codes.columns();
        return IntStream.range(0, length)
                .mapToObj(l -> codes.get(one, l)
                        .times(codes.get(other, (l + lag) % length).conjugate()))
                .reduce(Complex.ZERO, Complex::plus);
    }

    @ParameterizedTest
    @CsvSource({"31,9", "63,17", "127,17", "511,33", "1023,65", "2047,65"})
    void goldCodesCorrelateInThreeValues(int length, long peak) {
        ComplexMatrix codes = Waveforms.gold(2, length, new SplittableRandom(length));
        assertEquals(
                Set.of(-peak, -1L, peak - 2),
                IntStream.range(0, length)
                        .mapToObj(lag -> Math.round(
                                length * correlation(codes, 0, 1, lag).re()))
                        .collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @CsvSource({"61", "64"})
    void zadoffChuCodesAreOrthogonalToTheirShifts(int length) {
        ComplexMatrix codes = Waveforms.zadoffChu(3, length, new SplittableRandom(1));
        for (int lag = 0; lag < length; lag++) {
            assertEquals(lag == 0 ? 1 : 0, correlation(codes, 2, 2, lag).abs(), 1e-12);
        }
    }
}
