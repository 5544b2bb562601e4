package org.onebitradar.estimator.anm.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Solution;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.LinearAlgebra;
import org.onebitradar.numerics.Weights;

/** From a recovered X to an estimate. Frequencies come from the extraction alone; the likelihood picks among them. */
final class Targets {
    private final Observation capture;
    private final Solution solution;
    private final Iterator<Supplier<Extraction>> fallbacks;
    private final CodedRadar radar;
    private final RadarModel model;
    private final int cap;
    private Extraction extraction;

    /** With {@code blocksToo}, the Toeplitz blocks are the last resort. They show crowded targets that X blurs. */
    static Targets byPencil(Observation capture, Solution solution, OptionalInt limit, boolean blocksToo) {
        List<Supplier<Extraction>> all = List.of(
                () -> new MatrixPencil(solution.x(), MatrixPencil.Size.USUAL),
                () -> new MatrixPencil(solution.x(), MatrixPencil.Size.WIDE),
                () -> new Vandermonde(solution));
        return new Targets(
                capture,
                solution,
                all.subList(0, blocksToo && solution.toeplitz().isPresent() ? 3 : 2),
                limit);
    }

    static Targets bySmallPencil(Observation capture, Solution solution, OptionalInt limit) {
        return new Targets(
                capture, solution, List.of(() -> new MatrixPencil(solution.x(), MatrixPencil.Size.SMALL)), limit);
    }

    static Targets byVandermonde(Observation capture, Solution solution, OptionalInt limit) {
        return new Targets(capture, solution, List.of(() -> new Vandermonde(solution)), limit);
    }

    // Each extraction is tried only if those before it leave an echo unexplained.
    private Targets(Observation capture, Solution solution, List<Supplier<Extraction>> extractions, OptionalInt limit) {
        this.capture = capture;
        this.solution = solution;
        fallbacks = extractions.iterator();
        extraction = fallbacks.next().get();
        radar = capture.sensor(CodedRadar.class);
        model = new RadarModel(radar);
        cap = limit.orElse(CodedKind.capFor(model));
    }

    /** Refined on the likelihood. Unless given, the number is the BIC's. */
    Findings refined(OptionalInt count, boolean calibrate, Progress progress) {
        List<Atom> candidates = new ArrayList<>();
        Estimation.Outcome found = search(candidates, orders(count), count, calibrate, progress);
        while (found.unexplained() && fallbacks.hasNext()) {
            extraction = fallbacks.next().get();
            found = search(candidates, orders(count), count, calibrate, progress);
        }
        return found.findings()
                .withWarnings(
                        found.unexplained()
                                ? List.of(
                                        "An echo is left that the convex solution does not show as a target; --estimator ml may find it.")
                                : List.of())
                .withSolution(Optional.of(solution));
    }

    /**
     * The same from the first extraction alone, if that explains the whole echo and leaves no doubt. The generous order costs the most and
     * is seldom needed, so it waits for a second try.
     */
    Optional<Findings> settled(OptionalInt count, boolean calibrate, Progress progress) {
        List<Atom> candidates = new ArrayList<>();
        List<Integer> orders = orders(count);
        int first = Math.max(1, orders.size() - 1);
        for (List<Integer> some : List.of(orders.subList(0, first), orders.subList(first, orders.size()))) {
            if (!some.isEmpty()) {
                Estimation.Outcome found = search(candidates, some, count, calibrate, progress);
                if (!found.unexplained() && found.findings().warnings().isEmpty()) {
                    return Optional.of(found.findings().withSolution(Optional.of(solution)));
                }
            }
        }
        return Optional.empty();
    }

    // Adds the extraction's places at some orders to the candidates, and searches among them all.
    private Estimation.Outcome search(
            List<Atom> candidates, List<Integer> orders, OptionalInt count, boolean calibrate, Progress progress) {
        // The BIC charges half of ln(bits) for each parameter. Few bits over many cells need more, to keep noise out.
        double threshold = Math.max(
                2 * Math.log(2.0 * radar.rows() * radar.samples()),
                SearchRule.thresholdFor(model.axes(), SearchRule.FALSE_ALARM));
        orders.stream()
                .map(extraction::places)
                .flatMap(List::stream)
                .forEach(place ->
                        candidates.add(new Atom(Complex.ZERO, Cycles.wrap(place.nsf()), Cycles.wrap(place.ndf()))));
        return Estimation.run(
                capture,
                new CodedKind(model),
                new SearchRule(Optional.of(List.copyOf(candidates)), threshold, cap, count, calibrate),
                Deadline.NONE,
                progress);
    }

