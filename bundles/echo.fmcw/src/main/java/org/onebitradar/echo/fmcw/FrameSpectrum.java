package org.onebitradar.echo.fmcw;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Bursts;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Thresholds;

/**
 * Where new atoms would pay in a frame. This step differs from a coded radar's, as an echo moves through range while it is heard, and each fold of
 * the Doppler axis therefore needs a map of its own.
 */
final class FrameSpectrum extends Proposer {
    /** A round that leaves this share of the clutter has stalled. */
    private static final double STALLED = 0.75;

    /** By this round the strong echoes are out, and what is left may be the smear of a very fast one. */
    private static final int WIDE_ROUND = 3;

    /** Thresholds spread the quantizer's error if they span so many times the signal's rms. */
    private static final double DITHER = 1.5;

    /** A floor within this factor of the noise level is the receivers' own. */
    private static final double PLAIN = 1.1;

    /** However coarse the receiver, a round takes the peaks down to this share of its first. */
    private static final double SHALLOWEST = 0.3;

    /** The amplitude of a sum of echoes seldom stays at more than this many times its rms. */
    private static final double SWELLING = 2;

    /** The highest price of an atom, in nats for each value. */
    private static final double DEAREST = 0.05;

    /** An echo dominates with so many times the power of all the rest and the noise. */
    private static final double DOMINANT = 4;

    private final Observation data;

    private final double threshold;
    private final PowerMaps maps;
    private final double dither;
    private @Nullable Folds folds;
    private @Nullable Round last;
    private List<Atom> first = List.of();

    /** A survey, with how many came before it as the atoms grew. After a round that has stalled and left no peaks, the growth is closed. */
    private record Round(
            PeakMaps peakMaps,
            int number,
            int atoms,
            double precision,
            boolean stalled,
            boolean leftPeaks,
            boolean closed) {}

    FrameSpectrum(Observation data, FrameModel model, Likelihood likelihood, double threshold) {
        super(likelihood);
        this.data = data;

        this.threshold = threshold;
        maps = new PowerMaps(model.frame, model.grid);
        dither = data.thresholds()
                .map(Thresholds::range)
                .map(range -> range.maxRe() - range.minRe())
                .orElse(0.0);
    }

    static FrameSpectrum of(SearchContext context) {
        return (FrameSpectrum) context.proposer();
    }

    /** Those of the channels and the gains that a fit has. */
    Folds folds(Fit fit) {
        FrameModel model = FrameModel.of(fit);
        List<Integer> live = IntStream.range(0, model.frame.channels)
                .filter(c -> fit.receiver().inUse(2 * c) || fit.receiver().inUse(2 * c + 1))
                .boxed()
                .toList();
        if (folds == null || !folds.directions.live.equals(live) || !folds.directions.gains.equals(model.gains)) {
            folds = new Folds(model.frame, new Directions(model, live), threshold);
        }
        return folds;
    }

    Residual residual(Fit fit) {
        return new Residual(fit, likelihood.terms(fit), folds(fit).directions);
    }

    /** The last; empty before the first. */
    Optional<PeakMaps> peakMaps() {
        return Optional.ofNullable(last).map(Round::peakMaps);
    }

    /** The atoms that the frame showed before any was fitted: one for each strong object, even if the model does not fit it. */
    List<Atom> first() {
        return first;
    }

    /** The {@link Floor#beside} an atom; the noise level before the first survey. */
    double beside(Atom atom) {
        return peakMaps()
                .map(peakMaps -> peakMaps.floor.beside(atom.frequency(FrameAxes.BEAT), atom.frequency(Operator.NDF)))
                .orElse(1.0);
    }

    /** Whether echoes that are not yet fitted show without harmonics. */
    boolean isLinear(Fit fit) {
        return fit.receiver().coarseness() == 0
                || dither * fit.precision()
                        > DITHER * Math.sqrt(1 + fit.snr() + fit.model().stillPower());
    }

    /** Whether one echo, far above the noise, decides nearly every bit beside others. */
    boolean isLimited(Fit fit) {
        double strongest = fit.model().gain()
                * fit.atoms().stream().mapToDouble(Atom::power).max().orElse(0);
        return fit.receiver().oneBit()
                && !isLinear(fit)
                && fit.atoms().size() > 1
                && strongest > DOMINANT * (1 + fit.snr() - strongest);
    }

