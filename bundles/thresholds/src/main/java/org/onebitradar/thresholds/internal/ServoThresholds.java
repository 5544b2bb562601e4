package org.onebitradar.thresholds.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.osgi.service.component.annotations.Component;

/** Each receiver has an accumulator for each sample of a pulse, which steps toward its last bit. So it follows whatever stands still. */
@Component
public final class ServoThresholds implements ThresholdStrategy {
    private static final Setting<OptionalDouble> STEP = Setting.automatic(
            "step",
            1e-6,
            1e6,
            "The step, in sigmas, or in rms of the signal where the noise level is not known. By default the servo finds it while it settles.");

    /** It settles with steps that shrink by this in each pulse, and then with its own for so many more. */
    private static final double SHRINKING = 0.85;

    private static final int RESTING = 24;

    /** To find its step it hunts for so many pulses, and takes the mean over the last of them. */
    private static final int HUNTING = 72;

    private static final int AVERAGED = 16;

    /** It finds no step under this many sigmas, times the root of the repeats. A smaller one gains under 0.1 dB, and is slow to follow a change. */
    private static final double LEAST = 0.12;

    @Override
    public String name() {
        return "servo";
    }

    @Override
    public String summary() {
        return "Each threshold steps toward its last bit, and so cancels leakage and still clutter. It starts settled.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(STEP);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        Loop loop = new Loop(acquisition, settings.get(STEP));
        while (loop.rested < RESTING) {
            loop.follow(acquisition.earlierDwell(loop::run));
        }
        return loop.run(acquisition);
    }

    /** The accumulators of one capture. They hold the DAC's own levels, so that the stored thresholds follow from the bits alone. */
    private static final class Loop {
        private final DoubleUnaryOperator dac;
        private final double grain;
        private final int repeats;
        private final double widest;
        private double step;
        private double stride;
        private int hunts;
        private double logStrides;
        private int rested;
        private ComplexMatrix levels;
        private ComplexMatrix lastBits;

        Loop(Acquisition acquisition, OptionalDouble given) {
            double fullScale = acquisition.range().fullScale();
            double sigma = acquisition.noiseSigma().orElse(0);
            dac = acquisition.hardware().rounding(fullScale, acquisition::rms);
            grain = acquisition.hardware().step(fullScale, acquisition::rms);
            repeats = acquisition.sensor().repeats();
            step = playable(given.orElse(LEAST * Math.sqrt(repeats)) * (sigma > 0 ? sigma : acquisition.rms()));
            hunts = given.isPresent() || step == 0 ? 0 : HUNTING;
            widest = Math.max(step, fullScale / 3);
            stride = widest;
            levels = acquisition.fill((receiver, sample) -> Complex.ZERO);
            lastBits = levels;
        }

        // Each count then moves a threshold by a whole number of the DAC's steps, unless that would be far too much.
        private double playable(double wanted) {
            double least = grain * repeats < 2 * wanted ? grain * repeats : grain;
            return grain > 0 ? least * Math.max(1, Math.rint(wanted / least)) : wanted;
        }

        Sequence run(Acquisition dwell) {
            return pulse -> {
                dwell.soFar().ifPresent(this::follow);
                return levels;
            };
        }

        void follow(Observation dwell) {
            ComplexMatrix before = levels;
            int first = dwell.readings().size() - before.rows() * before.columns();
            ComplexMatrix bits = ComplexMatrix.of(
                    before.rows(), before.columns(), (r, l) -> dwell.readings().get(first + r * before.columns() + l));
            levels = ComplexMatrix.of(before.rows(), before.columns(), (r, l) -> {
                Complex next = before.get(r, l).plus(bits.get(r, l).times(stride / repeats));
                return new Complex(dac.applyAsDouble(next.re()), dac.applyAsDouble(next.im()));
            });
            if (hunts > 0) {
                hunt(bits);
            } else {
                rested += stride == step || step == 0 ? 1 : 0;
                stride = Math.max(step, SHRINKING * stride);
            }
        }

        // The best step leaves each bit unlike and like the one before equally often. Bits that repeat show a loop that
        // lags.
        private void hunt(ComplexMatrix bits) {
            boolean lags = bits.plus(lastBits).norm() > bits.minus(lastBits).norm();
            lastBits = bits;
            stride = Math.min(widest, Math.max(step, lags ? stride / SHRINKING : stride * SHRINKING));
            hunts--;
            logStrides += hunts < AVERAGED ? Math.log(stride) : 0;
            step = hunts == 0 ? playable(Math.exp(logStrides / AVERAGED)) : step;
        }
    }
}
