package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Bin;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Cores;

/** Tells whether the model fits, and if not, the likeliest cause. */
public final class Misfit {
    /** An atom this much weaker than another of its group is more likely a flaw of that one than a target. */
    private static final double FAINT = 0.2;

    private Misfit() {}

    /**
     * The tests need the fit at its peak, with the receiver's terms there and the price that each atom had to pay.
     * {@code reported} is the same fit after any prior has kept its groups from cancelling, and {@code ridge} the NDF at which it leaves an echo at every range. */
    public static Optional<Cause> of(
            Fit peak, Fit reported, Terms terms, double atomPrice, OptionalDouble ridge, Progress progress) {
        RadarModel model = peak.coded();
        List<Atom> atoms = peak.atoms();
        if (IntStream.range(0, atoms.size())
                .anyMatch(k ->
                        atoms.subList(0, k).stream().anyMatch(other -> Groups.areTaps(model, other, atoms.get(k))))) {
            return Optional.of(Cause.CHIP_SHAPE);
        }
        if (ridge.isPresent()) {
            return Optional.of(
                    Math.abs(model.axes().get(Cells.ALONG).bins(ridge.getAsDouble(), 0)) < 1
                            ? Cause.STILL_CLUTTER
                            : model.cells().radar().samplesPerSlot().isEmpty()
                                            && atoms.stream()
                                                    .anyMatch(atom -> Math.abs(model.axes()
                                                                    .get(Cells.ALONG)
                                                                    .bins(
                                                                            ridge.getAsDouble(),
                                                                            atom.frequency(Cells.ALONG)))
                                                            < 1)
                                    ? Cause.FREQUENCY_OFFSET
                                    : Cause.LINE);
        }
        List<List<Atom>> bins = atoms.isEmpty() && model.plain().isPresent()
                ? List.of(atoms)
                : Groups.along(model, atoms, model.axis(Quantity.DELAY), EchoTests.IN_LINE).stream()
                        .limit(EchoTests.TESTED_ALONE)
                        .toList();
        List<Supplier<Stream<Evidence>>> tests = new ArrayList<>(new NoiseTests(peak, terms).all());
        EchoTests[] ofBins = new EchoTests[bins.size()];
        for (int i = 0; i < bins.size(); i++) {
            int number = i;
            Bin bin = model.plain().orElseGet(() -> model.binOf(bins.get(number).get(0)));
            tests.add(() -> {
                ofBins[number] = new EchoTests(bins.get(number), model, bin, terms, atomPrice);
                // Each range bin has its own chance to look faulty.
                return ofBins[number]
                        .all()
                        .map(evidence -> new Evidence(evidence.cause(), evidence.nats() - Math.log(bins.size())));
            });
        }
        List<List<Evidence>> found = new ArrayList<>(Collections.nCopies(tests.size(), List.of()));
        Cores.each(
                tests.size(),
                Cores.worth(100.0 * peak.receiver().count()),
                progress::cancelled,
                worker -> i -> found.set(i, tests.get(i).get().toList()));
        progress.quiet().step(0);
        // Mirrored noise counts twice, which may bring a test up to 1 - log 2 nats for each complex sample.
        double convincing = Evidence.CONVINCING
                + (peak.receiver().mirrored() ? peak.receiver().count() / 4.0 : 0);
        return found.stream()
                .flatMap(List::stream)
                .filter(evidence -> evidence.nats() > convincing)
                .max(Comparator.comparingDouble(Evidence::nats))
                .map(Evidence::cause)
                // Real tones about an offset are the same as its modulation.
                .or(() -> Arrays.stream(ofBins)
                        .filter(any -> !peak.receiver().mirrored())
                        .flatMap(bin -> bin.modulation().stream())
                        .findFirst())
                .or(() -> Groups.of(model, reported.atoms()).stream().anyMatch(group -> isSpread(reported, group))
                        ? Optional.of(Cause.SPREAD)
                        : Optional.empty());
    }

    // Two close points of like strength that the data fix well are taken as what they seem.
    private static boolean isSpread(Fit fit, List<Integer> group) {
        List<Atom> members = group.stream().map(fit.atoms()::get).toList();
        return members.size() > 2
                || members.stream()
                        .anyMatch(atom -> atom.ridge() > 0
                                || atom.power() < FAINT * FAINT * members.get(0).power());
    }
}
