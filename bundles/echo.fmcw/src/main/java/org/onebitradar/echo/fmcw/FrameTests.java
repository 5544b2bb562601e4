package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.onebitradar.likelihood.MisfitTest;
import org.onebitradar.likelihood.Settlement;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.EchoTests;
import org.onebitradar.likelihood.faults.Evidence;
import org.onebitradar.likelihood.faults.NoiseTests;
import org.onebitradar.likelihood.faults.RangeBin;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

/**
 * The tests for a misfit of a frame. A real scene has walls, people and cars, which are no points and no fault. So these ask only what the
 * radar did to every echo, or what happened to an echo that is a point in range.
 */
final class FrameTests {
    static final List<MisfitTest> ALL = List.of(
            FrameTests::dopplerDivision,
            FrameTests::drift,
            FrameTests::array,
            FrameTests::points,
            FrameTests::images,
            FrameTests::ghosts,
            FrameTests::sharedNoise);

    /** The copies of one target in Doppler division, or an image and its place, are this near, in bins. */
    private static final double SAME_BINS = 0.25;

    /** Copies have powers within this factor. */
    private static final double SAME_POWER = 2;

    /** Copies and images are looked for of the targets down to this share of the strongest's power. */
    private static final double STRONG = 0.03;

    /** Images are looked for of so many targets, and so many range bins are tested. */
    private static final int TESTED = 3;

    /** An image counts only if chance would put an atom at its place less often than this. */
    private static final double BY_CHANCE = 2e-3;

    /** A floor is flat up to this unevenness, and noise gives false points from this correlation between receivers on. */
    private static final double FLAT = 1.2;

    private static final double SHARED = 0.04;

    private FrameTests() {}

    private static List<Atom> strong(List<Atom> atoms) {
        double strongest = atoms.stream().mapToDouble(Atom::power).max().orElse(0);
        return atoms.stream()
                .filter(atom -> atom.power() > STRONG * strongest && isEcho(atom))
                .sorted(Comparator.comparingDouble(atom -> -atom.power()))
                .toList();
    }

    private static boolean isEcho(Atom atom) {
        return Math.abs(Cycles.wrap(atom.frequency(FrameAxes.BEAT))) > ArrayCheck.COUPLING;
    }

    // Two targets may look like copies of one by chance, but not three, nor every strong one.
    private static Optional<Cause> dopplerDivision(SearchContext context, Settlement settled) {
        FrameModel model = FrameModel.of(settled.fit());
        List<Atom> strong = strong(FrameSpectrum.of(context).first());
        long copied = strong.stream()
                .filter(atom -> strong.stream()
                        .anyMatch(other -> model.bins(atom, other, FrameAxes.BEAT) < SAME_BINS
                                && model.bins(atom, other, Operator.NSF) < SAME_BINS
                                && ChirpBins.dopplerBins(model, atom, other) > Growth.BESIDE
                                && Math.abs(Math.log(atom.power() / other.power())) < Math.log(SAME_POWER)))
                .count();
        return copied > 2 && 4 * copied > 3L * strong.size() ? Optional.of(Cause.DOPPLER_DIVISION) : Optional.empty();
    }

    // A receiver's distortion of tones is more tones, so the search takes them for targets and leaves nothing to test.
    private static Optional<Cause> images(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        List<Atom> strong = strongest(fit);
        if (!fit.receiver().real() && strong.stream().anyMatch(atom -> hasImage(fit, List.of(), atom))) {
            return Optional.of(Cause.IQ_IMBALANCE);
        }
        for (int i = 0; i < strong.size() && FrameSpectrum.of(context).isLinear(fit); i++) {
            for (Atom other : strong.subList(i, strong.size())) {
                List<Atom> added = List.of(strong.get(i), other);
                if (strong.stream().anyMatch(taken -> !added.contains(taken) && hasImage(fit, added, taken))) {
                    return Optional.of(Cause.COMPRESSION);
                }
            }
        }
        return Optional.empty();
    }

    private static List<Atom> strongest(Fit fit) {
        return strong(fit.atoms()).stream().limit(TESTED).toList();
    }

    private static Optional<Cause> ghosts(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        return new Ghosts(
                        FrameModel.of(fit),
                        fit.atoms().stream().filter(FrameTests::isEcho).toList())
                .of(strongest(fit));
    }

    private static boolean isFlat(SearchContext context) {
        return FrameSpectrum.of(context)
                .peakMaps()
                .filter(maps -> maps.floor.unevenness < FLAT)
                .isPresent();
    }