    @Override
    protected Survey survey(Fit fit, Terms terms) {
        Residual residual = residual(fit);
        Round before = last != null
                        && fit.atoms().size() >= last.atoms / 2
                        && !fit.atoms().isEmpty()
                ? last
                : null;
        boolean grown = before != null && fit.atoms().size() > before.atoms;
        int number = before == null ? 1 : before.number + (grown ? 1 : 0);
        PeakMaps peakMaps = new PeakMaps(fit, residual, maps, folds(fit), threshold, grown && number == WIDE_ROUND);
        // What spread objects leave stays above the noise, however many atoms they get.
        boolean stalled = before != null
                && peakMaps.floor.isCluttered()
                && (before.stalled
                        || (grown
                                && peakMaps.floor.excess > STALLED * before.peakMaps.floor.excess
                                && Math.pow(before.precision / fit.precision(), 2) > STALLED));
        boolean closed = stalled && before != null && (before.closed || (grown && before.stalled && !before.leftPeaks));
        Growth growth = new Growth(residual, folds(fit), peakMaps, threshold);
        List<Proposer.Peak> peaks = closed
                ? List.of()
                : growth
                        .beside(
                                fit.atoms(),
                                depth(fit),
                                !isLinear(fit) && fit.receiver().oneBit(),
                                stalled,
                                BaselineMoves.leaves(
                                        fit,
                                        terms,
                                        peakMaps.peaks.isEmpty()
                                                ? 0
                                                : peakMaps.peaks.get(0).energy()))
                        .stream()
                        .map(atom -> new Proposer.Peak(0, residual.energy(atom), () -> atom))
                        .sorted(Comparator.comparingDouble(peak -> -peak.rise()))
                        .toList();
        first = fit.atoms().isEmpty() ? peaks.stream().map(Proposer.Peak::atom).toList() : first;
        last = new Round(peakMaps, number, fit.atoms().size(), fit.precision(), stalled, growth.leftPeaks, closed);
        // The noise level is fitted too, so no atom brings more than a few nats for each value, however far it stands
        // above rounding.
        double level = Math.min(
                peakMaps.floor.overall, Math.max(1, DEAREST * fit.receiver().count() / threshold));
        return new Survey(
                peaks,
                peaks.isEmpty() ? new Proposer.Peak(0, 0, () -> new Atom(Complex.ZERO, 0, 0, 0, 0)) : peaks.get(0),
                2 * residual.energy(new Atom(new Complex(1, 0))),
                level < PLAIN && level > 1 / PLAIN ? 1 : level,
                Map.of(),
                Optional.empty());
    }

    // Gaps give an echo sidelobes of about their share. Rails give it harmonics, as does a converter with no
    // thresholds, of about one level.
    private double depth(Fit fit) {
        double harmonics = isLinear(fit)
                ? 0.1 * fit.receiver().clipped()
                : 1.2
                        / Math.pow(
                                data.readings()
                                        .converter()
                                        .orElseThrow()
                                        .levels()
                                        .size(),
                                2);
        return Math.min(
                SHALLOWEST,
                Growth.DEPTH + harmonics + Math.pow(2 * data.readings().lostShare(), 2));
    }

    /** Where nothing stood out, nothing does after a few needless atoms have gone, or once the growth is closed. */
    @Override
    protected boolean holds(Survey found, Fit before, Fit fit) {
        int gone = before.atoms().size() - fit.atoms().size();
        return super.holds(found, before, fit)
                || (found.peaks().isEmpty()
                        && gone >= 0
                        && fit.receiver().equals(before.receiver())
                        && fit.model()
                                .nuisances()
                                .hasParametersOf(before.model().nuisances())
                        && ((last != null && last.closed)
                                || Math.abs(fit.merit() - before.merit())
                                        < threshold * found.dispersion() * Math.max(0.5, gone)));
    }

    /** All that a survey offers: it has judged each against its own floor, and against the others' sidelobes. */
    @Override
    protected List<Atom> distinct(Fit fit, double leastRise, Predicate<Proposer.Peak> eligible, int most) {
        return of(fit).peaks().stream().limit(most).map(Proposer.Peak::atom).toList();
    }

    /** A survey costs more than a step, so each refit goes on until the next survey will hold. */
    @Override
    public double passing(double rise) {
        return POLISH;
    }

    /** Clutter that stands still lies along one thin line, which no local mean shows. So in a cluttered frame no atom is clear of it. */
    @Override
    public double floor(Atom atom) {
        return peakMaps()
                .map(peakMaps -> Math.max(
                        peakMaps.floor.isCluttered() ? peakMaps.floor.excess : 1,
                        beside(atom) / peakMaps.floor.overall))
                .orElse(1.0);
    }

    /**
     * What a fit leaves of spread objects fades and swells, and its rounding is highest at the frame's ends. So a burst must be louder than those,
     * and must not be a tone, as an echo is.
     */
    @Override
    protected BitSet bursts(Fit fit) {
        double level = of(fit).dispersion();
        Terms terms = likelihood.terms(fit);
        BitSet found = Bursts.of(
                fit.receiver(), terms, fit.precision(), level > 1 ? Math.sqrt(level) : level < STALLED ? SWELLING : 1);
        return fit.receiver().oneBit()
                ? found
                : Tones.without(found, fit.receiver().extent(), terms.margins);
    }

    /** Its curvature has a closed form. */
    @Override
    protected double doubt() {
        return 1.02;
    }

    @Override
    protected boolean isSure(Fit fit) {
        return true;
    }

    /** Other folds and directions are judged in closed form, by {@link Folds}. */
    @Override
    protected List<Atom> lookAlikes(Fit fit, int atom) {
        return List.of();
    }
}
