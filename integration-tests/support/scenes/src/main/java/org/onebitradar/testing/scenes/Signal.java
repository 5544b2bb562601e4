package org.onebitradar.testing.scenes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Sensor;

/** A scene's echo, for a {@link Trouble} to change path by path or sample by sample. A frame's pulses are its chirps. */
final class Signal {
    /** A factor on the path from a transmitter by a target to a receiver. */
    interface PathFactor {
        Complex of(Scatterer target, int transmitter, int receiver, int slot);
    }

    interface SampleMap {
        Complex of(int row, int sample, Complex value);
    }

    /** From 0.1 to 1. */
    final double size;

    /** The number of the receiver or pulse that is hit, where only one is. */
    final int victim;

    final double rms;
    final int length;

    private final Scenario scene;
    private final Sensor sensor;
    private final ComplexMatrix clean;
    private final RandomGenerator random;
    private final Map<Integer, Complex> drawn = new HashMap<>();

    Signal(Scenario scene, long seed) {
        this.scene = scene;
        sensor = scene.sensor();
        length = sensor.extent().samples();
        clean = echo(scene.scatterers());
        random = Seeds.random(seed, "trouble");
        size = Math.pow(10, -random.nextDouble());
        victim = random.nextInt(
                sensor instanceof CodedRadar radar
                        ? radar.receivers()
                        : sensor.byPulse().receivers());
        rms = clean.rms();
    }

    private ComplexMatrix echo(List<Scatterer> targets) {
        return sensor.receive(targets, 0, Seeds.random(0, "")).toMatrix(length);
    }

    ComplexMatrix samples(SampleMap map) {
        return ComplexMatrix.of(clean.rows(), length, (row, l) -> map.of(row, l, clean.get(row, l)));
    }

    ComplexMatrix paths(PathFactor factor) {
        if (!(sensor instanceof CodedRadar radar)) {
            ComplexMatrix sum = clean.times(0);
            for (Scatterer target : scene.scatterers()) {
                ComplexMatrix own = echo(List.of(target));
                List<Complex> factors = IntStream.range(0, own.rows())
                        .mapToObj(row -> factor.of(target, transmitter(row), receiver(row), slot(row)))
                        .toList();
                sum = sum.plus(samples((row, l, value) -> own.get(row, l).times(factors.get(row))));
            }
            return sum;
        }
        Complex[][] cells = new Complex[clean.rows()][radar.transmitters()];
        for (int row = 0; row < cells.length; row++) {
            Arrays.fill(cells[row], Complex.ZERO);
            for (int m : radar.pulses().get(pulse(row)).transmitters()) {
                for (Scatterer target : scene.scatterers()) {
                    double cycles =
                            target.nsf() * radar.antennas().position(m, receiver(row)) + target.ndf() * slot(row);
                    cells[row][m] = cells[row][m].plus(target.amplitude()
                            .times(Complex.polar(1, 2 * Math.PI * cycles))
                            .times(factor.of(target, m, receiver(row), slot(row))));
                }
            }
        }
        return samples((row, l, value) -> sent(row, l, m -> cells[row][m]));
    }

    /** The sum of the pulse's waveforms, each with a weight. A chirp that comes back at once is a constant. */
    Complex sent(int row, int sample, IntFunction<Complex> weight) {
        return sensor instanceof CodedRadar radar
                ? radar.pulses().get(pulse(row)).transmitters().stream()
                        .map(m -> weight.apply(m).times(radar.codes().get(m, sample)))
                        .reduce(Complex.ZERO, Complex::plus)
                : weight.apply(transmitter(row));
    }

    /** The clean echo, and zero outside the pulse. */
    Complex echo(int row, int sample) {
        return sample < 0 || sample >= length ? Complex.ZERO : clean.get(row, sample);
    }

    /** A unit Gaussian that is the same whenever its key is. */
    Complex draw(int key) {
        return drawn.computeIfAbsent(key, unused -> noise(1));
    }

    Complex noise(double sigma) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(sigma / Math.sqrt(2));
    }

    int pulse(int row) {
        return row / sensor.byPulse().receivers();
    }

    int slot(int row) {
        return sensor instanceof CodedRadar radar
                ? radar.pulses().get(pulse(row)).slot()
                : pulse(row);
    }

    int receiver(int row) {
        return sensor.receiver(row);
    }

    private int transmitter(int row) {
        return pulse(row) % ((FrameShape) sensor).turns();
    }

    int number(Scatterer target) {
        return scene.scatterers().indexOf(target);
    }

    /** From -1 to 1 over the slots. */
    double along(int slot) {
        return 2.0
                        * slot
                        / (sensor instanceof CodedRadar radar
                                ? radar.slots()
                                : sensor.byPulse().pulses())
                - 1;
    }

    /** From -1 to 1 over the array. */
    double across(int transmitter, int receiver) {
        double position = sensor instanceof CodedRadar radar
                ? radar.antennas().position(transmitter, receiver)
                : transmitter * sensor.byPulse().receivers() + receiver;
        return 2 * position * sensor.bin(Quantity.NSF) - 1;
    }
}
