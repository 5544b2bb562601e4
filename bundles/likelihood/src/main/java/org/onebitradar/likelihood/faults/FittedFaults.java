package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Lane;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Extent;
import org.onebitradar.numerics.Floats;

/** Names the faults that a fit allows for. */
public final class FittedFaults {
    /** The rise in log-likelihood from which a receiver that was left out counts as having an echo after all. */
    private static final double ECHO = 12;

    /** An antenna with less than this share of the others' gain is dead. */
    private static final double DEAD = 0.1;

    /** One whose gain is farther than this from 1 is named by itself. */
    private static final double FAR_OFF = 0.5;

    private FittedFaults() {}

    /** With {@code movingOnly}, the user has asked for all that stands still to be passed over. */
    public static List<Fault> of(Fit fit, InverseFisher covariance, boolean movingOnly) {
        Operator model = fit.model();
        List<Fault> faults = new ArrayList<>();
        if (model instanceof RadarModel coded && !coded.leakage().delays().isEmpty() && !movingOnly) {
            faults.add(leakage(fit));
        }
        if (!fit.receiver().bursts().isEmpty()) {
            faults.add(bursts(fit.receiver()));
        }
        if (fit.receiver().random() > 0) {
            faults.add(flips(fit.receiver()));
        }
        model.offsets()
                .forEach((receiver, offset) -> faults.add(offset(
                        receiver,
                        offset.times(1 / fit.precision()),
                        fit.receiver().real())));
        if (!fit.receiver().leftOut().isEmpty()) {
            Lane.of(fit.receiver()).stream()
                    .filter(lane -> fit.receiver().leftOut().containsKey(lane.number()))
                    .collect(Collectors.groupingBy(lane -> lane.number() / 2, TreeMap::new, Collectors.toList()))
                    .forEach((receiver, lanes) -> faults.add(leftOut(fit, receiver, lanes)));
        }
        model.calibration()
                .ifPresent(gains -> faults.addAll(
                        gains(gains, covariance, 2 * model.offsets().size())));
        return faults;
    }

    private static Fault leakage(Fit fit) {
        RadarModel model = fit.coded();
        float[] room = new float[Floats.ROOM];
        double power = Arrays.stream(fit.with(List.of())
                                .with(model.echoOnly().with(model.leakage()))
                                .signal())
                        .mapToDouble(row -> Floats.dot(row, row, room))
                        .sum()
                * 2
                / fit.receiver().count();
        List<Double> delays = model.leakage().delays().stream().sorted().toList();
        double last = delays.get(delays.size() - 1);
        return new Fault(
                Fault.LEAKAGE,
                text(
                        "The transmitters leak into the receivers, at %.1f dB over the noise in a sample%s. The fit allows for that, and cannot see a target that stands still there.",
                        10 * Math.log10(power),
                        !model.hasRange()
                                ? ""
                                : delays.size() == 1
                                        ? text(" and the delay %.1f", last)
                                        : text(" and the delays %.1f to %.1f", delays.get(0), last)),
                OptionalInt.empty(),
                OptionalDouble.of(Math.sqrt(power / (fit.receiver().real() ? 2 : 1)) / fit.precision()),
                Map.of(
                        "level_db",
                        10 * Math.log10(power),
                        "delays",
                        model.leakage().delays(),
                        "amplitudes",
                        model.leakage().paths(1 / fit.precision()).stream()
                                .map(path ->
                                        parts(IntStream.range(0, model.leakage().pairs())
                                                .mapToObj(path.amplitudes().entries()::get)
                                                .toList()))
                                .toList()));
    }

    private static Fault bursts(Receiver receiver) {
        Extent radar = receiver.extent();
        double share = (double) receiver.bursts().cardinality() / radar.size();
        long pulses = receiver.bursts().stream()
                .map(index -> index / radar.samples() / radar.receivers())
                .distinct()
                .count();
        return new Fault(
                Fault.INTERFERENCE,
                text(
                        "Bursts of interference, as from another radar, hit %.2g%% of the samples, in %d of the %d pulses. They were left out.",
                        100 * share, pulses, radar.pulses()),
                OptionalInt.empty(),
                OptionalDouble.of(share),
                Map.of("pulses", (int) pulses));
    }

    private static Fault flips(Receiver receiver) {
        double share = receiver.oneBit() ? receiver.random() / 2 : receiver.random();
        return new Fault(
                Fault.FLIPS,
                text(
                        "About %.2g%% of the %s. The fit allows for that.",
                        100 * share,
                        receiver.oneBit() ? "bits are flipped" : "samples are wild, as from flipped bits or impulses"),
                OptionalInt.empty(),
                OptionalDouble.of(share),
                Map.of());
    }

