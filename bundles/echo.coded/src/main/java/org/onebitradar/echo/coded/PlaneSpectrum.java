package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.Bin;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.Paths;
import org.onebitradar.echo.coded.model.Plane;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** The spectrum of the paper's radar, over the whole plane of NSF and NDF. */
final class PlaneSpectrum extends CodedSpectrum {
    /** A thinned array's sidelobes reach about half of a peak's magnitude, so lower peaks wait for the next survey. */
    private static final double LISTED = 0.3;

    /** With so many paths for each atom, and as many bits in doubt, the others' sidelobes hide little of a new one: at most the factor below. */
    private static final int ROOMY = 60;

    private static final double DOUBT = 1.5;

    /** Peaks that cannot pay matter only if they may be the highest, and the grid can halve a height. */
    private static final double RIVAL = 0.6;

    private final double threshold;
    private final Bin bin;
    private final Grid grid;
    private final Plane plane;
    private final double[] beam;
    private final float[] rise;

    // The response of an atom at zero frequency, over its peak, with the branches that were then left out.
    private float[] pattern = {};
    private Set<Integer> patternBranches = Set.of();
    private boolean highLobes;

    /** What the rises were made from. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Source(Paths paths, double[][] matched, double curvature) {}

    PlaneSpectrum(RadarModel model, Likelihood likelihood, double threshold) {
        super(likelihood);
        this.threshold = threshold;
        bin = model.plain().orElseThrow();
        grid = new Grid(model.axes());
        beam = IntStream.range(0, grid.points(Operator.NSF))
                .mapToDouble(i -> model.beam(grid.frequency(i, Operator.NSF), 0))
                .toArray();
        plane = new Plane(model.paths(), grid);
        rise = new float[grid.size()];
    }

    @Override
    protected Survey survey(Fit fit, Terms terms) {
        Source source = transform(RadarModel.of(fit), terms.score, terms.total(Terms.Sum.WEIGHT));
        List<Peak> peaks = peaks(source, LISTED, threshold);
        return new Survey(peaks, peaks.get(0), source.curvature(), dispersion(), Map.of(), Optional.empty());
    }

    @Override
    protected double atMost(Fit fit, double rise) {
        return isRoomy(fit) ? DOUBT * rise : Double.POSITIVE_INFINITY;
    }

    @Override
    protected boolean holds(Survey found, Fit before, Fit fit) {
        return isRoomy(fit)
                && isPolished(before, fit)
                && atMost(fit, found.highest().rise()) < threshold;
    }

    private boolean isRoomy(Fit fit) {
        Receiver data = fit.receiver();
        double inDoubt = data.countInUse() / (1 + data.coarseness() * Math.sqrt(fit.snr()));
        return pattern.length > 0
                && !highLobes
                && data.random() == 0
                && fit.model().extras() == 0
                && Math.min(fit.model().freedom(), inDoubt / 2)
                        > ROOMY * (fit.atoms().size() + 1);
    }

    @Override
    double listed() {
        return LISTED;
    }

    @Override
    ToDoubleBiFunction<Integer, Integer> lobes(Fit fit, List<Peak> peaks) {
        float[] lobes = pattern(fit);
        return (one, other) -> Math.sqrt(
                lobes[grid.difference(peaks.get(one).point(), peaks.get(other).point())]);
    }

    @Override
    protected List<Atom> lookAlikes(Fit fit, int number) {
        Atom atom = fit.atoms().get(number);
        pattern(fit);
        // Without a period, the pattern about zero does not show the lobes that are over half a cycle away.
        if (!highLobes && RadarModel.of(fit).axes().get(Operator.NSF).periodic()) {
            return List.of();
        }
        return peaks(respond(fit, atom), ALIKE, 0).stream()
                .map(Peak::atom)
                .filter(other -> RadarModel.of(fit).bins(other, atom) > 1)
                .limit(MOST_ALIKE)
                .toList();
    }

    private float[] pattern(Fit fit) {
        if (pattern.length == 0
                || !patternBranches.equals(fit.receiver().leftOut().keySet())) {
            List<Peak> lobes = peaks(respond(fit, new Atom(new Complex(1, 0), 0, 0)), ALIKE, 0);
            highLobes = lobes.size() > 1;
            patternBranches = fit.receiver().leftOut().keySet();
            pattern = rise.clone();
            Floats.scale(pattern, (float) (1 / lobes.get(0).rise()), pattern.length);
        }
        return pattern;
    }

    // The spectrum of one atom's own echo, at a level that floats hold.
    private Source respond(Fit fit, Atom atom) {
        double scale = atom.power() > 0
                ? 1 / Math.sqrt(atom.power() * RadarModel.of(fit).gain())
                : 1;
        Source source = transform(
                RadarModel.of(fit),
                echoInUse(fit.with(List.of(atom.scaled(scale)))),
                fit.receiver().countInUse());
        return new Source(source.paths, source.matched, source.curvature * scale);
    }

    private Source transform(RadarModel model, float[][] rows, double weight) {
        Source source = new Source(model.paths(), model.throughGains(bin.matched(rows), -1), curvature(model, weight));
        plane.fill(source.matched(), nsf -> 1 / (2 * source.curvature() * beam[nsf]), rise);
        return source;
    }

    // They go by their heights between the grid points.
    private List<Peak> peaks(Source source, double share, double floor) {
        float top = Floats.max(rise);
        int highest = Floats.next(rise, 0, top) % rise.length;
        List<double[]> tops = new ArrayList<>(List.of(new double[] {highest, top * grid.lift(rise, highest)}));
        float least = Math.nextUp((float) Math.max(share * top, Math.min(floor, RIVAL * top)));
        for (int at = Floats.next(rise, 0, least); at < rise.length; at = Floats.next(rise, at + 1, least)) {
            if (at != highest && grid.isTop(rise, at)) {
                tops.add(new double[] {at, rise[at] * grid.lift(rise, at)});
            }
        }
        tops.sort((one, other) -> Double.compare(other[1], one[1]));
        return tops.stream().map(point -> peakAt(source, (int) point[0])).toList();
    }

    private Peak peakAt(Source source, int point) {
        double[] place = {grid.top(rise, point, Operator.NSF), grid.top(rise, point, Operator.NDF)};
        return new Peak(
                point,
                rise[point],
                () -> new Atom(
                        Vectors.inner(source.paths().response(new Atom(Complex.ZERO, place)), 0, source.matched(), 0)
                                .times(1 / (source.curvature() * beam[grid.index(point, Operator.NSF)])),
                        place));
    }

    private double dispersion() {
        float[] some = new float[Math.min(rise.length, 511)];
        int loud = 0;
        for (int i = 0; i < some.length; i++) {
            // A large prime stride spreads the sample over every axis.
            some[i] = rise[(int) (i * 1_000_003L % rise.length)];
            loud += some[i] > 2 * Math.log(2) ? 1 : 0;
        }
        return 2 * loud < some.length ? 1 : level(some);
    }
}
