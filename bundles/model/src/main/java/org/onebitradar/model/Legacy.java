package org.onebitradar.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Between the values of the first two releases and today's. The released types keep working through these methods alone, and a program may
 * use them to move over a piece at a time.
 */
@SuppressWarnings("deprecation")
public final class Legacy {
    private Legacy() {}

    public static CodedRadar coded(Radar radar) {
        return CodedRadar.of(radar.codes(), radar.schedule())
                .with(radar.window())
                .withTiming(radar.timing());
    }

    /** Whether a {@link Radar} or a {@link FrameShape} of those releases can say all that this sensor does. */
    public static boolean fits(Sensor sensor) {
        return !(sensor instanceof CodedRadar radar)
                || (radar.oversampling() == 1
                        && radar.samplesPerSlot().isEmpty()
                        && radar.txCodes().isEmpty()
                        && !radar.real()
                        && radar.repeats() == 1
                        && radar.maxDelay().isEmpty()
                        && radar.rangeWalk() == 0
                        && !radar.antennas().hasHeights());
    }

    /** The nearest {@link Radar}. It has the right shape, but gives the right echo only if the radar {@link #fits}. */
    public static Radar radar(CodedRadar radar) {
        ComplexMatrix sampled = radar.waveforms(0);
        return new Radar(
                        ComplexMatrix.of(sampled.rows(), radar.window().codeLength(), sampled::get),
                        new Schedule(radar.transmitters(), radar.receivers(), radar.slots(), radar.pulses())
                                .with(radar.antennas()),
                        radar.timing())
                .with(radar.window());
    }

    public static Observation observation(Capture capture) {
        CodedRadar radar = coded(capture.radar());
        if (capture instanceof Capture.OneBit bits) {
            return Observation.of(
                            radar,
                            Readings.ofSigns(radar, bits.signs().entries()),
                            thresholds(radar, bits.thresholds()))
                    .withNoiseSigma(capture.noiseSigma());
        }
        Capture.HighBit high = (Capture.HighBit) capture;
        if (high.converter().isEmpty()) {
            return Observation.of(radar, Readings.ofSamples(high.samples())).withNoiseSigma(capture.noiseSigma());
        }
        Converter converter = high.converter().get();
        Readings levels =
                Readings.ofLevels(radar, converter.convert(high.samples()).entries(), converter.levels());
        return converter
                .thresholds()
                .map(given -> Observation.of(radar, levels, thresholds(radar, given)))
                .orElseGet(() -> Observation.of(radar, levels))
                .withNoiseSigma(capture.noiseSigma());
    }

    private static Thresholds thresholds(CodedRadar radar, ComplexMatrix values) {
        return Thresholds.of(radar.extent(), values.entries());
    }

    /**
     * An observation of a coded radar as matrices.
     *
     * @throws InputException if a capture would misstate it
     */
    public static Capture capture(Observation observation) {
        if (observation.readings().lostShare() > 0) {
            throw new InputException(
                    "some samples are missing (NaN) or lost, and whatever takes a Capture, as anm, memp and older plug-ins do, would read"
                            + " them as zeros; use the estimator ml or fft, or take this one as an Observation");
        }
        if (!fits(observation.sensor())) {
            throw new InputException(
                    "a Capture has no room for heights, outer codes, a chip shape, real samples, repeats, max_delay, range_walk, or Doppler within"
                            + " the pulse; take this one as an Observation");
        }
        return nearestCapture(observation);
    }

    /** The same on the nearest {@linkplain #radar radar}. Real signs get +1 for their imaginary parts. */
    public static Capture nearestCapture(Observation observation) {
        Radar radar = radar(observation.sensor(CodedRadar.class));
        Readings readings = observation.readings();
        ComplexMatrix values = readings.toMatrix(radar.samples());
        Optional<ComplexMatrix> thresholds = observation.thresholds().map(all -> all.toMatrix(radar.samples()));
        if (readings.areSigns()) {
            return new Capture.OneBit(
                    radar,
                    observation.sensor().real() || readings.repeats() > 1
                            ? Quantizer.signs(values, values.times(0))
                            : values,
                    thresholds.orElseThrow(),
                    observation.noiseSigma());
        }
        return readings.converter()
                .map(levels -> Capture.HighBit.of(
                        radar, new Converter(levels.levels(), thresholds), values, observation.noiseSigma()))
                .orElseGet(() -> new Capture.HighBit(radar, values, observation.noiseSigma()));
    }

    public static Observation observation(Frame frame) {
        return frame.observation;
    }

    public static Frame frame(Observation observation) {
        return new Frame(
                observation.withUnknownNoise(),
                samples(observation.readings().values()),
                observation
                        .thresholds()
                        .map(all -> samples(all.storedValues().size() == all.size() ? all.storedValues() : all)));
    }

    private static Samples samples(Series values) {
        return values instanceof Samples floats ? floats : Samples.of(values.size(), values::get);
    }