    // Whether a weaker atom is at the sum of some atoms' frequencies, less those of another.
    private static boolean hasImage(Fit fit, List<Atom> added, Atom taken) {
        FrameModel model = FrameModel.of(fit);
        FrameAxes frame = model.frame;
        Atom one = added.isEmpty() ? taken : added.get(0);
        double[] place = taken.frequencies();
        Arrays.setAll(
                place,
                axis -> added.stream().mapToDouble(atom -> atom.frequency(axis)).sum() - place[axis]);
        List<Atom> weaker = fit.minus(added).minus(List.of(taken)).atoms().stream()
                .filter(atom -> atom.power() < one.power() / SAME_POWER)
                .toList();
        double beat = place[FrameAxes.BEAT];
        double doppler = place[Operator.NDF];
        // Much stands still, so sharing that speed tells nothing.
        double cells = frame.samples
                * model.axes().get(Operator.NSF).size()
                * (frame.dopplerBins(doppler, 0) < 1 ? 1.0 : frame.loops);
        // The parts of one wide object lie at such sums by chance.
        boolean apart = frame.distance(one, beat, doppler) > Growth.BESIDE;
        return apart
                && TESTED * weaker.size() * Math.pow(2 * SAME_BINS, 2) < BY_CHANCE * cells
                && weaker.stream()
                        .anyMatch(image -> frame.distance(image, beat, doppler) < SAME_BINS
                                && model.bins(image, new Atom(Complex.ZERO, place), Operator.NSF) < 2 * SAME_BINS);
    }

    // A vibration puts two like copies of an echo at its range and angle, as far above its speed as below. These are
    // their distances, in bins.
    private static DoubleStream sidebands(Fit fit, Atom carrier) {
        FrameModel model = FrameModel.of(fit);
        List<Atom> copies = fit.atoms().stream()
                .filter(other -> !other.equals(carrier)
                        && model.bins(carrier, other, FrameAxes.BEAT) < SAME_BINS
                        && model.bins(carrier, other, Operator.NSF) < SAME_BINS)
                .toList();
        return copies.stream()
                .filter(one -> copies.stream()
                        .anyMatch(other -> !one.equals(other)
                                && Math.abs(Math.log(one.power() / other.power())) < Math.log(SAME_POWER)
                                && model.frame.dopplerBins(
                                                one.frequency(Operator.NDF) + other.frequency(Operator.NDF),
                                                2 * carrier.frequency(Operator.NDF))
                                        < SAME_BINS))
                .mapToDouble(one -> ChirpBins.dopplerBins(model, one, carrier))
                .filter(bins -> bins > 1);
    }

    // Sidebands that points at different ranges share are the radar's.
    private static Optional<Cause> drift(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        List<Atom> carriers = strongest(fit).stream()
                .filter(carrier -> sidebands(fit, carrier).findAny().isPresent())
                .toList();
        if (carriers.isEmpty()) {
            return Optional.empty();
        }
        boolean shared = carriers.stream()
                .filter(other -> fit.model().bins(carriers.get(0), other, FrameAxes.BEAT) > 1)
                .flatMapToDouble(other -> sidebands(fit, other))
                .anyMatch(bins -> sidebands(fit, carriers.get(0)).anyMatch(own -> Math.abs(own - bins) < SAME_BINS));
        return Optional.of(
                shared || points(context, settled).equals(Optional.of(Cause.PHASE_NOISE))
                        ? Cause.PHASE_NOISE
                        : Cause.MODULATION);
    }

    // What a fit leaves of wide objects is shared too, so this needs a floor that is flat.
    private static Optional<Cause> sharedNoise(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        if (fit.atoms().isEmpty() || !isFlat(context)) {
            return Optional.empty();
        }
        Evidence shared = new NoiseTests(fit, context.likelihood().terms(fit)).ofInterference();
        return shared.nats()
                        > Evidence.CONVINCING + SHARED * SHARED * fit.receiver().count() / 2
                ? Optional.of(shared.cause())
                : Optional.empty();
    }

    private static Optional<Cause> array(SearchContext context, Settlement settled) {
        Fit fit = settled.fit();
        ArrayCheck array = new ArrayCheck(FrameSpectrum.of(context).residual(fit), fit.atoms());
        return fit.model().calibration().isEmpty() && array.blamesGains()
                ? Optional.of(Cause.FRAME_GAINS)
                : array.isCrowded() ? Optional.of(Cause.GEOMETRY) : Optional.empty();
    }

    // Every real array misses the model by a little. That matters only once it has brought a second atom.
    private static Optional<Cause> points(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        FrameModel model = FrameModel.of(fit);
        List<List<Atom>> bins = Groups.along(model, strong(fit.atoms()), FrameAxes.BEAT, EchoTests.IN_LINE).stream()
                .limit(model.frame.loops > 2 ? TESTED : 0)
                .flatMap(bin -> ChirpBins.aroundPoint(model, fit.atoms(), bin.get(0)).stream())
                .filter(bin -> bin.size() > 1)
                .toList();
        Terms terms = context.likelihood().terms(fit);
        return EchoTests.cause(
                        context,
                        fit,
                        List.of(),
                        bins.stream()
                                .<Supplier<RangeBin>>map(bin -> () -> ChirpBins.of(model, terms, bin))
                                .toList(),
                        atom -> Double.POSITIVE_INFINITY,
                        true,
                        false)
                .map(cause -> cause == Cause.GAINS ? Cause.FRAME_GAINS : cause)
                .or(() -> bins.stream().anyMatch(bin -> Groups.hasSpread(model, bin))
                        ? Optional.of(Cause.SPREAD)
                        : Optional.empty());
    }
}
