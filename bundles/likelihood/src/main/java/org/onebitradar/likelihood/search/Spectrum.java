package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.Matched;
import org.onebitradar.likelihood.model.Planes;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** The score, back-projected over all frequencies: at each, the rise in log-likelihood that one more atom promises. */
final class Spectrum {
    /** Peaks are listed down to this share of the highest rise. */
    private static final double LISTED = 0.3;

    private static final int MOST_PEAKS = 24;

    /** A place with this share of an atom's own rise could be taken for it. */
    private static final double ALIKE = 0.5;

    private static final int MOST_ALIKE = 6;

    /** A grid point, and the way to the atom near it. */
    record Peak(int point, double rise, Supplier<Atom> maker) {
        Atom atom() {
            return maker.get();
        }
    }

    /**
     * What a fit leaves.
     *
     * @param peaks the highest, from the very highest down; never empty
     * @param flank the highest point within about a bin of any of the fit's atoms
     * @param curvature that of the log-likelihood along a new atom's amplitude
     * @param dispersion the level of the floor over what the receivers' noise explains, or 1 where chance could account for
     *     the difference. It is high where the scene holds clutter or noise of its own, as measured snapshots do
     */
    record Survey(List<Peak> peaks, Optional<Peak> flank, double curvature, double dispersion) {
        Peak highest() {
            return peaks.get(0);
        }
    }

    /** What the rises were made from. */
    private record Source(Matched matched, double curvature) {}

    private final Likelihood likelihood;
    private final List<Aperture> axes;
    private final Grid grid;
    private final Planes planes;
    private final double[] beam;
    private final float[] rise;
    private @Nullable Fit surveyed;
    private @Nullable Survey survey;

    // The response of an atom at zero frequency, over its peak, with the lanes that were then left out.
    private float[] pattern = {};
    private Set<Integer> patternLanes = Set.of();
    private boolean highLobes;

    Spectrum(RadarModel model, Likelihood likelihood) {
        this.likelihood = likelihood;
        axes = model.axes();
        grid = new Grid(axes);
        beam = model.beam();
        planes = new Planes(model, beam.length, axes.get(Cells.ALONG).gridSize());
        rise = new float[grid.size];
    }

    Survey of(Fit fit) {
        if (survey == null || !fit.equals(surveyed)) {
            Terms terms = likelihood.terms(fit);
            Source source = transform(fit.model(), terms.score, Vectors.sum(terms.weights));
            survey = new Survey(peaks(source, LISTED), flank(source, fit.atoms()), source.curvature(), dispersion());
            surveyed = fit;
        }
        return survey;
    }

    /** The highest peaks above a rise that stand well clear of the sidelobes of those before them. */
    List<Atom> distinct(Fit fit, double leastRise, int most) {
        List<Peak> peaks =
                of(fit).peaks().stream().filter(peak -> peak.rise() > leastRise).toList();
        List<Peak> taken = new ArrayList<>();
        for (int i = 0; i < peaks.size() && peaks.size() > 1 && taken.size() < most; i++) {
            Peak peak = peaks.get(i);
            float[] lobes = pattern(fit);
            double leak = taken.stream()
                    .mapToDouble(other -> Math.sqrt(other.rise() * lobes[grid.difference(peak.point(), other.point())]))
                    .sum();
            if (Math.sqrt(peak.rise()) - leak > Math.sqrt(LISTED * peaks.get(0).rise())) {
                taken.add(peak);
            }
        }
        return taken.stream().map(Peak::atom).toList();
    }

    /** The atoms elsewhere that give nearly the same samples as this one. */
    List<Atom> lookAlikes(Fit fit, Atom atom) {
        pattern(fit);
        // Without a period, the pattern about zero does not show the lobes that are over half a cycle away.
        if (!highLobes && axes.get(Cells.ACROSS).periodic()) {
            return List.of();
        }
        return peaks(respond(fit, atom), ALIKE).stream()
                .map(Peak::atom)
                .filter(other -> fit.model().bins(other, atom) > 1)
                .limit(MOST_ALIKE)
                .toList();
    }

    private float[] pattern(Fit fit) {
        if (pattern.length == 0 || !patternLanes.equals(fit.receiver().leftOut().keySet())) {
            List<Peak> lobes = peaks(respond(fit, new Atom(new Complex(1, 0), new double[axes.size()])), ALIKE);
            highLobes = lobes.size() > 1;
            patternLanes = fit.receiver().leftOut().keySet();
            pattern = rise.clone();
            Floats.scale(pattern, (float) (1 / lobes.get(0).rise()), pattern.length);
        }
        return pattern;
    }

