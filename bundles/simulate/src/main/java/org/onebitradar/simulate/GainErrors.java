package org.onebitradar.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Seeds;

/** How far the antennas' gains are from the stated ones. */
record GainErrors(Settings settings, long seed) {
    static boolean any(Settings settings, int receivers) {
        return settings.get(FaultKeys.GAIN_ERROR) > 0
                || settings.get(FaultKeys.PHASE_ERROR) > 0
                || !FaultKeys.receivers(settings, FaultKeys.INVERTED, receivers).isEmpty();
    }

    /** The antennas as they are. */
    Antennas actual(Antennas stated) {
        return stated.withGains(
                withErrors(stated.txGains(), stated.txPositions(), "tx"),
                ofReceivers(stated.rxGains(), stated.rxPositions()));
    }

    /** The same for a frame, whose channels each have the errors of their transmitter and their receiver. */
    FrameShape actual(FrameShape stated) {
        List<Double> places = Receivers.of(stated).positions();
        int count = places.size();
        if (!any(settings, count)) {
            return stated;
        }
        List<ArrayGeometry.Channel> channels = stated.array().channels();
        // With Doppler division, idle bands follow the transmitters' channels.
        int senders = stated.span() > 1 ? stated.phaseSteps().size() : channels.size() / count;
        Complex one = new Complex(1, 0);
        List<Complex> tx = withErrors(
                Collections.nCopies(senders, one),
                IntStream.range(0, senders)
                        .mapToObj(m -> channels.get(m * count).across())
                        .toList(),
                "tx");
        List<Complex> rx = ofReceivers(Collections.nCopies(count, one), places);
        return stated.withGains(IntStream.range(0, channels.size())
                .mapToObj(c -> channels.get(c)
                        .gain()
                        .times(tx.get(c / count % senders))
                        .times(rx.get(c % count)))
                .toList());
    }

    private List<Complex> ofReceivers(List<Complex> gains, List<Double> positions) {
        List<Complex> rx = withErrors(gains, positions, "rx");
        for (int receiver : FaultKeys.receivers(settings, FaultKeys.INVERTED, rx.size())) {
            rx.set(receiver, rx.get(receiver).times(-1));
        }
        return rx;
    }

    // A common factor looks like the targets' amplitudes, and a slope of phase like their angles. No estimator can
    // tell either, so both are taken out.
    private List<Complex> withErrors(List<Complex> gains, List<Double> positions, String kind) {
        double[] levels = draw(gains.size(), settings.get(FaultKeys.GAIN_ERROR), kind + " gain errors");
        double[] phases =
                draw(gains.size(), Math.toRadians(settings.get(FaultKeys.PHASE_ERROR)), kind + " phase errors");
        double[] places = centred(positions.stream().mapToDouble(place -> place).toArray());
        double spread = dot(places, places);
        double slope = spread > 0 ? dot(places, phases) / spread : 0;
        List<Complex> actual = new ArrayList<>();
        for (int i = 0; i < levels.length; i++) {
            double phase = phases[i] - slope * places[i];
            actual.add(
                    levels[i] == 0 && phase == 0
                            ? gains.get(i)
                            : gains.get(i).times(Complex.polar(Math.exp(levels[i]), phase)));
        }
        return actual;
    }

    private double[] draw(int count, double spread, String purpose) {
        RandomGenerator random = Seeds.random(seed, purpose);
        return centred(DoubleStream.generate(() -> spread * random.nextGaussian())
                .limit(count)
                .toArray());
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }
}
