package org.onebitradar.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Sensor;

/** Another radar, which all receivers hear from one direction for a part of the time. */
record Interferer(boolean sweeps, double rms) {
    /** An FMCW radar crosses the band in this share of the pulses, and takes this share of a pulse to do so. */
    private static final double CROSSED = 0.3;

    private static final double CROSSING = 0.12;

    /** A PMCW radar's dwell overlaps this share of ours. */
    private static final double OVERLAP = 0.15;

    static Optional<Interferer> of(Settings settings, double noiseSigma) {
        String key = FaultKeys.INTERFERER.key();
        String text = settings.get(FaultKeys.INTERFERER);
        if (text.equalsIgnoreCase("none")) {
            return Optional.empty();
        }
        Matcher parts =
                Pattern.compile("(?i)([fp])mcw(?:[\\s:,]+(\\S+?)\\s*(?:db)?)?").matcher(text);
        if (!parts.matches()) {
            throw new InputException(key + ": '" + text + "' is not none, 'fmcw DB' or 'pmcw DB'");
        }
        return Optional.of(new Interferer(
                parts.group(1).equalsIgnoreCase("f"),
                StreetKeys.rms(key, Objects.requireNonNullElse(parts.group(2), "20"), noiseSigma)));
    }

    /** The samples, by index. */
    IntFunction<Complex> heard(Receivers receivers, RandomGenerator random) {
        Sensor sensor = receivers.sensor();
        int length = receivers.extent().samples();
        Complex[] signal = new Complex[receivers.extent().size() / receivers.active()];
        Arrays.fill(signal, Complex.ZERO);
        if (sweeps) {
            int span = (int) Math.ceil(CROSSING * length);
            for (int first = 0; first < signal.length; first += length) {
                int start = first + random.nextInt(length - span + 1);
                double phase = random.nextDouble();
                for (int l = random.nextDouble() < CROSSED ? 0 : span; l < span; l++) {
                    signal[start + l] = Cycles.turn(phase + l * (l / 2.0 / span - 0.5));
                }
            }
        } else {
            int span = (int) Math.ceil(OVERLAP * signal.length);
            double offset = random.nextDouble(-0.01, 0.01);
            for (int start = random.nextInt(signal.length - span + 1), l = start; l < start + span; l++) {
                signal[l] = Cycles.turn(offset * l + (random.nextBoolean() ? 0.5 : 0));
            }
        }
        double nsf = random.nextDouble(-0.4, 0.4);
        List<Complex> across = receivers.positions().stream()
                .map(place -> Cycles.turn(nsf * place).times(rms / Math.sqrt(sensor.real() ? 0.5 : 1)))
                .toList();
        return i -> signal[i / length / receivers.active() * length + i % length].times(across.get(receivers.at(i)));
    }
}
