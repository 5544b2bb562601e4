package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.SparseGram;
import org.onebitradar.numerics.Weights;

/**
 * The curvature of a fit with many samples for each atom, at a cost that grows with the atoms and their neighbours alone.
 *
 * <p>A weak echo has no say in which samples are in doubt, so its entries follow from its {@link Factors}. The strong echoes have,
 * and are summed in a {@link SampledGram} with their neighbours, the nuisances and the scale.
 */
final class FactoredGram {
    /** With less weight than this for each parameter, chance couples any two atoms. */
    private static final int ROOMY = 60;

    /** An atom with this share of the power of all atoms and the noise is strong. */
    private static final double STRONG = 0.03;

    /** Atoms whose slopes cannot overlap by more than this are taken as apart. That changes a variance by its square. */
    private static final double COUPLED = 0.04;

    /** Those that share more than this are solved together, in blocks of about so many atoms at most. */
    private static final double TIGHT = 0.1;

    private static final int BLOCK = 16;

    private final RadarModel model;
    private final Separable echoes;
    private final List<Wavefront> fronts;
    private final Weights weights;
    private final Weights.Detail detail;

    FactoredGram(RadarModel model, Separable echoes, List<Atom> atoms, Weights weights, Weights.Detail detail) {
        this.model = model;
        this.echoes = echoes;
        this.weights = weights;
        this.detail = detail;
        fronts = echoes.fronts(model, atoms);
    }

    /** Whether the samples are too many to take all, and some atom is weak. */
    static boolean suits(RadarModel model, List<Atom> atoms, Weights weights, Weights.Detail detail) {
        int size = model.parameters() * atoms.size() + model.extras();
        return !SampledGram.isExact(model, size, detail)
                && weights.sum() >= ROOMY * size
                && !atoms.stream().allMatch(needsSamples(model, atoms, weights));
    }

    private static Predicate<Atom> needsSamples(RadarModel model, List<Atom> atoms, Weights weights) {
        double total = model.sensor().repeats()
                + model.gain() * atoms.stream().mapToDouble(Atom::power).sum();
        // Exact samples all have the weight 2, whatever the echo.
        boolean even = weights.sum() > 1.999 * weights.rows().length * model.codes().length;
        return atom -> (model.gain() * atom.power() > STRONG * total
                        && (!even || model.calibration().isPresent()))
                || touchesWhatStands(model, atom);
    }

    // That is the leakage, or with no Q the atom's own mirror image.
    private static boolean touchesWhatStands(RadarModel model, Atom atom) {
        double still = envelope(
                model, Operator.NDF, Math.abs(model.axes().get(Operator.NDF).bins(atom.frequency(Operator.NDF), 0)));
        int delay = model.axis(Quantity.DELAY);
        return (model.sensor().real()
                        && model.axes().get(Operator.NDF).size()
                                        * Math.abs(Cycles.wrap(2 * atom.frequency(Operator.NDF)))
                                < 2)
                || model.leakage().delays().stream()
                        .anyMatch(tap -> still
                                        * (delay < 0
                                                ? 1
                                                : envelope(
                                                        model,
                                                        delay,
                                                        Math.abs(model.axes()
                                                                .get(delay)
                                                                .bins(atom.frequency(delay), tap / model.unit(delay)))))
                                > TIGHT);
    }

    // That of a sinc's slope, over the sidelobes of a random aperture.
    private static double envelope(RadarModel model, int axis, double bins) {
        return Math.min(
                1, Math.max(0.6 / bins, 1 / Math.sqrt(model.axes().get(axis).size())));
    }

    Curvature curvature() {
        SparseGram sparse = sparse();
        List<Atom> atoms = fronts.stream().map(front -> front.atom).toList();
        Predicate<Atom> sampled = needsSamples(model, atoms, weights);
        Map<Boolean, List<List<Integer>>> sets = sparse.sets(TIGHT, BLOCK).stream()
                .collect(Collectors.partitioningBy(
                        set -> set.stream().map(atoms::get).anyMatch(sampled)));
        List<List<Integer>> strong = sets.getOrDefault(true, List.of());
        List<Integer> core = strong.stream().flatMap(List::stream).sorted().toList();
        int first = model.parameters() * atoms.size();
        Curvature.Block tail = new Curvature.Block(
                IntStream.concat(sparse.parameters(core), IntStream.rangeClosed(first, first + model.extras()))
                        .toArray(),
                core.isEmpty() && model.extras() == 0
                        ? new double[][] {{weights.moment()}}
                        : new SampledGram(
                                        model,
                                        echoes,
                                        core.stream().map(fronts::get).toList(),
                                        weights,
                                        detail)
                                .matrix(),
                strong.stream().anyMatch(set -> set.size() > 1) ? reach(core) : new double[0],
                0);
        return sparse.curvature(
                sets.getOrDefault(false, List.of()),
                tail,
                set -> set.size() > 1 ? reach(set) : new double[0],
                Optional.empty());
    }

    private double[] reach(List<Integer> set) {
        return set.stream()
                .flatMapToDouble(k -> Arrays.stream(SparseGram.reach(
                        fronts.get(k).atom.amplitude().abs(),
                        model.axes().stream().mapToInt(Aperture::size))))
                .toArray();
    }

    private SparseGram sparse() {
        Factors factors = new Factors(model, fronts, weights.rows());
        SparseGram sparse = new SparseGram(
                model.parameters(),
                IntStream.range(0, fronts.size())
                        .mapToObj(k -> factors.between(k, k))
                        .toList());
        for (int k = 0; k < fronts.size(); k++) {
            for (int other = 0; other < k; other++) {
                double overlap = 1;
                for (int axis = model.axes().size() - 1; axis >= 0 && overlap > COUPLED; axis--) {
                    overlap *= envelope(model, axis, model.bins(fronts.get(k).atom, fronts.get(other).atom, axis));
                }
                if (overlap > COUPLED) {
                    sparse.add(k, other, factors.between(k, other));
                }
            }
        }
        return sparse;
    }
}
