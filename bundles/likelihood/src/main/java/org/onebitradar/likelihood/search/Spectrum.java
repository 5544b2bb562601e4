package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;

/** The score, back-projected over all frequencies: at each, the rise in log-likelihood that one more atom promises. It is a workspace for one thread. */
abstract sealed class Spectrum permits PlaneSpectrum, CubeSpectrum {
    /** A place with this share of an atom's own rise could be taken for it. */
    static final double ALIKE = 0.5;

    static final int MOST_ALIKE = 6;

    /** A refit that brings fewer nats than this does not change a sure spectrum. */
    private static final double POLISH = 5;

    final Likelihood likelihood;
    private @Nullable Fit surveyed;
    private @Nullable Survey survey;

    /** A point of the spectrum's grid, and the way to the atom near it. */
    record Peak(int point, double rise, Supplier<Atom> maker) {
        Atom atom() {
            return maker.get();
        }
    }

    /**
     * What a fit leaves.
     *
     * @param peaks those that stand out from the floor around them, from the very highest down
     * @param highest the first of those, or the highest of all if there is none
     * @param flank the highest point within about a bin of any of the fit's atoms
     * @param curvature that of the log-likelihood along a new atom's amplitude
     * @param dispersion the level of the floor over what the receivers' noise explains, or 1 where chance could account for the
     *     difference. It is high where the scene holds clutter or noise of its own, as measured snapshots do
     * @param floors the same near each of the fit's atoms, where it is higher still
     * @param ridge the highest peak that would pay, but does not stand out from the rest of its Doppler row
     */
    record Survey(
            List<Peak> peaks,
            Peak highest,
            Optional<Peak> flank,
            double curvature,
            double dispersion,
            Map<Integer, Double> floors,
            Optional<Peak> ridge) {}

    Spectrum(Likelihood likelihood) {
        this.likelihood = likelihood;
    }

    /** The paper's radar has one plane of NSF and NDF, which is small enough to be kept whole. */
    static Spectrum of(RadarModel model, Likelihood likelihood, double threshold, Progress progress) {
        return model.plain().isPresent()
                ? new PlaneSpectrum(model, likelihood)
                : new CubeSpectrum(model, likelihood, threshold, progress);
    }

    final Survey of(Fit fit) {
        if (survey == null
                || surveyed == null
                || !(fit.sameValues(surveyed)
                        || (isSure(fit)
                                && Math.abs(fit.merit() - surveyed.merit()) < POLISH
                                && fit.isNear(surveyed, 0.3)))) {
            survey = survey(fit, likelihood.terms(fit));
            surveyed = fit;
        }
        return survey;
    }

    abstract Survey survey(Fit fit, Terms terms);

    /** The atoms elsewhere that give nearly the same samples as one of a fit's. */
    abstract List<Atom> lookAlikes(Fit fit, int atom);

    /** Peaks are taken together down to this share of the highest rise. */
    abstract double listed();

    /** Whether a peak that is on no atom's flank brings what it promises, so that no trial need find that out. */
    boolean isSure(Fit fit) {
        return false;
    }

    /** The share of one peak's magnitude that shows at another, by their places in a list. */
    abstract ToDoubleBiFunction<Integer, Integer> lobes(Fit fit, List<Peak> peaks);

    /** The highest peaks above a rise that stand well clear of the sidelobes of those before them. */
    final List<Atom> distinct(Fit fit, double leastRise, Predicate<Peak> eligible, int most) {
        List<Peak> peaks = of(fit).peaks().stream()
                .filter(peak -> peak.rise() > leastRise && eligible.test(peak))
                .toList();
        if (peaks.size() < 2 || most < 2) {
            return List.of();
        }
        ToDoubleBiFunction<Integer, Integer> lobes = lobes(fit, peaks);
        double least = Math.sqrt(Math.max(listed() * peaks.get(0).rise(), leastRise));
        List<Integer> taken = new ArrayList<>();
        for (int i = 0; i < peaks.size() && taken.size() < most; i++) {
            double own = Math.sqrt(peaks.get(i).rise());
            for (int k = 0; k < taken.size() && own > least; k++) {
                own -= Math.sqrt(peaks.get(taken.get(k)).rise()) * lobes.applyAsDouble(i, taken.get(k));
            }
            if (own > least) {
                taken.add(i);
            }
        }
        return taken.stream().map(i -> peaks.get(i).atom()).toList();
    }

    static double curvature(RadarModel model, double weight) {
        return Math.max(weight / 2 * model.gain(), 1e-100);
    }

    /** The mean of exponential values, as rises are in noise, from their median. It sorts them. */
    static double level(float[] rises) {
        Arrays.sort(rises);
        return rises[rises.length / 2] / Math.log(2);
    }
}
