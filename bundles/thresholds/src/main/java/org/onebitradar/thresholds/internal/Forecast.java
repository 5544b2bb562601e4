package org.onebitradar.thresholds.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.api.Detection;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Fault;
import org.onebitradar.api.PastCapture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Target;

/**
 * What the receivers will get in the next capture.
 *
 * @param error the root mean square by which it is likely to be off
 */
record Forecast(ComplexMatrix echo, double error) {
    /** A target moves if it is this many standard errors from where it was. */
    private static final double MOVED = 4;

    /** From at least one earlier capture, newest first. */
    static Forecast of(List<PastCapture> past, Radar radar) {
        Estimate last = past.get(0).estimate();
        ComplexMatrix echo = calibrated(radar, last).echo(targets(past, 0, radar));
        // A jump spoils one forecast. Only what spoiled both of the last two is likely to spoil the next.
        double missed =
                past.size() < 3 ? 0 : Math.min(missed(past, radar), missed(past.subList(1, past.size()), radar));
        return new Forecast(
                withOffsets(echo, radar.schedule(), last),
                Math.max(missed, echo.rms() * relativeError(last, past.get(0).slotsAgo(), radar.schedule())));
    }

    /** How far the newest capture's echo was from its own forecast, beyond what the standard errors of the time explain. */
    private static double missed(List<PastCapture> past, Radar radar) {
        List<Target> expected =
                targets(past.subList(1, past.size()), past.get(0).slotsAgo(), radar);
        ComplexMatrix echo = radar.echo(past.get(0).estimate().targets());
        double explained = echo.rms()
                * relativeError(
                        past.get(1).estimate(),
                        past.get(1).slotsAgo() - past.get(0).slotsAgo(),
                        radar.schedule());
        return Math.max(0, radar.echo(expected).minus(echo).rms() - 2 * explained);
    }

    /** The newest capture's targets in one that began some slots ago. Those that moved since the capture before go on moving. */
    private static List<Target> targets(List<PastCapture> past, double slotsAgo, Radar radar) {
        PastCapture last = past.get(0);
        double ahead = last.slotsAgo() - slotsAgo;
        List<Target> steady = Target.after(last.estimate().targets(), ahead);
        double gap = past.size() < 2 ? 0 : past.get(1).slotsAgo() - last.slotsAgo();
        if (!(gap > 0)) {
            return steady;
        }
        List<Target> targets = new ArrayList<>(steady);
        List<Double> delays = new ArrayList<>(Delayed.delays(steady));
        for (int k = 0; k < targets.size(); k++) {
            Optional<double[]> step = step(last.estimate(), k, past.get(1).estimate(), radar);
            if (step.isPresent()) {
                Target target = steady.get(k);
                targets.set(
                        k,
                        new Target(
                                target.nsf() + step.get()[0] * ahead / gap,
                                target.ndf() + step.get()[1] * ahead / gap,
                                target.amplitude()));
                if (!delays.isEmpty()) {
                    delays.set(k, delays.get(k) + step.get()[2] * ahead / gap);
                }
            }
        }
        return Delayed.of(targets, delays);
    }

    /** A target's change of NSF, NDF and delay, if it was within half a bin before and noise cannot explain the change. */
    private static Optional<double[]> step(Estimate now, int k, Estimate before, Radar radar) {
        Target target = now.detections().get(k).target();
        double[] bins = {
            radar.schedule().antennas().aperture(), radar.schedule().slots(), 1
        };
        for (int e = 0; e < before.detections().size(); e++) {
            Target earlier = before.detections().get(e).target();
            double[] step = {
                Target.wrap(target.nsf() - earlier.nsf()),
                Target.wrap(target.ndf() - earlier.ndf()),
                radar.window().difference(Delayed.delay(now.detections(), k), Delayed.delay(before.detections(), e))
            };
            double[] errors = errors(now, k);
            double[] earlierErrors = errors(before, e);
            if (IntStream.range(0, 3).allMatch(i -> Math.abs(step[i]) * bins[i] < 0.5)) {
                return Optional.of(step)
                        .filter(near -> IntStream.range(0, 3)
                                .anyMatch(i -> Math.abs(near[i]) > MOVED * Math.hypot(errors[i], earlierErrors[i])));
            }
        }
        return Optional.empty();
    }

    private static double[] errors(Estimate estimate, int k) {
        Optional<Detection.StandardErrors> errors = estimate.detections().get(k).errors();
        double none = Double.POSITIVE_INFINITY;
        return new double[] {
            errors.map(Detection.StandardErrors::nsf).orElse(none),
            errors.map(Detection.StandardErrors::ndf).orElse(none),
            estimate.delayErrors().isEmpty() ? none : estimate.delayErrors().get(k)
        };
    }

    /** From the standard errors. That of the Doppler frequency counts for every slot since. */
    private static double relativeError(Estimate last, double slotsAgo, Schedule schedule) {
        double power = Double.MIN_NORMAL;
        double error = 0;
        for (Detection found : last.detections()) {
            double own = Math.pow(found.target().magnitude(), 2);
            double lever = Math.hypot(slotsAgo, schedule.slots() / Math.sqrt(12));
            power += own;
            error += found.errors()
                    .map(errors -> Math.min(
                            own,
                            3 * Math.pow(errors.magnitude(), 2)
                                    + own * Math.pow(2 * Math.PI * errors.ndf() * lever, 2)))
                    .filter(Double::isFinite)
                    .orElse(0.0);
        }
        return Math.sqrt(error / power);
    }

    private static Radar calibrated(Radar radar, Estimate last) {
        for (Fault fault : last.faults()) {
            if (fault.details().get("tx_gains") instanceof List<?> tx
                    && fault.details().get("rx_gains") instanceof List<?> rx) {
                return radar.with(radar.schedule().antennas().withGains(gains(tx), gains(rx)));
            }
        }
        return radar;
    }

    private static List<Complex> gains(List<?> pairs) {
        return pairs.stream()
                .map(pair -> new Complex(
                        ((Number) ((List<?>) pair).get(0)).doubleValue(),
                        ((Number) ((List<?>) pair).get(1)).doubleValue()))
                .toList();
    }

    private static ComplexMatrix withOffsets(ComplexMatrix echo, Schedule schedule, Estimate last) {
        Map<Integer, Complex> offsets = new HashMap<>();
        for (Fault fault : last.faults()) {
            if (fault.kind().equals(Fault.OFFSET)
                    && fault.details().get("re") instanceof Number re
                    && fault.details().get("im") instanceof Number im) {
                fault.receiver()
                        .ifPresent(receiver -> offsets.put(receiver, new Complex(re.doubleValue(), im.doubleValue())));
            }
        }
        int active = schedule.activeReceivers();
        return offsets.isEmpty()
                ? echo
                : ComplexMatrix.of(
                        echo.rows(),
                        echo.columns(),
                        (row, l) -> echo.get(row, l)
                                .plus(offsets.getOrDefault(
                                        schedule.pulses()
                                                .get(row / active)
                                                .receivers()
                                                .get(row % active),
                                        Complex.ZERO)));
    }
}
