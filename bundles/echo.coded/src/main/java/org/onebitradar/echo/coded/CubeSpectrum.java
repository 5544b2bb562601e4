package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.Beams;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.Overlaps;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.echo.coded.patch.PointResponse;
import org.onebitradar.echo.coded.patch.ScoreMap;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Branch;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * The spectrum of any radar but the paper's, which is too large to be kept. A code's sidelobes, a narrow line and clutter all raise a whole
 * Doppler row, so a peak must stand out from its row as well as from the noise.
 */
final class CubeSpectrum extends CodedSpectrum {
    /** Rows have floors of their own only where a target's sidelobes are under this share of it, or several targets would hide one another. */
    private static final double LOW_SIDELOBES = 1 / 200.0;

    /** A row counts as raised from this many times the whole cube's floor. Chance brings that to one row in 5000. */
    static final double RAISED = 1.55;

    /** A receiver that is not ideal leaves up to this share of an echo at its range and speed: as a point, and scattered over the directions. */
    private static final double MISMATCH = 0.05;

    private static final double SCATTERED = 0.2;

    /** The branches count as uneven where they weigh as under this share of their number would. */
    private static final double EVEN = 0.7;

    private static final int MOST_PEAKS = 1024;

    /** The most floats of a cube that is kept for its {@link ScoreMap}. */
    private static final double MOST_KEPT = 2e7;

    /** With this many measurements for each atom, atoms that are apart hardly touch. */
    private static final int ROOMY = 300;

    /** A map is kept where that holds for so many atoms. */
    private static final int FEW = 16;

    /** A look-alike is tried if it may come within these nats and this share of the atom's own. */
    private static final double RIVAL_NATS = 15;

    private static final double RIVAL_SHARE = 0.04;

    private final RadarCube cube;
    private final Beams beams;
    private final double[] beam;
    private final double threshold;
    private final Progress progress;
    private final boolean rowFloors;

    /** The share of a peak by which its own lobes may raise its row's floor: a few times its codes' mean sidelobe. */
    private final double ownShare;

    private final double freedom;

    /** While it is lenient, a peak in a raised row is listed from this many times the row's floor, which chance passes about once in a row. */
    private final double inRow;

    private boolean lenient;
    private @Nullable Fit spent;
    private @Nullable PointResponse response;

    /** The peaks of the last survey that are in raised rows. */
    private List<CubeScan.Hit> raisedPeaks = List.of();

    private final Optional<RadarCube.Store> store;
    private Optional<ScoreMap> map = Optional.empty();

    /** Whether, at the last survey, a few branches had most of the samples in doubt, as under strong leakage. */
    private boolean uneven;

    /** How far from any atom its look-alikes are, by the branches that are left out. */
    private final Map<Set<Integer>, List<double[]>> shifts = new HashMap<>();

    private @Nullable Fit compared;
    private List<List<Atom>> alike = List.of();

    CubeSpectrum(RadarModel model, Likelihood likelihood, double threshold, Progress progress) {
        super(likelihood);
        this.threshold = threshold;
        this.progress = progress;
        RadarCube light = RadarCube.light(model);
        CodedRadar radar = model.paths().radar();
        freedom = model.freedom();
        Grid angles = new Grid(model.angles().stream().map(model.axes()::get).toList());
        beams = new Beams(light.channels(), angles);
        beam = IntStream.range(0, angles.size())
                .mapToDouble(i -> model.beam(angles.frequency(i, 0), angles.frequency(i, 1)))
                .toArray();
        // A point's response on the map allows neither for clutter nor for the beam of waveforms that are alike.
        boolean mapped = ScoreMap.suits(light.grid())
                && 2.0 * light.grid().size() * light.channels().size() < MOST_KEPT
                && freedom > ROOMY * FEW
                && hasSimpleResponse(radar)
                && model.clutter().isEmpty()
                && Arrays.stream(beam).allMatch(share -> share > 0.5);
        cube = mapped ? light : new RadarCube(model);
        store = mapped ? Optional.of(cube.new Store()) : Optional.empty();
        double chips = (double) model.delays().size() * radar.window().codeLength() / radar.samples();
        rowFloors = cube.grid().points(RadarCube.DELAY) > 100 && LOW_SIDELOBES * chips * radar.transmitters() > 1;
        ownShare = 5 / (chips * radar.transmitters());
        inRow = Math.min(
                threshold,
                2
                        + Math.log(model.delays().span()
                                        * model.delays().size()
                                        * cube.channels().size()
                                + 1));
    }

