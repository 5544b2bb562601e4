package org.onebitradar.likelihood.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Leakage;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Vectors;

/** Those of a coded radar: leakage, offsets and gains, and the moves that get out of its aliases. */
final class CodedTactics implements Tactics {
    private final Search search;
    private final Spectrum spectrum;
    private final LeakageMoves leakage;
    private final boolean tellsOffsets;

    CodedTactics(Search search, RadarModel model) {
        this.search = search;
        // The paper's radar has one plane of NSF and NDF, which is small enough to be kept whole.
        spectrum = model.plain().isPresent()
                ? new PlaneSpectrum(model, search.likelihood, search.rule.threshold())
                : new CubeSpectrum(model, search.likelihood, search.rule.threshold(), search.progress);
        leakage = new LeakageMoves(search, model);
        tellsOffsets = tellsOffsets(model);
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    @Override
    public List<Move> backgrounds() {
        return List.of(search.atoms::borrow, leakage::add);
    }

    /** Offsets or gains, where they promise more than the next atom does. */
    @Override
    public List<Move> faults() {
        return List.of(fit -> {
            double toBeat = search.nextAtom(fit);
            Terms terms = search.likelihood.terms(fit);
            return Stream.of(withOffsets(fit, fit.coded(), terms, toBeat), withGains(fit, fit.coded(), terms, toBeat))
                    .flatMap(Optional::stream)
                    .map(changed -> search.trial(fit, changed));
        });
    }

    @Override
    public List<Move> prunings() {
        return List.of(leakage::drop, this::dropOffsets);
    }

    @Override
    public List<Move> rearrangements() {
        return List.of(search.atoms::slide, search.atoms::split, search.atoms::jump, new Regrowth(search));
    }

    private Stream<Supplier<Fit>> dropOffsets(Fit fit) {
        RadarModel model = fit.coded();
        double[] weights = model.offsets().isEmpty() ? new double[0] : laneSums(fit, search.likelihood.terms(fit))[1];
        return model.offsets().keySet().stream()
                .filter(r -> {
                    Complex offset = model.offsets().getOrDefault(r, Complex.ZERO);
                    return offset.re() * offset.re() * weights[2 * r] + offset.im() * offset.im() * weights[2 * r + 1]
                            < 8 * search.criterion().offsetPrice(fit);
                })
                .map(r ->
                        search.trial(fit, fit.with(model.withOffsets(FaultMoves.without(model.offsets(), r::equals)))));
    }

    private Optional<Fit> withOffsets(Fit fit, RadarModel model, Terms terms, double toBeat) {
        double[][] sums = laneSums(fit, terms);
        Map<Integer, Complex> offsets = new HashMap<>(model.offsets());
        double scatter = rowScatter(fit, terms, sums);
        double promise = 0;
        for (int r = 0; r < fit.receiver().receivers() && tellsOffsets; r++) {
            Complex offset = new Complex(sums[0][2 * r] / sums[1][2 * r], sums[0][2 * r + 1] / sums[1][2 * r + 1]);
            double gain = (offset.re() * sums[0][2 * r] + offset.im() * sums[0][2 * r + 1]) / 2
                    - scatter * search.criterion().offsetPrice(fit);
            if (gain > 0 && offsets.putIfAbsent(r, Complex.ZERO) == null) {
                promise += gain;
            }
        }
        return promise > toBeat ? Optional.of(fit.with(model.withOffsets(offsets))) : Optional.empty();
    }

    // How many times more the rows' sums of the score scatter about their lanes' than white noise would make them.
    // Coloured noise is dense at DC.
    private static double rowScatter(Fit fit, Terms terms, double[][] sums) {
        double squares = 0;
        for (int row = 0; row < terms.score.length; row++) {
            int lane = fit.receiver().lane(row);
            double apart =
                    terms.of(row, Terms.Sum.SCORE) - sums[0][lane] / sums[1][lane] * terms.of(row, Terms.Sum.WEIGHT);
            squares += apart * apart;
        }
        double ratio = squares / Vectors.sum(sums[1]);
        return ratio > 2 ? ratio : 1;
    }

    // Each lane's sum of the score, and of the weights.
    private static double[][] laneSums(Fit fit, Terms terms) {
        double[][] sums = new double[2][2 * fit.receiver().receivers()];
        Arrays.fill(sums[1], 1e-9);
        for (int row = 0; row < terms.score.length; row++) {
            sums[0][fit.receiver().lane(row)] += terms.of(row, Terms.Sum.SCORE);
            sums[1][fit.receiver().lane(row)] += terms.of(row, Terms.Sum.WEIGHT);
        }
        return sums;
    }

    // Under one constant waveform, as in a snapshot matrix, an offset is the same as a target that stands still.
    static boolean tellsOffsets(RadarModel model) {
        ComplexMatrix waveforms = model.cells().radar().waveforms(0);
        double mean = Math.hypot(Vectors.sum(waveforms.realParts()), Vectors.sum(waveforms.imaginaryParts()))
                / waveforms.columns();
        return waveforms.rows() > 1 || mean < 0.95 * waveforms.rms();
    }

    private Optional<Fit> withGains(Fit fit, RadarModel model, Terms terms, double toBeat) {
        if (!search.rule.calibrate()
                || model.calibration().isPresent()
                || fit.atoms().isEmpty()) {
            return Optional.empty();
        }
        Fit free = FaultMoves.calibrating(fit);
        double[] slopes = free.coded().with(Leakage.none(model.cells().radar())).project(fit.atoms(), terms.score);
        int first = fit.parameters() - model.leakage().parameters();
        CodedRadar radar = model.cells().radar();
        double promise = 0;
        for (int i = first; i < slopes.length; i++) {
            promise += slopes[i]
                    * slopes[i]
                    * (i - first < 2 * radar.transmitters() ? radar.transmitters() : radar.receivers());
        }
        return promise / (terms.total(Terms.Sum.WEIGHT) * fit.snr()) > toBeat ? Optional.of(free) : Optional.empty();
    }
}
