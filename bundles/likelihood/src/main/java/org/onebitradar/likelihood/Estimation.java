package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.faults.FittedFaults;
import org.onebitradar.likelihood.faults.Misfit;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Heap;

/** Runs a {@link Search}, and then settles what to report: the number of targets, the noise level, the errors and the faults. */
public final class Estimation {
    /** A place elsewhere is named if the odds against it are under 1000 to 1. */
    private static final double AMBIGUOUS = 7;

    /** Of two places whose odds are nearer than this, in nats, the one nearer broadside is reported. */
    private static final double TIED = 0.05;

    private final Receiver receiver;
    private final SearchRule rule;
    private final Progress progress;
    private final Search search;
    private final Likelihood likelihood;
    private final boolean scaled;
    private final List<String> warnings = new ArrayList<>();

    /** Warnings about single targets. */
    private final List<String> doubts = new ArrayList<>();

    private Estimation(RadarModel model, Receiver receiver, SearchRule rule, Progress progress) {
        this.receiver = receiver;
        this.rule = rule;
        this.progress = progress;
        search = new Search(model, receiver, rule, progress);
        likelihood = search.likelihood();
        scaled = receiver.rms() > 0;
    }

    /** For a capture and the model of its radar. Samples that look like a converter's are taken as such. */
    public static Conclusion run(Observation capture, RadarModel model, SearchRule rule, Progress progress) {
        Optional<Observation> converted = FrontEnds.inferred(capture, progress);
        Estimation estimation = new Estimation(model, Receiver.of(converted.orElse(capture)), rule, progress);
        converted
                .flatMap(levels -> levels.readings().converter())
                .ifPresent(
                        converter -> estimation.warnings.add(
                                "The samples take only " + converter.levels().size()
                                        + " evenly spaced values, so they were taken as a converter's. Give its levels to be sure."));
        return estimation.run(capture.noiseSigma());
    }

