package org.onebitradar.frames.ml.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Observation;

/** Turns the peaks of the residual into new atoms. */
final class Growth {
    /** Peaks this far below a round's first may be its sidelobes, and wait for the next round. */
    static final double DEPTH = 1e-3;

    /** A peak is tried at this share of the threshold, since a refit adds to it. */
    private static final double HOPEFUL = 0.9;

    /** Within this many bins of an atom, a peak may be more of the same object. */
    private static final double BESIDE = 3;

    /** The share of the residual around it that a peak must hold, for each atom that is there already. */
    private static final double CROWDING = 0.1;

    /** After this many faint peaks have proved to be noise, fainter ones are not tried. A large frame has thousands. */
    private static final int MOST_MISSES = 64;

    private final EchoModel model;
    private final Folds folds;
    private final double threshold;
    private final double depth;
    private final boolean limiter;
    private final List<Peak> tried = new ArrayList<>();
    private boolean leftPeaks;

    Growth(EchoModel model, Folds folds, double threshold, Observation frame, boolean linear) {
        limiter = !linear && frame.readings().oneBit();
        // Gaps give an echo sidelobes of about their share, and a converter with no thresholds gives it harmonics of
        // about one level.
        double levels = frame.readings()
                .converter()
                .filter(found -> !linear)
                .map(found -> 1.2 / Math.pow(found.levels().size(), 2))
                .orElse(0.0);
        depth = Math.min(0.3, DEPTH + levels + Math.pow(2 * frame.readings().lostShare(), 2));
        this.model = model;
        this.folds = folds;
        this.threshold = threshold;
    }

    /** Strongest first. {@code unsettled} is what the present atoms are about to take out of the residual themselves. */
    List<Atom> from(Survey survey, List<Atom> atoms, List<Peak> unsettled, boolean lonersOnly) {
        List<Peak> stronger = new ArrayList<>(unsettled);
        List<Peak> taken = new ArrayList<>();
        leftPeaks = false;
        List<Atom> all = new ArrayList<>(atoms);
        int misses = 0;
        for (Peak peak : survey.peaks) {
            if (!taken.isEmpty() && peak.energy() < depth * taken.get(0).energy()) {
                leftPeaks = true;
                break;
            }
            if (!peak.standsOut(model, stronger)) {
                continue;
            }
            List<Atom> neighbours = neighbours(peak, all);
            double home = neighbours.stream()
                    .max(Comparator.comparingDouble(Atom::power))
                    .map(Atom::doppler)
                    .orElse(Cycles.wrap(peak.doppler()));
            int away = (int) Math.rint(home - peak.doppler());
            // Clutter comes into focus here and there in any fold, but not by much.
            if (away != 0
                    && folds.showInMaps()
                    && !survey.isSharper(peak, peak.fold() + away, neighbours.isEmpty() ? 1.5 : 3)) {
                continue;
            }
            stronger.add(peak);
            // A spread object would take atoms without end. A missing point holds most of the residual around it.
            if (model.shape.chirp().isMirrored(peak.beat())
                    || wasTried(peak)
                    || (!neighbours.isEmpty()
                            && (lonersOnly
                                    || survey.share(peak, BESIDE) < Math.min(0.7, CROWDING * neighbours.size())))) {
                continue;
            }
            double noise = neighbours.isEmpty()
                    ? survey.floor.near(peak.beat(), peak.doppler())
                    : survey.floor.beside(peak.beat(), peak.doppler());
            // Faint is less than a point at the threshold holds on average, with the noise of all other directions.
            boolean faint = peak.energy() < (threshold + model.channels - 1) * noise;
            if (faint && misses >= MOST_MISSES) {
                continue;
            }
            if (!all.addAll(folds.explain(
                    model.samples > 1 ? peak.beat() : 0,
                    model.loops > 1 ? peak.doppler() : 0,
                    model.loops > 1 ? home : 0,
                    noise,
                    HOPEFUL * threshold * noise))) {
                misses += faint ? 1 : 0;
            } else {
                taken.add(peak);
                // A limiter mirrors each weaker echo about the strongest, and the image is nearly as high as the echo.
                for (Atom main : !limiter
                        ? List.<Atom>of()
                        : all.stream().max(Comparator.comparingDouble(Atom::power)).stream()
                                .toList()) {
                    stronger.add(new Peak(
                            2 * main.beat() - peak.beat(),
                            peak.fold() + Cycles.wrap(2 * main.doppler() - peak.doppler()),
                            peak.fold(),
                            peak.energy()));
                }
            }
        }
        tried.addAll(taken);
        return all.subList(atoms.size(), all.size());
    }

    /** Whether the last round left weak peaks for the next. */
    boolean leftPeaks() {
        return leftPeaks;
    }

    // A peak that is still there after it was given an atom will not go with another.
    private boolean wasTried(Peak peak) {
        for (Peak old : tried) {
            if (peak.energy() > old.energy() / 2
                    && peak.energy() < 2 * old.energy()
                    && model.rangeBins(old.beat(), peak.beat()) < 0.5
                    && model.dopplerBins(old.doppler(), peak.doppler()) < 0.5) {
                return true;
            }
        }
        return false;
    }

    private List<Atom> neighbours(Peak peak, List<Atom> atoms) {
        List<Atom> near = new ArrayList<>();
        for (Atom atom : atoms) {
            double smear = model.shape.migration() * Math.abs(atom.doppler() - peak.doppler());
            double distance = model.distance(atom, peak.beat(), peak.doppler());
            if (distance < BESIDE + smear / 2) {
                near.add(atom);
            }
        }
        return near;
    }
}