    /** A constant that a receiver adds, in the capture's units. */
    public static Fault offset(int receiver, Complex offset, boolean real) {
        return new Fault(
                Fault.OFFSET,
                text(
                        "Receiver %d (counting from 0) has an offset of %s. The fit allows for it.",
                        receiver,
                        real ? text("%.3g", offset.re()) : text("%.3g in I and %.3g in Q", offset.re(), offset.im())),
                OptionalInt.of(receiver),
                OptionalDouble.of(offset.abs()),
                Map.of("re", offset.re(), "im", offset.im()));
    }

    private static Fault leftOut(Fit fit, int receiver, List<Lane> lanes) {
        String name = text(
                "%s %d (counting from 0)",
                lanes.size() > 1 || fit.receiver().real()
                        ? "Receiver"
                        : lanes.get(0).number() % 2 == 0 ? "The I of receiver" : "The Q of receiver",
                receiver);
        boolean constant = lanes.stream().allMatch(Lane::constant);
        Optional<Complex> gain = constant ? Optional.empty() : gainOf(fit, lanes);
        if (gain.isPresent() && gain.get().minus(new Complex(1, 0)).abs() > FAR_OFF) {
            return offGain(
                    name,
                    OptionalInt.of(receiver),
                    gain.get(),
                    "It was left out; calibrate=true may use it.",
                    Map.of());
        }
        return new Fault(
                Fault.STUCK,
                name
                        + (constant
                                ? " is stuck: its output never changes."
                                : gain.isPresent()
                                        ? " is far noisier than the others."
                                        : " is dead: its output does not follow the echo.")
                        + " It was left out.",
                OptionalInt.of(receiver),
                OptionalDouble.empty(),
                Map.of());
    }

    // What lanes that were left out make of the echo that the others show, if they have it at all.
    private static Optional<Complex> gainOf(Fit fit, List<Lane> lanes) {
        Fit plain = fit.scaled(1 / (fit.precision() * fit.receiver().unit()));
        float[][] turned = plain.with(plain.atoms().stream()
                        .map(atom -> atom.moved(atom.amplitude().times(new Complex(0, 1)), atom.frequencies()))
                        .toList())
                .echo();
        List<float[][]> echo = List.of(plain.echo(), turned);
        double rise = 0;
        Complex gain = Complex.ZERO;
        for (Lane lane : lanes) {
            Lane.Alone alone = lane.fit(
                    Optional.empty(),
                    echo,
                    Fit.empty(fit.model(), fit.receiver()).precision());
            rise += alone.logLikelihood()
                    - lane.fit(
                                    Optional.empty(),
                                    List.of(),
                                    Fit.empty(fit.model(), fit.receiver()).precision())
                            .logLikelihood();
            gain = gain.plus(new Complex(alone.factors().get(0), alone.factors().get(1)).times(1.0 / lanes.size()));
        }
        return rise > ECHO && gain.abs() > DEAD ? Optional.of(gain) : Optional.empty();
    }

    private static Fault offGain(
            String name, OptionalInt receiver, Complex gain, String outcome, Map<String, Object> more) {
        Map<String, Object> details = new HashMap<>(more);
        details.put("phase_deg", Math.toDegrees(gain.arg()));
        return new Fault(
                gain.abs() < DEAD && receiver.isPresent() ? Fault.STUCK : Fault.GAINS,
                name
                        + (gain.abs() < DEAD
                                ? " is dead. "
                                : text(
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
    private static List<Fault> gains(Gains gains, InverseFisher covariance, int from) {
        List<Fault> faults = new ArrayList<>();
        List<Complex> factors = gains.factors();
        List<Complex> near = new ArrayList<>();
        double rise = 0;
        int known = 0;
        for (int i = 0; i < factors.size(); i++) {
            double miss = factors.get(i).minus(new Complex(1, 0)).abs();
            double squares = miss * miss / (covariance.extra(from + 2 * i) + covariance.extra(from + 2 * i + 1));
            int receiver = i - gains.transmitters();
            if (miss > FAR_OFF && squares > ECHO) {
                faults.add(offGain(
                        text(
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
                    text(
                            "The antennas' gains are off by %.1f%% and %.1f degrees rms. The fit allows for that.",
                            100 * magnitude, degrees),
                    OptionalInt.empty(),
                    OptionalDouble.of(magnitude),
                    Map.of(
                            "phase_deg",
                            degrees,
                            "tx_gains",
                            parts(all.subList(0, gains.transmitters())),
                            "rx_gains",
                            parts(all.subList(gains.transmitters(), all.size())))));
        }
        return faults;
    }

    private static List<List<Double>> parts(List<Complex> values) {
        return values.stream().map(value -> List.of(value.re(), value.im())).toList();
    }

    private static double rms(List<Complex> values, ToDoubleFunction<Complex> part) {
        return Math.sqrt(values.stream()
                .mapToDouble(part)
                .map(value -> value * value)
                .average()
                .orElse(0));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not a dependency
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
