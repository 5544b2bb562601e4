package org.onebitradar.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;

/** Another radar, which all receivers hear from one direction for a part of the time. */
record Interferer(boolean sweeps, double rms) {
    /** An FMCW radar crosses the band in this share of the pulses, and takes this share of a pulse to do so. */
    private static final double CROSSED = 0.3;

    private static final double CROSSING = 0.12;

    /** A PMCW radar's dwell overlaps this share of ours. */
    private static final double OVERLAP = 0.15;

    static Optional<Interferer> of(Settings settings, double noiseSigma) {
        String key = StreetKeys.INTERFERER.key();
        String text = settings.get(StreetKeys.INTERFERER);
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

    /** P*R x W. */
    ComplexMatrix heard(CodedRadar radar, RandomGenerator random) {
        int length = radar.samples();
        Complex[] signal = new Complex[radar.pulses().size() * length];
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
        List<Complex> across = radar.antennas().rxPositions().stream()
                .map(place -> Cycles.turn(nsf * place).times(rms / Math.sqrt(radar.real() ? 0.5 : 1)))
                .toList();
        return ComplexMatrix.of(radar.rows(), length, (row, l) -> {
            Complex value = signal[row / radar.activeReceivers() * length + l].times(across.get(radar.receiver(row)));
            return radar.real() ? new Complex(value.re(), 0) : value;
        });
    }
}
