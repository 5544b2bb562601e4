package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Words;
import org.onebitradar.likelihood.receiver.Branch;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Extent;

/** Names the faults that a fit allows for. */
public final class FittedFaults {
    private FittedFaults() {}

    /** Given the variance of each of the nuisances' parameters. */
    public static List<Fault> of(Fit fit, IntToDoubleFunction variance) {
        Operator model = fit.model();
        List<Fault> faults = new ArrayList<>();
        if (!fit.receiver().bursts().isEmpty()) {
            faults.add(bursts(fit.receiver()));
        }
        if (fit.receiver().random() > 0) {
            faults.add(flips(fit.receiver()));
        }

        if (!fit.receiver().leftOut().isEmpty()) {
            Branch.of(fit.receiver()).stream()
                    .filter(branch -> fit.receiver().leftOut().containsKey(branch.number()))
                    .collect(Collectors.groupingBy(branch -> branch.number() / 2, TreeMap::new, Collectors.toList()))
                    .forEach((receiver, branches) -> faults.add(leftOut(fit, receiver, branches)));
        }
        for (Nuisance each : model.nuisances().all()) {
            int start = model.nuisances().start(each.getClass());
            faults.addAll(each.faults(model, fit.precision(), i -> variance.applyAsDouble(start + i)));
        }
        return faults;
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
                Words.of(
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
                Words.of(
                        "About %.2g%% of the %s. The fit allows for that.",
                        100 * share,
                        receiver.oneBit() ? "bits are flipped" : "samples are wild, as from flipped bits or impulses"),
                OptionalInt.empty(),
                OptionalDouble.of(share),
                Map.of());
    }

    private static Fault leftOut(Fit fit, int receiver, List<Branch> branches) {
        String name = Words.of(
                "%s %d (counting from 0)",
                branches.size() > 1 || fit.receiver().real()
                        ? "Receiver"
                        : branches.get(0).number() % 2 == 0 ? "The I of receiver" : "The Q of receiver",
                receiver);
        boolean constant = branches.stream().allMatch(Branch::constant);
        Optional<Complex> gain = constant ? Optional.empty() : gainOf(fit, branches);
        if (gain.isPresent() && gain.get().minus(new Complex(1, 0)).abs() > GainFaults.FAR_OFF) {
            return GainFaults.ofOne(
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

    // What branches that were left out make of the echo that the others show, if they have it at all.
    private static Optional<Complex> gainOf(Fit fit, List<Branch> branches) {
        Fit plain = fit.scaled(1 / (fit.precision() * fit.receiver().unit()));
        float[][] turned = plain.with(plain.atoms().stream()
                        .map(atom -> atom.moved(atom.amplitude().times(new Complex(0, 1)), atom.frequencies()))
                        .toList())
                .echo();
        List<float[][]> echo = List.of(plain.echo(), turned);
        double rise = 0;
        Complex gain = Complex.ZERO;
        for (Branch branch : branches) {
            Branch.Alone alone = branch.fit(
                    Optional.empty(),
                    echo,
                    Fit.empty(fit.model(), fit.receiver()).precision());
            rise += alone.logLikelihood()
                    - branch.fit(
                                    Optional.empty(),
                                    List.of(),
                                    Fit.empty(fit.model(), fit.receiver()).precision())
                            .logLikelihood();
            gain = gain.plus(new Complex(alone.factors().get(0), alone.factors().get(1)).times(1.0 / branches.size()));
        }
        return rise > GainFaults.ECHO && gain.abs() > GainFaults.DEAD ? Optional.of(gain) : Optional.empty();
    }
}
