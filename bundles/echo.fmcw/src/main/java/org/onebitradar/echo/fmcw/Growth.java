package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Cycles;

/** Turns the peaks of the residual into new atoms. */
final class Growth {
    /** Peaks this far below a round's first may be its sidelobes, and wait for the next round. */
    static final double DEPTH = 1e-3;

    /** Within this many bins of an atom, a peak may be more of the same object. */
    static final double BESIDE = 3;

    /** The map places a faint peak only roughly. One within this factor of the threshold is placed anew before it is judged. */
    private static final double MARGINAL = 1.25;

    /** The share of the residual around it that a peak must hold: so much for each atom that is there already, and at most the second. */
    private static final double CROWDING = 0.1;

    private static final double MOST_CROWDING = 0.7;

    /** Clutter comes into focus here and there in any fold, but not by this factor, or beside an atom by twice that. */
    private static final double IN_FOCUS = 1.5;

    /** After this many faint peaks have proved to be noise, fainter ones are not tried. A large frame has thousands. */
    private static final int MOST_MISSES = 64;

    /** A window leaves all of an echo and none of a sidelobe. Noise takes one echo in a hundred at the threshold below this share. */
    private static final double WINDOWED = 0.5;

    /** Whether weak peaks were left for the next round. */
    boolean leftPeaks;

    private final FrameAxes frame;
    private final Residual residual;
    private final Folds folds;
    private final PeakMaps peakMaps;
    private final double threshold;

    Growth(Residual residual, Folds folds, PeakMaps peakMaps, double threshold) {
        frame = residual.model.frame;
        this.residual = residual;
        this.folds = folds;
        this.peakMaps = peakMaps;
        this.threshold = threshold;
    }

    /**
     * Strongest first.
     *
     * @param depth the share of the first peak's energy down to which peaks are taken
     * @param limiter whether the receiver mirrors each weaker echo about the strongest, with an image nearly as high as the echo
     */
    List<Atom> beside(List<Atom> atoms, double depth, boolean limiter, boolean lonersOnly, Predicate<Peak> allowed) {
        List<Peak> stronger = new ArrayList<>();
        List<Atom> all = new ArrayList<>(atoms);
        double least = 0;
        int misses = 0;
        for (Peak peak : peakMaps.peaks) {
            if (peak.energy() < least) {
                leftPeaks = true;
                break;
            }
            if (!peak.standsOut(frame, stronger)) {
                continue;
            }
            List<Atom> neighbours = all.stream()
                    .filter(atom -> frame.gap(atom, peak.beat(), peak.doppler()) < BESIDE)
                    .toList();
            double home = neighbours.stream()
                    .max(Comparator.comparingDouble(Atom::power))
                    .map(atom -> atom.frequency(Operator.NDF))
                    .orElse(Cycles.wrap(peak.doppler()));
            int away = (int) Math.rint(home - peak.doppler());
            if (away != 0
                    && folds.showInMaps()
                    && !peakMaps.isSharper(peak, peak.fold() + away, neighbours.isEmpty() ? IN_FOCUS : 2 * IN_FOCUS)) {
                continue;
            }
            stronger.add(peak);
            // A spread object would take atoms without end. A missing point holds most of the residual around it.
            if (frame.shape.chirp().isMirrored(peak.beat())
                    || !allowed.test(peak)
                    || (!neighbours.isEmpty()
                            && (lonersOnly
                                    || peakMaps.share(peak, BESIDE)
                                            < Math.min(MOST_CROWDING, CROWDING * neighbours.size())))) {
                continue;
            }
            double noise = neighbours.isEmpty()
                    ? peakMaps.floor.near(peak.beat(), peak.doppler())
                    : peakMaps.floor.beside(peak.beat(), peak.doppler());
            // Faint is less than a point at the threshold holds on average, with the noise of all other directions.
            boolean faint = peak.energy() < (threshold + residual.directions.live.size() - 1) * noise;
            if (faint && misses >= MOST_MISSES) {
                continue;
            }
            // The maps follow the motion through range only to the nearest cell, which raises a strong echo's
            // sidelobes. Snapshots are exact.
            List<Peak> others = stronger.subList(0, stronger.size() - 1);
            if (!all.addAll(explaining(peak, home, noise).stream()
                    .filter(atom -> new Peak(
                                    peak.beat(), atom.frequency(Operator.NDF), peak.fold(), residual.energy(atom))
                            .standsOut(frame, others))
                    .toList())) {
                misses += faint ? 1 : 0;
                continue;
            }
            least = least > 0 ? least : depth * peak.energy();
            if (limiter) {
                Atom main = Collections.max(all, Comparator.comparingDouble(Atom::power));
                stronger.add(new Peak(
                        2 * main.frequency(FrameAxes.BEAT) - peak.beat(),
                        peak.fold() + Cycles.wrap(2 * main.frequency(Operator.NDF) - peak.doppler()),
                        peak.fold(),
                        peak.energy()));
            }
        }
        return all.subList(atoms.size(), all.size());
    }

    private List<Atom> explaining(Peak peak, double home, double noise) {
        double price = threshold * noise;
        return folds
                .explain(
                        residual,
                        frame.samples > 1 ? peak.beat() : 0,
                        frame.loops > 1 ? peak.doppler() : 0,
                        frame.loops > 1 ? home : 0,
                        noise,
                        price / MARGINAL)
                .stream()
                .map(atom -> residual.energy(atom) < MARGINAL * price ? residual.polished(atom) : atom)
                .filter(atom -> residual.energy(atom)
                        > price
                                + (Math.abs(atom.frequency(Operator.NDF) - home) > frame.span / 2.0
                                        ? Folds.PRIOR * noise
                                        : 0))
                .filter(atom -> residual.energy(atom) > peakMaps.beyondSidelobes(peak, price)
                        || residual.underWindow(atom) > WINDOWED)
                .toList();
    }
}
