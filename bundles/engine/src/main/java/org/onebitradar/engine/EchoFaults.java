package org.onebitradar.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;

/** The faults that act before the receivers: antennas that are not as stated, and targets that are not steady. */
record EchoFaults(Settings settings, long seed) {
    /** The antennas as they are. */
    Antennas actual(Antennas stated) {
        List<Complex> tx = withErrors(stated.txGains(), stated.txPositions(), "tx");
        List<Complex> rx = withErrors(stated.rxGains(), stated.rxPositions(), "rx");
        for (int receiver : FaultKeys.receivers(settings, FaultKeys.INVERTED, rx.size())) {
            rx.set(receiver, rx.get(receiver).times(-1));
        }
        return stated.withGains(tx, rx);
    }

    boolean changeGains(int receivers) {
        return settings.get(FaultKeys.GAIN_ERROR) > 0
                || settings.get(FaultKeys.PHASE_ERROR) > 0
                || !FaultKeys.receivers(settings, FaultKeys.INVERTED, receivers).isEmpty();
    }

    /** With the targets' fluctuation, and with the background. */
    Signal signal(Scenario scene) {
        CodedRadar radar = (CodedRadar) scene.sensor();
        double spread = settings.get(FaultKeys.FLUCTUATION) / Math.sqrt(2);
        if (spread == 0) {
            return new Signal(
                    radar,
                    scene.background().addedTo(radar.echo(scene.scatterers()), radar),
                    OptionalDouble.of(scene.noiseSigma()));
        }
        RandomGenerator random = Seeds.random(seed, "fluctuation");
        ComplexMatrix echo = ComplexMatrix.zeros(radar.rows(), radar.samples());
        for (int k = 0; k < scene.scatterers().size(); k++) {
            ComplexMatrix steady =
                    radar.withRealSamples(false).echo(scene.scatterers().subList(k, k + 1));
            ComplexMatrix factors = ComplexMatrix.of(
                    1,
                    radar.slots(),
                    (n, q) -> new Complex(1 + spread * random.nextGaussian(), spread * random.nextGaussian()));
            echo = echo.plus(ComplexMatrix.of(
                    echo.rows(),
                    echo.columns(),
                    (row, l) -> steady.get(row, l)
                            .times(factors.get(
                                    0,
                                    radar.pulses()
                                            .get(row / radar.activeReceivers())
                                            .slot()))));
        }
        ComplexMatrix heard = radar.real()
                ? ComplexMatrix.of(
                        echo.rows(),
                        echo.columns(),
                        echo.realParts(),
                        new double[radar.extent().size()])
                : echo;
        return new Signal(radar, scene.background().addedTo(heard, radar), OptionalDouble.of(scene.noiseSigma()));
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
