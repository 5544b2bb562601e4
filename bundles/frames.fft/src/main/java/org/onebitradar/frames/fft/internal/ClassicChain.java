package org.onebitradar.frames.fft.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.api.Findings;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Cfar;
import org.onebitradar.numerics.Hann;
import org.onebitradar.numerics.LinearSamples;
import org.onebitradar.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** The chain of most FMCW radars: windows, a range-Doppler FFT, CFAR, one beam for each peak, and interpolation. */
@Component(service = {TargetEstimator.class, FrameEstimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as a FrameEstimator
public final class ClassicChain implements LegacyServices.ForFrames {
    private static final Setting<Double> FALSE_ALARM =
            Setting.number("false-alarm", 0.01, 1e-12, 0.5, "The chance that noise alone gives a point in a frame.");
    private static final Setting<Integer> MAX_TARGETS =
            Setting.integer("max-targets", 2000, 1, 20_000, "The most points to report; reaching it gives a warning.");
    private static final Setting<Integer> GUARD =
            Setting.integer("guard-cells", 2, 0, 64, "The cells each way that CFAR leaves out.");
    private static final Setting<Integer> TRAINING =
            Setting.integer("training-cells", 6, 1, 256, "The cells beyond the guard cells, over which CFAR averages.");

    /** Single precision leaves peaks of its own at this share of the highest. */
    private static final double ROUNDING = 1e-12;

    /** The variance of an interpolated peak's place under Hann windows, over the bound, as simulations give it. */
    private static final double WINDOW_LOSS = 6;

    /** The rms error of the parabola through a noise-free peak, in bins. */
    private static final double INTERPOLATION = 0.012;

    @Override
    public String name() {
        return "fft";
    }

    @Override
    public String summary() {
        return "The classic chain: Hann windows, a range-Doppler FFT, CFAR, beamforming and interpolated peaks.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FALSE_ALARM, MAX_TARGETS, GUARD, TRAINING);
    }

    @Override
    public Set<Class<? extends Sensor>> sensors() {
        return Set.of(FrameShape.class);
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.DOPPLER_DIVISION);
    }

    @Override
    public Findings estimate(Observation frame, OptionalInt targets, Settings settings, Progress progress) {
        FrameShape shape = frame.sensor(FrameShape.class);
        LinearSamples data = new LinearSamples(frame);
        RangeDoppler map = new RangeDoppler(shape, data, progress);
        Cfar cfar = new Cfar(map.power, shape.channels(), settings.get(GUARD), settings.get(TRAINING));
        if (cfar.cells() == 0) {
            throw new InputException("guard-cells: a frame of " + shape + " has no cells beyond them");
        }
        double factor = cfar.factor(settings.get(FALSE_ALARM) / (map.rows * map.columns));
        Beamformer beams = new Beamformer(shape.array());
        List<Scatterer> found = new ArrayList<>();
        DoubleStream.Builder floors = DoubleStream.builder();
        for (int row = 0; row < map.rows; row++) {
            for (int column = 0; column < map.columns; column++) {
                if (cfar.isPeak(row, column) && !shape.chirp().isMirrored((double) row / map.rows)) {
                    double floor = Math.max(ROUNDING, cfar.floor(row, column));
                    floors.add(floor);
                    if (map.power[row][column] > factor * floor) {
                        found.add(point(
                                shape,
                                map,
                                beams,
                                new int[] {row, column},
                                cfar.offset(row, column),
                                floor / shape.channels(),
                                data.unit));
                    }
                }
            }
        }
        double[] sorted = floors.build().sorted().toArray();
        List<String> warnings = new ArrayList<>();
        double power = found.stream()
                .mapToDouble(each -> Math.pow(each.magnitude(), 2))
                .sum();
        if (frame.readings().oneBit() && data.reach == 0) {
            warnings.add(
                    "The thresholds are all zero, so magnitudes are only relative, and strong points have harmonics.");
        } else if (frame.readings().oneBit()
                && !Dither.isUniform(frame.thresholds().orElseThrow())) {
            warnings.add(
                    "The thresholds are not uniform, so magnitudes are wrong, and weak points may be harmonics of strong ones; ml allows for that.");
        } else if (frame.readings().oneBit() && Math.sqrt(power) > 1.05 * data.reach) {
            warnings.add("The echo reaches beyond the thresholds, so magnitudes are too low, and weak points may be"
                    + " harmonics of strong ones; ml allows for that.");
        }
        if (frame.readings().lostShare() > 0) {
            warnings.add(
                    "Lost samples were taken as zeros, which gives strong points sidelobes that may pass for points; ml leaves them out.");
        }
        if (found.size() > settings.get(MAX_TARGETS)) {
            warnings.add("There are more points than the cap of " + settings.get(MAX_TARGETS) + "; raise max-targets.");
        }
        return Findings.of(found)
                .strongest(OptionalInt.of(settings.get(MAX_TARGETS)))
                .strongest(targets)
                .withNoiseSigma(
                        frame.readings().oneBit() || sorted.length == 0
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(data.unit
                                        * Math.sqrt(sorted[sorted.length / 2]
                                                / shape.channels()
                                                / map.noiseGain
                                                * Math.pow(frame.observedShare(), 2)
                                                / (1 - frame.readings().lostShare()))))
                .withWarnings(warnings);
    }

    private static Scatterer point(
            FrameShape shape,
            RangeDoppler map,
            Beamformer beams,
            int[] cell,
            double[] offset,
            double noise,
            double unit) {
        double beat = (cell[0] + offset[0]) / map.rows;
        double folded = Cycles.wrap((cell[1] + offset[1]) / map.columns);
        // With Doppler division, the speed is the one at which the transmitters' bands hold the echo.
        double doppler = IntStream.range(0, shape.span())
                .mapToObj(fold -> shape.span() * Cycles.wrap((folded + fold) / shape.span()))
                .max(Comparator.comparingDouble(trial ->
                        beams.best(map.snapshot(cell[0], cell[1], trial)).energy()))
                .orElseThrow();
        double[][] snapshot = map.snapshot(cell[0], cell[1], doppler);
        Beamformer.Lobe lobe = beams.best(snapshot);
        double response = Hann.response(shape.samples(), offset[0] / map.rows)
                * Hann.response(shape.loops(), offset[1] / map.columns);
        // The transforms count from the first sample, and a point's phase is that in the middle.
        double cycles = (cell[0] * (shape.samples() - 1.0) / map.rows
                        + (doppler - offset[1] / map.columns) * (shape.loops() - 1))
                / 2;
        Complex amplitude = beams.atOrigin(lobe.amplitude(), lobe.across(), lobe.up())
                .times(Complex.polar(unit / response, 2 * Math.PI * cycles));
        Scatterer point = shape.scatterer(beat, doppler, lobe.across(), lobe.up(), amplitude);
        double snr = lobe.energy() / noise;
        double place = WINDOW_LOSS * 1.5 / (Math.PI * Math.PI * 2.25 * snr) + INTERPOLATION * INTERPOLATION;
        double[][] spread = beams.inverseSpread();
        // What one direction leaves of the snapshot is another target or a fault, and disturbs the angle as noise does.
        double left = (Vectors.dot(snapshot, snapshot) - lobe.energy()) / Math.max(1, shape.channels() - 1);
        double angle = Math.max(noise, left - noise) / (2 * Math.PI * Math.PI * lobe.energy());
        double[][] covariance = {
            {place / Math.pow(shape.samples(), 2), 0, 0, 0},
            {0, place / Math.pow(shape.loops(), 2), 0, 0},
            {0, 0, angle * spread[0][0], angle * spread[0][1]},
            {0, 0, angle * spread[1][0], angle * spread[1][1]}
        };
        return point.withCovariance(shape.covariance(covariance))
                .withSnrDb(10 * Math.log10(snr))
                .withNdfStep(shape.span());
    }
}