    /**
     * As the extraction gives them, with the amplitudes that fit X best. The refined estimate lends its noise level and
     * warnings.
     */
    Findings unrefined(int count, Findings refined) {
        List<Scatterer> targets = withAmplitudes(extraction.places(Math.min(count, extraction.most())));
        double sigma = refined.noiseSigma().orElse(1);
        Findings estimate = Findings.of(withErrors(capture, model, targets, sigma))
                .withNoiseSigma(refined.noiseSigma())
                .withWarnings(refined.warnings())
                .withSolution(Optional.of(solution));
        if (!refined.faults().isEmpty()) {
            estimate =
                    estimate.withWarning("Only the refinement allows for faults, and these targets are not refined.");
        }
        return count > extraction.most()
                ? estimate.withWarning(
                        "An array of this size can show at most " + extraction.most() + " targets without refinement.")
                : estimate;
    }

    // The two widest gaps in the spectrum, the number asked for, and a generous order that weak targets survive in.
    private List<Integer> orders(OptionalInt count) {
        List<Double> values = extraction.spectrum();
        int most = Math.min(Math.min(Math.max(cap, count.orElse(0)), extraction.most()), values.size());
        double floor = 1e-5 * values.get(0);
        int[] gaps = IntStream.range(1, Math.min(most + 1, values.size()))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> (values.get(k) + floor) / (values.get(k - 1) + floor)))
                .limit(2)
                .mapToInt(k -> k)
                .toArray();
        int strong = (int)
                values.stream().filter(value -> value > 1e-3 * values.get(0)).count();
        int generous = Math.max(
                strong, 4 + Math.max(count.orElse(0), Arrays.stream(gaps).max().orElse(0)));
        return IntStream.concat(Arrays.stream(gaps), IntStream.of(count.orElse(0), generous))
                .map(order -> Math.min(order, most))
                .distinct()
                .boxed()
                .toList();
    }

    private List<Scatterer> withAmplitudes(List<Scatterer> places) {
        if (places.isEmpty()) {
            return places;
        }
        ComplexMatrix x = solution.x();
        int slots = x.columns();
        ComplexMatrix atoms = ComplexMatrix.of(x.rows() * slots, places.size(), (cell, k) -> {
            int element = cell / slots;
            return Complex.polar(
                    1,
                    2
                            * Math.PI
                            * (element * places.get(k).nsf()
                                    + cell % slots * places.get(k).ndf()));
        });
        ComplexMatrix amplitudes =
                LinearAlgebra.leastSquares(atoms, ComplexMatrix.of(atoms.rows(), 1, x.realParts(), x.imaginaryParts()));
        return IntStream.range(0, places.size())
                .mapToObj(k -> radar.folded(
                        Scatterer.of(places.get(k).nsf(), places.get(k).ndf(), amplitudes.get(k, 0))))
                .toList();
    }

    int cap() {
        return cap;
    }

    double snrDb(Findings refined) {
        double sigma = refined.noiseSigma().orElse(1);
        return Math.max(-20, 20 * Math.log10(radar.echo(refined.scatterers()).rms() / sigma));
    }

    /** The targets with the standard errors that the Fisher information gives at them. */
    static List<Scatterer> withErrors(
            Observation capture, RadarModel model, List<Scatterer> targets, double noiseSigma) {
        double sigma = Math.max(noiseSigma, 1e-100);
        Fit fit = new Fit(model, Receiver.of(capture), model.atoms(targets, sigma), 1 / sigma);
        // Off the peak, the bits that disagree would make the data's own curvature too high.
        InverseFisher covariance = new InverseFisher(fit, Fisher.expected(fit, Weights.Detail.ERRORS), false);
        return IntStream.range(0, targets.size())
                .mapToObj(k -> targets.get(k).withCovariance(covariance.covariance(k, 1)))
                .toList();
    }
}