    /** Whether a point's response has a range, and no mirror image, chip shape or second angle. */
    static boolean hasSimpleResponse(CodedRadar radar) {
        return radar.has(Quantity.DELAY) && !radar.real() && radar.oversampling() == 1 && !radar.has(Quantity.NEF);
    }

    private CubeScan scan(
            RadarModel model, float[][] samples, double weight, List<Atom> atoms, double least, double faint) {
        float[] factors = new float[beam.length];
        for (int i = 0; i < beam.length; i++) {
            factors[i] = (float) (1 / Math.max(1e-20, weight * beam[i]));
        }
        CubeScan scan = new CubeScan(
                model, cube, store.filter(any -> faint == 0), beams, samples, factors, atoms, least, faint, progress);
        // Part of a first map is the best answer that there is, and the search stops at its next step.
        if (hasSurveyed() || scan.hits().findAny().isEmpty()) {
            progress.quiet().step(0);
        }
        return scan;
    }

    @Override
    protected Survey survey(Fit fit, Terms terms) {
        RadarModel model = RadarModel.of(fit);
        double weight = terms.total(Terms.Sum.WEIGHT);
        CubeScan scan = scan(model, terms.score, weight, fit.atoms(), threshold / 2, 0);
        uneven = isUneven(fit, terms);
        spent = null;
        map = store.map(kept -> new ScoreMap(fit, kept, weight));
        double level = level(scan.draws());
        // Four times the scatter of a median.
        double dispersion = level > 1 + 6 / Math.sqrt(Math.min(CubeScan.DRAWS, freedom)) ? level : 1;
        Predicate<CubeScan.Hit> raised = hit -> rowFloors && hit.floor() - ownShare * hit.rise() > RAISED * dispersion;
        // A row that has shown itself a roadside is raised by its weaker points.
        List<double[]> places = fit.atoms().stream().map(Atom::frequencies).toList();
        Predicate<CubeScan.Hit> clear = hit -> (raised.test(hit)
                        ? hit.rise()
                                > (lenient || model.discount(hit.place(), places) > 0 ? inRow : threshold) * hit.floor()
                        : !rowFloors || dispersion == 1 || hit.rise() > threshold * dispersion)
                && !(rowFloors && dispersion > RAISED && isRemnant(fit, hit, curvature(model, weight)));
        Map<Boolean, List<CubeScan.Hit>> hits = scan.hits()
                .sorted(Comparator.comparingDouble(hit -> -hit.rise()))
                .collect(Collectors.partitioningBy(hit -> hit.atom() < 0));
        List<CubeScan.Hit> free = hits.getOrDefault(true, List.of());
        List<CubeScan.Hit> flanks = hits.getOrDefault(false, List.of());
        Function<CubeScan.Hit, Peak> peak = hit -> new Peak(hit.point(), hit.rise(), () -> atomOf(hit, model));
        List<Peak> peaks = free.stream()
                .filter(clear)
                .filter(hit -> !model.isLeakage(new Atom(Complex.ZERO, hit.place())))
                .limit(MOST_PEAKS)
                .map(peak)
                .toList();
        raisedPeaks = free.stream().filter(raised).limit(MOST_PEAKS).toList();
        Map<Integer, Double> floors = new HashMap<>();
        flanks.stream().collect(Collectors.groupingBy(CubeScan.Hit::atom)).forEach((atom, own) -> {
            if (2 * own.stream().filter(raised).count() > own.size()) {
                floors.put(
                        atom,
                        own.stream().mapToDouble(CubeScan.Hit::floor).max().orElseThrow());
            }
        });
        return new Survey(
                peaks.stream()
                        .filter(each -> each.rise() >= listed() * peaks.get(0).rise())
                        .toList(),
                peaks.isEmpty() ? peak.apply(free.get(0)) : peaks.get(0),
                curvature(model, weight),
                dispersion,
                floors,
                free.stream()
                        .filter(raised.and(hit -> hit.rise() <= threshold * hit.floor()))
                        .filter(hit ->
                                hit.rise() > threshold * dispersion && hit.floor() > RAISED * RAISED * dispersion)
                        .findFirst()
                        .map(peak));
    }