    /** With the delays and their errors that a {@link Delayed} list has. */
    public static List<Scatterer> scatterers(List<Target> targets) {
        List<Scatterer> all = new ArrayList<>();
        for (Target target : targets) {
            Scatterer plain = Scatterer.of(target.nsf(), target.ndf(), target.amplitude());
            Scatterer late =
                    Delayed.delays(targets).isEmpty() ? plain : plain.withDelay(Delayed.delay(targets, all.size()));
            all.add(
                    Delayed.errors(targets).isEmpty()
                            ? late
                            : late.withCovariance(Covariance.ofErrors(Map.of(
                                    Quantity.DELAY, Delayed.errors(targets).get(all.size())))));
        }
        return List.copyOf(all);
    }

    /** A {@link Delayed} list, if they all have delays. */
    public static List<Target> targets(List<Scatterer> scatterers) {
        boolean late = scatterers.stream().allMatch(each -> each.has(Quantity.DELAY));
        boolean told = scatterers.stream()
                .allMatch(each -> each.covariance().parameters().contains(Quantity.DELAY));
        return Delayed.of(
                scatterers.stream()
                        .map(each -> new Target(each.nsf(), each.ndf(), each.amplitude()))
                        .toList(),
                scatterers.stream()
                        .filter(each -> late)
                        .map(each -> each.get(Quantity.DELAY))
                        .toList(),
                scatterers.stream()
                        .filter(each -> told)
                        .map(each -> each.error(Quantity.DELAY))
                        .toList());
    }

    public static List<Scatterer> scatterers(List<Point> points, FrameShape shape) {
        return points.stream().map(point -> scatterer(point, shape)).toList();
    }

    public static Scatterer scatterer(Point point, FrameShape shape) {
        return shape.scattererAt(
                point.range(), point.velocity(), point.azimuth(), point.elevation(), point.amplitude());
    }

    /** With the covariance that gives these errors back. */
    public static Scatterer scatterer(Point point, Point.Errors errors, FrameShape shape) {
        Scatterer plain = scatterer(point, shape);
        double across = plain.level() * deviation(plain.sine(Quantity.AZIMUTH), errors.azimuth()) / 2;
        double upward = Math.pow(deviation(plain.sine(Quantity.ELEVATION), errors.elevation()) / 2, 2);
        double shared = Double.isFinite(upward) ? -plain.tilt() * upward : 0;
        double[] variances = {
            across * across - plain.tilt() * shared,
            upward,
            Math.pow(errors.velocity() / shape.velocity(1), 2),
            Math.pow(errors.range() / shape.rangeBin(), 2)
        };
        return plain.withCovariance(
                Covariance.of(Quantity.COORDINATES, (i, j) -> i.equals(j) ? variances[i] : i + j == 1 ? shared : 0));
    }

    // The standard error of a sine whose angle has this one, by bisection of its logarithm.
    private static double deviation(double sine, double degrees) {
        if (!(degrees > 0 && degrees <= 90)) {
            return degrees == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double low = 1e-20;
        double high = 2;
        for (int step = 0; step < 64; step++) {
            double middle = Math.sqrt(low * high);
            boolean narrow = Scatterer.halfWidth(sine, middle) < degrees;
            low = narrow ? middle : low;
            high = narrow ? high : middle;
        }
        return high;
    }

    public static List<Point> points(List<Scatterer> scatterers, FrameShape shape) {
        return scatterers.stream().map(each -> point(each, shape)).toList();
    }

    public static Point point(Scatterer scatterer, FrameShape shape) {
        return new Point(
                shape.value(Quantity.RANGE, scatterer),
                shape.value(Quantity.VELOCITY, scatterer),
                scatterer.get(Quantity.AZIMUTH),
                scatterer.get(Quantity.ELEVATION),
                scatterer.amplitude());
    }

    public static Point.Errors errors(Scatterer scatterer, FrameShape shape) {
        return new Point.Errors(
                shape.error(Quantity.RANGE, scatterer),
                shape.error(Quantity.VELOCITY, scatterer),
                scatterer.error(Quantity.AZIMUTH),
                scatterer.error(Quantity.ELEVATION));
    }

    public static Recorded recorded(Recording recording) {
        return Recorded.of(observation(recording.capture()), recording.truth().map(Legacy::scatterers));
    }

    public static Recording recording(Recorded recorded) {
        return new Recording(capture(recorded.observation()), recorded.truth().map(Legacy::targets));
    }

    public static Scenario scenario(Scene scene) {
        return Scenario.of(coded(scene.radar()), scatterers(scene.targets()), scene.noiseSigma());
    }

    public static Scenario scenario(FrameScene scene) {
        return Scenario.of(scene.shape(), scatterers(scene.points(), scene.shape()), scene.noiseSigma());
    }

    /**
     * That of a coded radar.
     *
     * @throws InputException if a scene would misstate it
     */
    public static Scene scene(Scenario scenario) {
        if (!scenario.background().isEmpty()) {
            throw new InputException("leakage and clutter: a Scene has no room for them; use a Scenario");
        }
        if (!(scenario.sensor() instanceof CodedRadar radar && fits(radar))) {
            throw new InputException("a Scene has no room for all that this radar has; take it as a Scenario");
        }
        return new Scene(radar(radar), targets(scenario.scatterers()), scenario.noiseSigma());
    }
}