    // The spectrum of one atom's own echo.
    private Source respond(Fit fit, Atom atom) {
        double[][] echo = fit.with(List.of(atom)).echo();
        double count = 0;
        for (int row = 0; row < echo.length; row++) {
            if (fit.receiver().inUse(row)) {
                count += echo[row].length;
            } else {
                Arrays.fill(echo[row], 0);
            }
        }
        return transform(fit.model(), echo, count);
    }

    private Source transform(RadarModel model, double[][] rows, double weight) {
        Source source = new Source(model.matched(rows), Math.max(weight / 2 * model.gain(), 1e-100));
        planes.forEach(
                source.matched(),
                nsf -> 1 / (2 * source.curvature() * beam[nsf]),
                (delay, ndf, powers, from) -> System.arraycopy(powers, from, rise, grid.line(delay, ndf), beam.length));
        return source;
    }

    // They go by their heights between the grid points, of which a point may show little more than half.
    private List<Peak> peaks(Source source, double share) {
        float top = Floats.max(rise);
        int highest = Floats.next(rise, 0, top) % rise.length;
        List<double[]> tops = new ArrayList<>(List.of(new double[] {highest, height(highest)}));
        float least = Math.nextUp((float) (share * top));
        for (int at = Floats.next(rise, 0, least); at < rise.length; at = Floats.next(rise, at + 1, least)) {
            if (at != highest && isTop(at)) {
                tops.add(new double[] {at, height(at)});
            }
        }
        tops.sort((one, other) -> Double.compare(other[1], one[1]));
        return tops.stream()
                .limit(MOST_PEAKS)
                .map(point -> peakAt(source, (int) point[0]))
                .toList();
    }

    private boolean isTop(int point) {
        for (int axis = 0; axis < axes.size(); axis++) {
            int before = grid.beside(point, axis, -1);
            if (rise[grid.beside(point, axis, 1)] > rise[point] || (before != point && rise[before] >= rise[point])) {
                return false;
            }
        }
        return true;
    }

    private Optional<Peak> flank(Source source, List<Atom> atoms) {
        int best = -1;
        int[][] near = new int[3][5];
        for (Atom atom : atoms) {
            for (int axis = 0; axis < axes.size(); axis++) {
                for (int i = 0; i < 5; i++) {
                    near[axis][i] = grid.nearest(
                            axis,
                            atom.frequency(axis)
                                    + (i - 2) / (2.0 * axes.get(axis).size()));
                }
            }
            for (int i = 0; i < (axes.size() > 2 ? 125 : 25); i++) {
                int at = near[0][i % 5] + near[1][i / 5 % 5] + near[2][i / 25];
                best = best < 0 || rise[at] > rise[best] ? at : best;
            }
        }
        return best < 0 ? Optional.empty() : Optional.of(peakAt(source, best));
    }

    private Peak peakAt(Source source, int point) {
        double[] frequencies = new double[axes.size()];
        Arrays.setAll(frequencies, axis -> grid.frequency(point, axis, offset(point, axis)));
        return new Peak(
                point,
                rise[point],
                () -> new Atom(
                        source.matched()
                                .against(new Atom(Complex.ZERO, frequencies), grid.index(point, Cells.DELAY))
                                .times(1 / (source.curvature() * beam[grid.index(point, Cells.ACROSS)])),
                        frequencies));
    }

    // The top of the parabola through three magnitudes, in steps from the middle one.
    private double offset(int point, int axis) {
        double before = magnitude(point, axis, -1);
        double after = magnitude(point, axis, 1);
        double bend = 2 * Math.sqrt(rise[point]) - before - after;
        return bend > 1e-6 * after ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0;
    }

    private double height(int point) {
        double height = Math.sqrt(rise[point]);
        for (int axis = 0; axis < axes.size(); axis++) {
            height += offset(point, axis) * (magnitude(point, axis, 1) - magnitude(point, axis, -1)) / 4;
        }
        return height;
    }

    private double magnitude(int point, int axis, int step) {
        return Math.sqrt(rise[grid.beside(point, axis, step)]);
    }

    private double dispersion() {
        float[] some = new float[Math.min(rise.length, 511)];
        int loud = 0;
        for (int i = 0; i < some.length; i++) {
            // A large prime stride spreads the sample over every axis.
            some[i] = rise[(int) (i * 1_000_003L % rise.length)];
            loud += some[i] > 2 * Math.log(2) ? 1 : 0;
        }
        if (2 * loud < some.length) {
            return 1;
        }
        // In noise alone the rise is exponential with mean 1.
        Arrays.sort(some);
        return some[some.length / 2] / Math.log(2);
    }
}
