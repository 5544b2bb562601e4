package org.onebitradar.thresholds.internal;

import java.util.List;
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
    private static final Setting<Double> STEP = Setting.number(
            "step",
            0.25,
            1e-6,
            1e6,
            "The step, in sigmas, or in rms of the signal where the noise level is not known.");

    /** It settles with steps that shrink by this in each pulse, and then with its own for so many more. */
    private static final double SHRINKING = 0.85;

    private static final int RESTING = 24;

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
        double fullScale = acquisition.range().fullScale();
        double sigma = acquisition.noiseSigma().orElse(0);
        double wanted = settings.get(STEP) * (sigma > 0 ? sigma : acquisition.rms());
        double grain = acquisition.hardware().step(fullScale, acquisition::rms);
        // Each count then moves a threshold by a whole number of the DAC's steps, unless that would be far too much.
        int repeats = acquisition.sensor().repeats();
        double least = grain * repeats < 2 * wanted ? grain * repeats : grain;
        Loop loop = new Loop(acquisition, grain > 0 ? least * Math.max(1, Math.rint(wanted / least)) : wanted);
        while (loop.rested < RESTING) {
            loop.follow(acquisition.earlierDwell(loop::run));
        }
        return loop.run(acquisition);
    }

    /** The accumulators of one capture. They hold the DAC's own levels, so that the stored thresholds follow from the bits alone. */
    private static final class Loop {
        private final DoubleUnaryOperator dac;
        private final double step;
        private double stride;
        private int rested;
        private ComplexMatrix levels;

        Loop(Acquisition acquisition, double step) {
            this.step = step;
            dac = acquisition.hardware().rounding(acquisition.range().fullScale(), acquisition::rms);
            stride = Math.max(step, acquisition.range().fullScale() / 3);
            levels = acquisition.fill((receiver, sample) -> Complex.ZERO);
        }

        Sequence run(Acquisition dwell) {
            return pulse -> {
                dwell.soFar().ifPresent(this::follow);
                return levels;
            };
        }

        void follow(Observation bits) {
            ComplexMatrix before = levels;
            int first = bits.readings().size() - before.rows() * before.columns();
            levels = ComplexMatrix.of(before.rows(), before.columns(), (r, l) -> {
                Complex next = before.get(r, l)
                        .plus(bits.readings()
                                .get(first + r * before.columns() + l)
                                .times(stride / bits.readings().repeats()));
                return new Complex(dac.applyAsDouble(next.re()), dac.applyAsDouble(next.im()));
            });
            rested += stride == step || step == 0 ? 1 : 0;
            stride = Math.max(step, SHRINKING * stride);
        }
    }
}
