package org.onebitradar.testing.scenes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Target;

/** A scene's echo, for a {@link Trouble} to change path by path or sample by sample. */
final class Signal {
    /** A factor on the path from a transmitter by a target to a receiver. */
    interface PathFactor {
        Complex of(Target target, int transmitter, int receiver, int slot);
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

    private final Scene scene;
    private final Schedule schedule;
    private final ComplexMatrix clean;
    private final RandomGenerator random;
    private final Map<Integer, Complex> drawn = new HashMap<>();

    Signal(Scene scene, long seed) {
        this.scene = scene;
        schedule = scene.radar().schedule();
        clean = scene.illumination().echo();
        random = Seeds.random(seed, "trouble");
        size = Math.pow(10, -random.nextDouble());
        victim = random.nextInt(schedule.receivers());
        rms = clean.rms();
        length = clean.columns();
    }

    ComplexMatrix samples(SampleMap map) {
        return ComplexMatrix.of(clean.rows(), length, (row, l) -> map.of(row, l, clean.get(row, l)));
    }

    ComplexMatrix paths(PathFactor factor) {
        Complex[][] cells = new Complex[clean.rows()][schedule.transmitters()];
        for (int row = 0; row < cells.length; row++) {
            Arrays.fill(cells[row], Complex.ZERO);
            for (int m : schedule.pulses().get(pulse(row)).transmitters()) {
                for (Target target : scene.targets()) {
                    double cycles =
                            target.nsf() * schedule.antennas().position(m, receiver(row)) + target.ndf() * slot(row);
                    cells[row][m] = cells[row][m].plus(target.amplitude()
                            .times(Complex.polar(1, 2 * Math.PI * cycles))
                            .times(factor.of(target, m, receiver(row), slot(row))));
                }
            }
        }
        return samples((row, l, value) -> sent(row, l, m -> cells[row][m]));
    }

    /** The sum of the pulse's waveforms, each with a weight. */
    Complex sent(int row, int sample, IntFunction<Complex> weight) {
        return schedule.pulses().get(pulse(row)).transmitters().stream()
                .map(m -> weight.apply(m).times(scene.radar().waveforms().get(m, sample)))
                .reduce(Complex.ZERO, Complex::plus);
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
        return row / schedule.activeReceivers();
    }

    int slot(int row) {
        return schedule.pulses().get(pulse(row)).slot();
    }

    int receiver(int row) {
        return schedule.pulses().get(pulse(row)).receivers().get(row % schedule.activeReceivers());
    }

    int number(Target target) {
        return scene.targets().indexOf(target);
    }

    /** From -1 to 1 over the slots. */
    double along(int slot) {
        return 2.0 * slot / schedule.slots() - 1;
    }

    /** From -1 to 1 over the array. */
    double across(int transmitter, int receiver) {
        return 2
                        * schedule.antennas().position(transmitter, receiver)
                        / schedule.antennas().aperture()
                - 1;
    }
}
