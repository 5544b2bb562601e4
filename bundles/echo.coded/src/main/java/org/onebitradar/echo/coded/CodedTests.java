package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.echo.coded.model.Bin;
import org.onebitradar.echo.coded.model.Paths;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.MisfitTest;
import org.onebitradar.likelihood.Settlement;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.EchoTests;
import org.onebitradar.likelihood.faults.Evidence;
import org.onebitradar.likelihood.faults.Grouping;
import org.onebitradar.likelihood.faults.NoiseTests;
import org.onebitradar.likelihood.faults.RangeBin;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Quantity;

/** The tests for a misfit of a coded radar. */
final class CodedTests {
    private static final List<MisfitTest> OF_ONE_REPEAT = List.of(
            ThresholdTests::cause,
            WalkTest::cause,
            CodedTests::chipShape,
            CodedTests::raisedRow,
            CodedTests::residual,
            CodedTests::spread);

    static final List<MisfitTest> ALL = Stream.concat(
                    Stream.<MisfitTest>of(LateCodes::cause, CodedTests::turning), OF_ONE_REPEAT.stream())
            .toList();

    /** An echo whose turning is a share x of the noise leaves a ghost with about this times x^2 nats for each repeat of a sample in doubt. */
    private static final double GHOST = 0.003;

    /** From this share of the noise on, turning is the likeliest cause of any misfit. */
    private static final double SUSPECT = 0.08;

    /** An echo with this share of the strongest one's power shows the flaws that that one does. */
    private static final double STRONG = 0.003;

    /** Noise moves an echo by less than this many bins squared, over its SNR. */
    private static final double SAME_PLACE = 4;

    /** With so many atoms at other ranges, a Doppler row is a crowd. */
    private static final int CROWDED_ROW = 6;

    private CodedTests() {}

    private static Optional<Cause> turning(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        double share = fit.model().turning(fit.atoms()) * fit.receiver().coarseness();
        double most = fit.atoms().stream()
                        .mapToDouble(atom -> fit.model().turning(List.of(atom)))
                        .max()
                        .orElse(0)
                * fit.receiver().coarseness();
        double ghost = most == 0
                ? 0
                : GHOST
                        * most
                        * most
                        * fit.model().sensor().repeats()
                        * context.likelihood().terms(fit).total(Terms.Sum.WEIGHT);
        return ghost > context.criterion().atomPrice() / 3
                        || (share > SUSPECT
                                && OF_ONE_REPEAT.stream()
                                        .anyMatch(test ->
                                                test.cause(context, settled).isPresent()))
                ? Optional.of(Cause.TURNING)
                : Optional.empty();
    }

    // It splits every strong echo, into parts that differ in nothing but their delay. A vehicle's parts do differ, and
    // in a crowd a few pairs look alike by chance.
    private static Optional<Cause> chipShape(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        Operator model = fit.model();
        double unit = model.gain() * context.likelihood().terms(fit).total(Terms.Sum.WEIGHT) / 4;
        List<List<Integer>> strong = strongGroups(fit);
        long split = strong.stream()
                .filter(group -> {
                    Atom first = fit.atoms().get(group.get(0));
                    double taps = 0;
                    for (int k : group.subList(1, group.size())) {
                        Atom other = fit.atoms().get(k);
                        double aside = Math.pow(model.bins(first, other), 2)
                                - Math.pow(model.bins(first, other, model.axis(Quantity.DELAY)), 2);
                        taps += model.areOneEcho(first, other) && aside * unit * other.power() < SAME_PLACE
                                ? other.power()
                                : -other.power();
                    }
                    return taps > 0;
                })
                .count();
        return 2 * split > strong.size() ? Optional.of(Cause.CHIP_SHAPE) : Optional.empty();
    }

    private static List<List<Integer>> strongGroups(Fit fit) {
        List<List<Integer>> groups = Groups.of(fit.model(), fit.atoms());
        return groups.stream()
                .filter(group -> fit.atoms().get(group.get(0)).power()
                        > STRONG * fit.atoms().get(groups.get(0).get(0)).power())
                .limit(EchoTests.TESTED_ALONE / 2)
                .toList();
    }

    // An echo at every range of one Doppler.
    private static Optional<Cause> raisedRow(SearchContext context, Settlement settled) {
        RadarModel model = RadarModel.of(settled.peak());
        return settled.left()
                .flatMap(Proposer.Survey::ridge)
                .map(Proposer.Peak::atom)
                .map(ridge -> {
                    if (Math.abs(model.axes().get(Operator.NDF).bins(ridge.frequency(Operator.NDF), 0)) < 1) {
                        return Cause.STILL_CLUTTER;
                    }
                    return model.paths().radar().samplesPerSlot().isEmpty()
                                    && settled.peak().atoms().stream()
                                            .anyMatch(atom -> model.bins(atom, ridge, Operator.NDF) < 1)
                            ? Cause.FREQUENCY_OFFSET
                            : Cause.LINE;
                });
    }

