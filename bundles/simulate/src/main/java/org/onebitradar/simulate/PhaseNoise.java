package org.onebitradar.simulate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Timing;

/**
 * The phase noise of an oscillator that the transmitters and the receivers share. Its phase is a random walk, so its spectrum falls by 20 dB
 * a decade. An echo has only the change of that phase over its own delay, which is why the noise cancels at short range.
 */
final class PhaseNoise {
    static final Setting<String> LEVEL = Setting.text(
            "phase-noise",
            "none",
            "The oscillator's phase noise at an offset of 1 MHz, in dBc/Hz, such as -95. It cancels at short range.");

    private static final double OFFSET_HZ = 1e6;

    /** Echoes whose delays are within this factor share one. */
    private static final double ALIKE = 1.4;

    private PhaseNoise() {}

    /** The echo of some scatterers in each pulse or loop, from a way to the same without phase noise. */
    static IntFunction<ComplexMatrix> echo(
            Settings settings,
            Sensor sensor,
            List<Scatterer> scatterers,
            long pass,
            Function<List<Scatterer>, IntFunction<ComplexMatrix>> clean) {
        if (settings.get(LEVEL).equalsIgnoreCase("none") || scatterers.isEmpty()) {
            return clean.apply(scatterers);
        }
        if (!sensor.has(Quantity.RANGE)) {
            throw new InputException("phase-noise: it needs sample-rate-hz, and periodic or a longer window");
        }
        double rate = sensor instanceof FrameShape shape
                ? shape.chirp().sampleRateHz()
                : ((CodedRadar) sensor).window().sampleRateHz().orElseThrow();
        double step = 2
                * Math.PI
                * OFFSET_HZ
                * Math.sqrt(Math.pow(
                                10,
                                Setting.number(LEVEL.key(), -95, -250, -20, "").parse(settings.get(LEVEL)) / 10)
                        / rate);
        ToDoubleFunction<Scatterer> lag =
                each -> Math.abs(2 * sensor.value(Quantity.RANGE, each) / Timing.SPEED_OF_LIGHT * rate);
        List<Group> groups = scatterers.stream()
                .collect(Collectors.groupingBy(
                        each -> Math.floor(Math.log(lag.applyAsDouble(each)) / Math.log(ALIKE)),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(some -> new Group(
                        lag.applyAsDouble(Collections.max(some, Comparator.comparingDouble(Scatterer::magnitude))),
                        clean.apply(some)))
                .toList();
        int together = sensor.byPulse().receivers();
        return pulse -> groups.stream()
                .map(group -> group.noisy(
                        pulse,
                        together,
                        step,
                        groups.get(groups.size() - 1).lag,
                        Seeds.random(pass, "phase noise " + pulse)))
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
    }

    /** Scatterers whose echo is late by some samples. */
    private record Group(double lag, IntFunction<ComplexMatrix> echo) {
        // Rows that are received together share the walk, which begins before them by the longest lag.
        ComplexMatrix noisy(int pulse, int together, double step, double longest, RandomGenerator random) {
            ComplexMatrix clean = echo.apply(pulse);
            int early = (int) longest + 1;
            Complex[][] turns = new Complex[clean.rows() / together][clean.columns()];
            for (Complex[] turn : turns) {
                double[] walk = new double[early + turn.length];
                Arrays.setAll(walk, l -> l == 0 ? 0 : walk[l - 1] + step * random.nextGaussian());
                Arrays.setAll(turn, l -> {
                    int sent = early + l - (int) lag;
                    return Complex.polar(1, walk[sent] + lag % 1 * (walk[sent - 1] - walk[sent]) - walk[early + l]);
                });
            }
            return ComplexMatrix.of(
                    clean.rows(), clean.columns(), (row, l) -> clean.get(row, l).times(turns[row / together][l]));
        }
    }
}