    private static boolean isUneven(Fit fit, Terms terms) {
        double[] sums = Branch.of(fit.receiver()).stream()
                .filter(branch -> !fit.receiver().leftOut().containsKey(branch.number()))
                .mapToDouble(branch -> branch.sum(terms, Terms.Sum.WEIGHT))
                .toArray();
        return fit.model().stillPower() > 1
                && Math.pow(Vectors.sum(sums), 2) < EVEN * sums.length * Vectors.dot(sums, sums);
    }

    private static boolean isRemnant(Fit fit, CubeScan.Hit hit, double curvature) {
        RadarModel model = RadarModel.of(fit);
        Atom peak = new Atom(Complex.ZERO, hit.place());
        return fit.atoms().stream()
                .anyMatch(atom -> hit.rise() < (hit.alone() ? MISMATCH : SCATTERED) * curvature / 2 * atom.power()
                        && model.bins(atom, peak, Operator.NDF) < 1.5
                        && model.bins(atom, peak, model.axis(Quantity.DELAY)) < 3.5);
    }

    // The more measurements there are, the lower a strong target's sidelobes and the products that a comparator makes
    // of two.
    @Override
    double listed() {
        return Math.max(0.02, Math.min(0.3, 15 / Math.sqrt(freedom)));
    }

    @Override
    protected boolean isSure(Fit fit) {
        return freedom > ROOMY * (fit.atoms().size() + 1) && fit.receiver().random() == 0 && !uneven;
    }

    /** Whether a fit's atoms are moved, added and dropped on its map. */
    boolean isMapped(Fit fit) {
        return store.isPresent()
                && !uneven
                && 2 * freedom > ROOMY * (fit.atoms().size() + 1);
    }

    /** Lets the last survey stand for a fit that a round has made from it, with nothing left for another to find. */
    void spend(Fit fit) {
        spent = fit;
    }

    @Override
    protected boolean holds(Survey found, Fit before, Fit fit) {
        return super.holds(found, before, fit) || (spent != null && isPolished(spent, fit));
    }

    /** Does some work with the peaks of raised rows listed. */
    Fit leniently(Supplier<Fit> work) {
        lenient = true;
        forget();
        try {
            return work.get();
        } finally {
            lenient = false;
            forget();
        }
    }

    /** That of the survey that holds for such a fit. */
    ScoreMap map(Fit fit) {
        var unused = of(fit);
        return map.orElseThrow();
    }

    /** That of one point on such a map. */
    PointResponse response(Fit fit) {
        response = response == null ? new PointResponse(RadarModel.of(fit)) : response;
        return response;
    }

    /** The rise at a place that the sidelobes of what is not yet fitted could bring, on that map. */
    double untrusted(Fit fit, double[] place) {
        Aperture along = fit.model().axes().get(Operator.NDF);
        return Math.max(
                listed() * of(fit).highest().rise(),
                inRow
                        * raisedPeaks.stream()
                                .filter(hit -> Math.abs(along.bins(hit.place()[Operator.NDF], place[Operator.NDF])) < 1)
                                .mapToDouble(CubeScan.Hit::floor)
                                .average()
                                .orElse(0));
    }