    private static Optional<Cause> residual(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        RadarModel model = RadarModel.of(fit);
        Paths paths = model.paths();
        Terms terms = context.likelihood().terms(fit);
        List<Supplier<Stream<Evidence>>> tests = new ArrayList<>();
        if (!fit.atoms().isEmpty()) {
            float[][] echo = fit.echo();
            tests.add(() -> new Distortions(fit, terms)
                            .of(
                                    echo,
                                    List.of(Cause.IQ_IMBALANCE, Cause.COMPRESSION, Cause.DELAY, Cause.FREQUENCY_OFFSET))
                            .stream());
        }
        tests.add(() -> {
            NoiseTests noise = new NoiseTests(fit, terms);
            // Taking off what stands still ties the pulses together by itself.
            return Stream.concat(
                    Stream.of(
                            noise.ofColour(),
                            noise.ofInterference(),
                            noise.ofClutter(row -> model.clutter().isPresent() ? -1 : inNextSlot(paths.radar(), row))),
                    NoiseLevels.of(paths.radar(), terms));
        });
        Set<Atom> deep = ofDeepObjects(fit);
        List<List<Atom>> bins = fit.atoms().isEmpty() && model.plain().isPresent()
                ? List.of(List.of())
                : Groups.along(model, fit.atoms(), model.axis(Quantity.DELAY), EchoTests.IN_LINE).stream()
                        .filter(bin -> !deep.contains(bin.get(0)))
                        .limit(EchoTests.TESTED_ALONE)
                        .toList();
        Grouping.Kinds kinds = groupings(paths);
        List<Supplier<RangeBin>> matched = bins.stream()
                .<Supplier<RangeBin>>map(atoms -> {
                    Bin bin = model.plain().orElseGet(() -> model.binOf(atoms.get(0)));
                    return () -> new RangeBin(
                            atoms,
                            kinds,
                            bin.matched(terms.score),
                            bin.curvature(terms.weights),
                            atom -> model.values(List.of(atom)));
                })
                .toList();
        // With several transmitters at a time, a distortion acts on the waveforms' sum, and looks like noise.
        return EchoTests.cause(
                context,
                fit,
                tests,
                matched,
                atom -> priceInRow(fit, atom),
                deep.isEmpty(),
                paths.count() == paths.radar().rows() && !paths.radar().real());
    }

    // All that stands still shares one Doppler row of a parked radar. One more scatterer there is no surprise, and so
    // no sign of a ghost.
    private static double priceInRow(Fit fit, Atom atom) {
        Operator model = fit.model();
        int delay = model.axis(Quantity.DELAY);
        long others = fit.atoms().stream()
                .filter(other ->
                        model.bins(atom, other, Operator.NDF) < EchoTests.IN_LINE && model.bins(atom, other, delay) > 1)
                .count();
        return others < CROWDED_ROW
                ? Double.POSITIVE_INFINITY
                : SearchRule.thresholdFor(
                        List.of(model.axes().get(Operator.NSF), model.axes().get(delay)), (double) others);
    }

    static Grouping.Kinds groupings(Paths paths) {
        int count = paths.count();
        return new Grouping.Kinds(
                Grouping.of(count, c -> paths.index(c, Operator.NDF)),
                Grouping.of(count, c -> paths.index(c, Operator.NSF)),
                Grouping.of(count, paths::transmitter),
                Grouping.of(count, c -> paths.radar().transmitters() + paths.receiver(c)),
                paths::place);
    }

    // The same receiver's row in the next slot; -1 if there is none.
    private static int inNextSlot(CodedRadar radar, int row) {
        int active = radar.activeReceivers();
        List<Pulse> pulses = radar.pulses();
        int next = row / active + 1;
        int at = next < pulses.size()
                        && pulses.get(next).slot() == pulses.get(next - 1).slot() + 1
                ? Collections.binarySearch(pulses.get(next).receivers(), radar.receiver(row))
                : -1;
        return at < 0 ? -1 : next * active + at;
    }

    // The atoms of objects that reach over several range bins. No one bin shows what they are.
    private static Set<Atom> ofDeepObjects(Fit fit) {
        int delay = fit.model().axis(Quantity.DELAY);
        return Groups.of(fit.model(), fit.atoms()).stream()
                .map(group -> group.stream().map(fit.atoms()::get).toList())
                .filter(group -> group.stream()
                        .anyMatch(atom -> fit.model().bins(atom, group.get(0), delay) > EchoTests.IN_LINE))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    // In a scene that has such objects, a group is what one expects. Only a prior that had to be tightened counts
    // against a pair.
    private static Optional<Cause> spread(SearchContext context, Settlement settled) {
        List<Atom> atoms = IntStream.range(0, settled.fit().atoms().size())
                .mapToObj(k -> settled.fit()
                        .atoms()
                        .get(k)
                        .withRidge(settled.fit().atoms().get(k).ridge()
                                - settled.peak().atoms().get(k).ridge()))
                .toList();
        return ofDeepObjects(settled.fit()).isEmpty()
                        && Groups.hasSpread(settled.fit().model(), atoms)
                ? Optional.of(Cause.SPREAD)
                : Optional.empty();
    }
}