    /**
     * Refuses a capture whose search cannot fit the heap. The figures are the least that was measured to do. Each row of samples is a
     * dozen pairs of arrays, which is what counts in a snapshot matrix.
     */
    public static void requireMemory(Observation capture) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        double grid = 4 * radar.antennas().aperture() * radar.slots();
        // At each of its delays a grid has two floats for each point, and four for each cell.
        double delays = radar.window().hasRange() ? 2.0 * radar.window().longestDelay() + 3 : 0;
        Heap.require(
                "the search",
                (36 + 8 * delays) * grid
                        + 16
                                * delays
                                * radar.rows()
                                * radar.pulses().get(0).transmitters().size()
                        + radar.rows() * (670.0 + (capture.readings().areSigns() ? 158.0 : 140.0) * radar.samples()));
    }

    private Conclusion run(OptionalDouble noiseSigma) {
        if (!scaled && !receiver.oneBit()) {
            return new Conclusion(
                    List.of(), OptionalDouble.of(0), List.of("The samples are all zero."), List.of(), false);
        }
        Fit found = search.run();
        if (found.atoms().size() >= search.cap() && rule.wanted().isEmpty()) {
            warnings.add("The cap of " + search.cap() + " targets was reached, so weaker ones may be missing.");
        }
        Fit free = withAmbiguitiesNamed(levelled(withCount(found)));
        double dispersion = search.criterion().dispersion();
        Optional<Fit> held = noiseSigma.orElse(0) > 0 ? atNoiseLevel(free, noiseSigma.getAsDouble()) : Optional.empty();
        boolean freeNoise = scaled && held.isEmpty();
        Refit refit = new Refit(likelihood, freeNoise, progress);
        Fit peak = refit.from(held.orElse(free), Refit.FINE * dispersion);
        Fit fit = Spread.tame(
                likelihood,
                refit,
                peak,
                freeNoise,
                dispersion,
                search.criterion().tolerance());
        boolean unexplained =
                rule.candidates().isPresent() && fit.atoms().size() < search.cap() && search.leavesEcho(fit);
        Optional<Fault> misfit =
                Misfit.of(peak, fit, likelihood.terms(peak), search.criterion().atomPrice());
        Optional<String> levels = Cautions.levels(likelihood, fit, held.isPresent());
        InverseFisher covariance = new InverseFisher(fit, likelihood.informationAt(fit), freeNoise);
        List<Fault> faults = new ArrayList<>(FittedFaults.of(fit, covariance));
        doubts.addAll(Cautions.targets(fit, covariance, search.criterion().atomPrice(), dispersion));
        Optional<Fault> thresholds = Cautions.thresholds(fit, held.isPresent(), covariance);
        thresholds.or(() -> misfit).ifPresent(faults::add);
        levels.filter(line -> thresholds.isEmpty()).ifPresent(warnings::add);
        // Where the model does not fit, the weak targets are in doubt anyway, and a line for each would bury that.
        doubts.stream().limit(misfit.isPresent() ? 1 : doubts.size()).forEach(warnings::add);
        progress.step(1);
        return new Conclusion(
                Spread.report(fit, covariance, dispersion, rule.wanted()),
                scaled || held.isPresent() ? OptionalDouble.of(1 / fit.precision()) : OptionalDouble.empty(),
                warnings,
                faults,
                unexplained);
    }

    // Too few atoms are made up with the best of the rest. Too many stay in the fit, as a real target that is left
    // out would bias the others, and Spread merges or omits them.
    private Fit withCount(Fit start) {
        Fit fit = start;
        int wanted = rule.wanted().orElse(0);
        if (fit.atoms().size() < wanted) {
            warnings.add("Only " + fit.atoms().size() + " of the " + wanted
                    + " targets asked for stand out from the noise.");
        }
        while (fit.atoms().size() < wanted) {
            fit = search.forced(fit);
        }
        return fit;
    }

    private Fit levelled(Fit fit) {
        RadarModel model = fit.model();
        if (model.calibration().isEmpty()) {
            return fit;
        }
        Gains gains = model.calibration().get();
        BitSet used = new BitSet();
        for (int c = 0; c < model.cells().count(); c++) {
            int row = 2 * model.cells().row(c);
            if (fit.receiver().inUse(row) || fit.receiver().inUse(row + 1)) {
                used.set(model.cells().transmitter(c));
                used.set(gains.transmitters() + model.cells().receiver(c));
            }
        }
        Aperture across = model.axes().get(Cells.ACROSS);
        Gains.Levelled level = gains.levelled(used::get, across);
        warnings.add(String.format(
                Locale.ROOT,
                "Calibration cannot tell the antennas' mean gain from the amplitudes, nor their slope of phase from the angles, and took them as stated. All NSF may share a shift of about %.1g, which the standard errors leave out.",
                level.shiftError()));
        Complex factor = level.factor()
                .times(Complex.polar(1, 2 * Math.PI * level.shift() * (across.start() + across.centre())));
        return likelihood.evaluate(fit.with(model.withGains(level.gains()))
                .with(fit.atoms().stream()
                        .map(atom -> {
                            double[] place = atom.frequencies();
                            place[Cells.ACROSS] = across.allowed(place[Cells.ACROSS] + level.shift());
                            return atom.moved(atom.amplitude().times(factor), place);
                        })
                        .toList()));
    }

    private Fit withAmbiguitiesNamed(Fit start) {

        Fit fit = start;
        for (int k = 0; k < fit.atoms().size(); k++) {
            int atom = k;
            List<Fit> places = new ArrayList<>(search.rivals(fit, k, AMBIGUOUS));
            if (!places.isEmpty()) {
                Function<Fit, Atom> moved = some -> some.atoms().get(atom);
                places.add(new Refit(likelihood, scaled, progress).from(fit, Refit.FINE));
                fit = Collections.max(
                        places,
                        Comparator.comparingDouble(some -> some.merit()
                                - 2
                                        * TIED
                                        * Math.abs(Cycles.wrap(moved.apply(some).frequency(Cells.ACROSS)))));
                places.remove(fit);
                doubts.add(Cautions.ambiguous(
                        fit.model(),
                        moved.apply(fit),
                        places.stream().map(moved).toList()));
            }
        }
        return fit;
    }

    // The fit at a stated noise level, unless the data contradict that.
    private Optional<Fit> atNoiseLevel(Fit fit, double sigma) {
        Fit start = scaled
                ? fit.scaled(1 / (sigma * fit.precision()))
                : new Fit(fit.model(), fit.receiver(), fit.atoms(), 1 / sigma);
        Fit held = new Refit(likelihood, false, progress).from(start, Refit.FINE);
        if (held.merit() > fit.merit() - rule.threshold()) {
            return Optional.of(held);
        }
        warnings.add(String.format(
                Locale.ROOT,
                "noise_sigma is %.3g, but the data fit %.3g far better, so that was used.",
                sigma,
                1 / fit.precision()));
        return Optional.empty();
    }
}
