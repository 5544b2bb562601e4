package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Words;
import org.onebitradar.model.Complex;

/** Names antennas whose gains are off. */
public final class GainFaults {
    /** One whose gain is farther than this from 1 is named by itself. */
    static final double FAR_OFF = 0.5;

    /** An antenna with less than this share of the others' gain is dead. */
    static final double DEAD = 0.1;

    /** The rise in log-likelihood from which a receiver that was left out counts as having an echo after all. */
    static final double ECHO = 12;

    private GainFaults() {}

    static Fault ofOne(String name, OptionalInt receiver, Complex gain, String outcome, Map<String, Object> more) {
        Map<String, Object> details = new HashMap<>(more);
        details.put("phase_deg", Math.toDegrees(gain.arg()));
        return new Fault(
                gain.abs() < DEAD && receiver.isPresent() ? Fault.STUCK : Fault.GAINS,
                name
                        + (gain.abs() < DEAD
                                ? " is dead. "
                                : Words.of(
                                        "%s has %.2g times the others' gain, at %.0f degrees. ",
                                        Math.abs(gain.arg()) > 2.6 ? " is inverted: it" : "",
                                        gain.abs(),
                                        Math.toDegrees(gain.arg())))
                        + outcome,
                receiver,
                OptionalDouble.of(gain.abs()),
                details);
    }

    // One fault for the gains as a whole if they differ from 1 by more than
    // their errors, and one for each that is far off.
    public static List<Fault> of(Gains gains, IntToDoubleFunction variance) {
        List<Fault> faults = new ArrayList<>();
        List<Complex> factors = gains.factors();
        List<Complex> near = new ArrayList<>();
        double rise = 0;
        int known = 0;
        for (int i = 0; i < factors.size(); i++) {
            double miss = factors.get(i).minus(new Complex(1, 0)).abs();
            double squares = miss * miss / (variance.applyAsDouble(2 * i) + variance.applyAsDouble(2 * i + 1));
            int receiver = i - gains.transmitters();
            if (miss > FAR_OFF && squares > ECHO) {
                faults.add(ofOne(
                        Words.of(
                                "%s %d (counting from 0)",
                                receiver < 0 ? "Transmitter" : "Receiver", receiver < 0 ? i : receiver),
                        receiver < 0 ? OptionalInt.empty() : OptionalInt.of(receiver),
                        factors.get(i),
                        "The fit allows for it.",
                        receiver < 0 ? Map.of("transmitter", i) : Map.of()));
            } else if (squares > 0 && miss > 1e-6) {
                near.add(factors.get(i));
                rise += squares;
                known++;
            }
        }
        if (Evidence.of(Cause.GAINS, rise, known).nats() > Evidence.CONVINCING) {
            double magnitude = rms(near, factor -> factor.abs() - 1);
            double degrees = Math.toDegrees(rms(near, Complex::arg));
            List<Complex> all = IntStream.range(0, factors.size())
                    .mapToObj(i -> factors.get(i).times(gains.known(i)))
                    .toList();
            faults.add(new Fault(
                    Fault.GAINS,
                    Words.of(
                            "The antennas' gains are off by %.1f%% and %.1f degrees rms. The fit allows for that.",
                            100 * magnitude, degrees),
                    OptionalInt.empty(),
                    OptionalDouble.of(magnitude),
                    Map.of(
                            "phase_deg",
                            degrees,
                            "tx_gains",
                            Words.parts(all.subList(0, gains.transmitters())),
                            "rx_gains",
                            Words.parts(all.subList(gains.transmitters(), all.size())))));
        }
        return faults;
    }

    private static double rms(List<Complex> values, ToDoubleFunction<Complex> part) {
        return Math.sqrt(values.stream()
                .mapToDouble(part)
                .map(value -> value * value)
                .average()
                .orElse(0));
    }
}