    @Override
    public IntPredicate crowded(Fit fit) {
        BitSet crowded = new BitSet();
        Groups.of(fit.model(), isMapped(fit) ? fit.atoms() : List.of()).stream()
                .filter(group -> group.size() > 2)
                .flatMap(List::stream)
                .forEach(crowded::set);
        return crowded::get;
    }

    @Override
    ToDoubleBiFunction<Integer, Integer> lobes(Fit fit, List<Peak> peaks) {
        return overlaps(fit, peaks.stream().map(Peak::atom).toList())::likeness;
    }

    private static Overlaps overlaps(Fit fit, List<Atom> atoms) {
        Set<Integer> out = fit.receiver().leftOut().keySet();
        return new Overlaps(
                RadarModel.of(fit),
                atoms,
                r -> !out.contains(2 * r)
                        || !(out.contains(2 * r + 1) || fit.receiver().real()));
    }

    @Override
    protected List<Atom> lookAlikes(Fit fit, int atom) {
        if (compared == null || !fit.sameValues(compared)) {
            alike = uneven && fit.atoms().size() <= MOST_ALIKE
                    ? fit.atoms().stream().map(each -> alikeInDoubt(fit, each)).toList()
                    : rivals(
                            fit,
                            fit.atoms().stream()
                                    .map(each -> placesLike(fit, each))
                                    .toList());
            compared = fit;
        }
        return alike.get(atom);
    }

    // The samples in doubt are then a sparse array of their own, with mirror images where they are all I or all Q.
    private List<Atom> alikeInDoubt(Fit fit, Atom atom) {
        RadarModel model = RadarModel.of(fit);
        Terms terms = likelihood.terms(fit);
        float[][] echo = fit.with(List.of(atom)).echo();
        IntStream.range(0, echo.length).forEach(row -> Floats.product(echo[row], echo[row], terms.weights[row]));
        double weight = terms.total(Terms.Sum.WEIGHT);
        double least = ALIKE / 2 * curvature(model, weight) / 2 * atom.power();
        return scan(model, echo, weight, List.of(), least, ALIKE / 2)
                .hits()
                .filter(hit -> hit.rise() > least)
                .sorted(Comparator.comparingDouble(hit -> -hit.rise()))
                .map(hit -> atomOf(hit, model))
                .filter(other -> model.bins(atom, other) > 1)
                .limit(2 * MOST_ALIKE)
                .toList();
    }

    private static Atom atomOf(CubeScan.Hit hit, RadarModel model) {
        return new Atom(hit.sum().times(2 / Math.sqrt(model.gain())), hit.place());
    }

    private List<Atom> placesLike(Fit fit, Atom atom) {
        RadarModel model = RadarModel.of(fit);
        List<double[]> origins = new ArrayList<>(List.of(atom.frequencies()));
        if (model.paths().radar().real()) {
            double[] mirror = atom.frequencies();
            Arrays.setAll(mirror, axis -> axis == model.axis(Quantity.DELAY) ? mirror[axis] : -mirror[axis]);
            origins.add(mirror);
        }
        List<Atom> found = new ArrayList<>(List.of(atom));
        for (double[] origin : origins) {
            for (double[] shift :
                    shifts.computeIfAbsent(fit.receiver().leftOut().keySet(), absent -> shifts(fit))) {
                double[] place = new double[origin.length];
                Arrays.setAll(place, axis -> model.axes().get(axis).allowed(origin[axis] + shift[axis]));
                Atom other = new Atom(new Complex(1, 0), place);
                boolean reached = IntStream.range(0, place.length)
                        .allMatch(axis ->
                                Math.abs(model.axes().get(axis).bins(place[axis], origin[axis] + shift[axis])) < 1);
                if (reached
                        && isWithinWindow(model, other)
                        && found.stream().allMatch(known -> model.bins(known, other) > 1)) {
                    found.add(other);
                }
            }
        }
        if (found.size() == 1) {
            return List.of();
        }
        Overlaps overlaps = overlaps(fit, found);
        return IntStream.range(1, found.size())
                .boxed()
                .filter(k -> Math.pow(overlaps.likeness(k, 0), 2) > ALIKE)
                .sorted(Comparator.comparingDouble(k -> -overlaps.likeness(k, 0)))
                .limit(MOST_ALIKE)
                .map(k ->
                        found.get(k).moved(overlaps.standIn(k, 0), found.get(k).frequencies()))
                .toList();
    }

