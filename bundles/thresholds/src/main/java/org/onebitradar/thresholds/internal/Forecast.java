package org.onebitradar.thresholds.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.PastObservation;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/**
 * What the receivers will get in the next capture.
 *
 * @param error the root mean square by which it is likely to be off
 * @param lost whether earlier forecasts were so far off that they told little
 */
record Forecast(ComplexMatrix echo, double error, boolean lost) {
    /** A target moves if it is this many standard errors from where it was. */
    private static final double MOVED = 4;

    /** A forecast that is off by this share of the signal gains nothing over fixed thresholds. */
    private static final double LOST = 0.7;

    /** From at least one earlier capture, newest first. */
    static Forecast of(List<PastObservation> past, CodedRadar radar) {
        Findings last = past.get(0).findings();
        ComplexMatrix echo = calibrated(radar, last).echo(targets(past, 0, radar));
        double[] misses = IntStream.range(0, past.size() - 1)
                .mapToDouble(i -> missed(past.subList(i, past.size()), radar))
                .toArray();
        // A jump spoils one forecast. Only what spoiled both of the last two is likely to spoil the next.
        double missed = misses.length < 2 ? 0 : Math.min(misses[0], misses[1]);
        double level = LOST * Math.hypot(echo.rms(), last.noiseSigma().orElse(0));
        return new Forecast(
                withOffsets(last.leakage(radar).addedTo(echo, radar), radar, last),
                Math.max(missed, echo.rms() * relativeError(last, past.get(0).slotsAgo(), radar)),
                2 * Arrays.stream(misses).filter(miss -> miss > level).count() > misses.length);
    }

    /** How far the newest capture's echo was from its own forecast, beyond what the standard errors of the time explain. */
    private static double missed(List<PastObservation> past, CodedRadar radar) {
        List<Scatterer> expected =
                targets(past.subList(1, past.size()), past.get(0).slotsAgo(), radar);
        ComplexMatrix echo = radar.echo(past.get(0).findings().scatterers());
        double explained = echo.rms()
                * relativeError(
                        past.get(1).findings(),
                        past.get(1).slotsAgo() - past.get(0).slotsAgo(),
                        radar);
        return Math.max(0, radar.echo(expected).minus(echo).rms() - 2 * explained);
    }

    /** The newest capture's targets in one that began some slots ago. Those that moved since the capture before go on moving. */
    private static List<Scatterer> targets(List<PastObservation> past, double slotsAgo, CodedRadar radar) {
        PastObservation last = past.get(0);
        double ahead = last.slotsAgo() - slotsAgo;
        List<Scatterer> steady = last.findings().scatterers().stream()
                .map(each -> each.after(ahead))
                .toList();
        double gap = past.size() < 2 ? 0 : past.get(1).slotsAgo() - last.slotsAgo();
        if (!(gap > 0)) {
            return steady;
        }
        return steady.stream()
                .map(target -> before(target, past.get(1).findings(), radar)
                        .map(earlier -> onward(target, earlier, ahead / gap, radar))
                        .orElse(target))
                .toList();
    }

    /** Where a target was, if that was within half a bin and noise cannot explain the change. */
    private static Optional<Scatterer> before(Scatterer target, Findings earlier, CodedRadar radar) {
        return earlier.scatterers().stream()
                .filter(other -> axes(target)
                        .allMatch(axis -> Math.abs(step(axis, target, other, radar)) < 0.5 * radar.bin(axis)))
                .findFirst()
                .filter(near -> axes(target)
                        .anyMatch(axis -> Math.abs(step(axis, target, near, radar))
                                > MOVED * Math.hypot(target.error(axis), near.error(axis))));
    }

    private static Scatterer onward(Scatterer target, Scatterer earlier, double steps, CodedRadar radar) {
        Scatterer moved = target;
        for (Quantity axis : axes(target).toList()) {
            moved = moved.with(axis, target.get(axis) + steps * step(axis, target, earlier, radar));
        }
        return radar.folded(moved);
    }

    private static Stream<Quantity> axes(Scatterer target) {
        return Quantity.COORDINATES.stream().filter(target::has);
    }

    private static double step(Quantity axis, Scatterer target, Scatterer earlier, CodedRadar radar) {
        return radar.difference(axis, target.get(axis), earlier.get(axis));
    }

    /** From the standard errors. That of the Doppler frequency counts for every slot since. */
    private static double relativeError(Findings last, double slotsAgo, CodedRadar radar) {
        double power = Double.MIN_NORMAL;
        double error = 0;
        for (Scatterer found : last.scatterers()) {
            double own = Math.pow(found.magnitude(), 2);
            double lever = Math.hypot(slotsAgo, radar.slots() / Math.sqrt(12));
            power += own;
            if (!found.covariance().parameters().isEmpty()) {
                error += Math.min(
                        own,
                        3 * Math.pow(found.error(Quantity.MAGNITUDE), 2)
                                + own * Math.pow(2 * Math.PI * found.error(Quantity.NDF) * lever, 2));
            }
        }
        return Math.sqrt(error / power);
    }

    private static CodedRadar calibrated(CodedRadar radar, Findings last) {
        for (Fault fault : last.faults()) {
            if (fault.details().get("tx_gains") instanceof List<?> tx
                    && fault.details().get("rx_gains") instanceof List<?> rx) {
                return radar.with(radar.antennas().withGains(Fault.complexes(tx), Fault.complexes(rx)));
            }
        }
        return radar;
    }

    private static ComplexMatrix withOffsets(ComplexMatrix echo, CodedRadar radar, Findings last) {
        Map<Integer, Complex> offsets = new HashMap<>();
        for (Fault fault : last.faults()) {
            if (fault.kind().equals(Fault.OFFSET)
                    && fault.details().get("re") instanceof Number re
                    && fault.details().get("im") instanceof Number im) {
                fault.receiver()
                        .ifPresent(receiver -> offsets.put(receiver, new Complex(re.doubleValue(), im.doubleValue())));
            }
        }
        return offsets.isEmpty()
                ? echo
                : ComplexMatrix.of(
                        echo.rows(),
                        echo.columns(),
                        (row, l) -> echo.get(row, l).plus(offsets.getOrDefault(radar.receiver(row), Complex.ZERO)));
    }
}
