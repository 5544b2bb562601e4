package org.onebitradar.likelihood.faults;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;

/** Tells whether the model fits, and if not, the likeliest cause. */
public final class Misfit {
    /** An atom this much weaker than another of its group is more likely a flaw of that one than a target. */
    private static final double FAINT = 0.2;

    private Misfit() {}

    /**
     * The tests need the fit at its peak, with the receiver's terms there and the price that each atom had to pay.
     * {@code reported} is the same fit after any prior has kept its groups from cancelling.
     */
    public static Optional<Fault> of(Fit peak, Fit reported, Terms terms, double atomPrice) {
        RadarModel model = peak.model();
        List<EchoTests> found = Groups.along(model, peak.atoms(), Cells.DELAY, EchoTests.IN_LINE).stream()
                .limit(EchoTests.TESTED_ALONE)
                .map(bin -> new EchoTests(bin, model.binOf(bin.get(0)), terms, atomPrice))
                .toList();
        List<EchoTests> bins = found.isEmpty() && !model.hasRange()
                ? List.of(new EchoTests(List.of(), model, terms, atomPrice))
                : found;
        // Each range bin has its own chance to look faulty.
        Stream<Evidence> ofEchoes = bins.stream()
                .flatMap(EchoTests::all)
                .map(evidence -> new Evidence(evidence.cause(), evidence.nats() - Math.log(bins.size())));
        return Stream.concat(ofEchoes, new NoiseTests(peak, model.cells(), terms).all())
                .filter(evidence -> evidence.nats() > Evidence.CONVINCING)
                .max(Comparator.comparingDouble(Evidence::nats))
                .map(Evidence::cause)
                .or(() ->
                        bins.stream().flatMap(bin -> bin.modulation().stream()).findFirst())
                .or(() -> Groups.of(model, reported.atoms()).stream().anyMatch(group -> isSpread(reported, group))
                        ? Optional.of(Cause.SPREAD)
                        : Optional.empty())
                .map(Cause::fault);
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