    private static boolean isWithinWindow(RadarModel model, Atom atom) {

        double delay = model.scatterer(atom, 1).get(Quantity.DELAY);
        return delay > -1 && delay < model.paths().radar().longestDelay() + 1;
    }

    // Those that the data might prefer, to first order. A refit of each would cost several passes.
    private List<List<Atom>> rivals(Fit fit, List<List<Atom>> places) {
        List<Atom> all = places.stream().flatMap(List::stream).toList();
        if (all.isEmpty()) {
            return places;
        }
        RadarModel model = RadarModel.of(fit);
        Terms terms = likelihood.terms(fit);
        double[] slopes = model.project(all, terms.score);
        double curvature = curvature(model, terms.total(Terms.Sum.WEIGHT));
        List<List<Atom>> kept = new ArrayList<>();
        for (int k = 0, at = 0; k < places.size(); k++) {
            double own = nats(model, fit.atoms().get(k), curvature, Complex.ZERO);
            kept.add(new ArrayList<>());
            for (Atom other : places.get(k)) {
                if (nats(model, other, curvature, new Complex(slopes[at], slopes[at + 1]))
                        > (1 - RIVAL_SHARE) * own - RIVAL_NATS * of(fit).dispersion()) {
                    kept.get(k).add(other);
                }
                at += model.parameters();
            }
        }
        return kept;
    }

    // What an atom brings, after a step along a slope.
    private static double nats(RadarModel model, Atom atom, double curvature, Complex slope) {
        int up = model.axis(Quantity.NEF);
        double own = curvature * model.beam(atom.frequency(Operator.NSF), up < 0 ? 0 : atom.frequency(up));
        return own / 2 * Math.pow(atom.amplitude().plus(slope.times(1 / own)).abs(), 2);
    }

    // From the peaks of one atom's own echo. Along an axis with no period, only an atom at an end shows the lobes that
    // are far away.
    private List<double[]> shifts(Fit fit) {
        RadarModel model = RadarModel.of(fit);
        List<Aperture> axes = model.axes();
        int[] open = IntStream.range(0, axes.size())
                .filter(axis -> !axes.get(axis).periodic() && axes.get(axis).gridSize() > 1)
                .toArray();
        List<double[]> found = new ArrayList<>(List.of(new double[axes.size()]));
        for (int corner = 0; corner < 1 << Math.max(0, open.length - 1); corner++) {
            double[] origin = new double[axes.size()];
            for (int i = 0; i < open.length; i++) {
                origin[open[i]] = axes.get(open[i])
                        .allowed((corner >> i & 1) == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            }
            Atom atom = new Atom(new Complex(1 / Math.sqrt(model.gain()), 0), origin);
            double count = fit.receiver().countInUse();
            double own = nats(model, atom, curvature(model, count), Complex.ZERO);
            scan(model, echoInUse(fit.with(List.of(atom))), count, List.of(), 0.8 * ALIKE * own, 0.7 * ALIKE)
                    .hits()
                    .filter(hit ->
                            hit.rise() > 0.8 * ALIKE * own && model.bins(atom, new Atom(Complex.ZERO, hit.place())) > 1)
                    .sorted(Comparator.comparingDouble(hit -> -hit.rise()))
                    .limit(4 * MOST_ALIKE)
                    .forEach(hit -> IntStream.of(1, -1)
                            .forEach(sign -> found.add(IntStream.range(0, origin.length)
                                    .mapToDouble(axis -> sign * (hit.place()[axis] - origin[axis]))
                                    .toArray())));
        }
        return found;
    }
}
