package org.onebitradar.echo.coded;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.FaultMoves;
import org.onebitradar.likelihood.search.Move;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Vectors;

/** The move that allows for offsets or for gains, where they promise more than the next atom does. */
final class ChannelMoves implements Move {
    private final SearchContext context;

    private final boolean tellsOffsets;

    ChannelMoves(SearchContext context, RadarModel model) {
        this.context = context;

        tellsOffsets = tellsOffsets(model);
    }

    @Override
    public Stream<Supplier<Fit>> trials(Fit fit) {
        // The next atom costs a survey, so it is asked for only where there is a promise.
        DoublePredicate pays = promise -> promise > 0 && promise > context.nextAtom(fit);
        Terms terms = context.likelihood().terms(fit);
        return Stream.of(
                        withOffsets(fit, RadarModel.of(fit), terms, pays),
                        withGains(fit, RadarModel.of(fit), terms, pays))
                .flatMap(Optional::stream)
                .map(changed -> context.trial(fit, changed));
    }

    private Optional<Fit> withOffsets(Fit fit, RadarModel model, Terms terms, DoublePredicate pays) {
        double[][] sums = branchSums(fit, terms);
        Offsets offsets = model.offsets();
        double scatter = rowScatter(fit, terms, sums);
        double promise = 0;
        for (int r = 0; r < fit.receiver().receivers() && tellsOffsets; r++) {
            Complex offset = new Complex(sums[0][2 * r] / sums[1][2 * r], sums[0][2 * r + 1] / sums[1][2 * r + 1]);
            double gain = (offset.re() * sums[0][2 * r] + offset.im() * sums[0][2 * r + 1]) / 2
                    - scatter * offsets.priceOfOne() * context.criterion().dispersion();
            if (gain > 0 && !offsets.values().containsKey(r)) {
                offsets = offsets.with(r, Complex.ZERO);
                promise += gain;
            }
        }
        return pays.test(promise) ? Optional.of(fit.with(offsets)) : Optional.empty();
    }

    // How many times more the rows' sums of the score scatter about their branches' than white noise would make them.
    // Coloured noise is dense at DC.
    private static double rowScatter(Fit fit, Terms terms, double[][] sums) {
        double squares = 0;
        for (int row = 0; row < terms.score.length; row++) {
            int branch = fit.receiver().branch(row);
            double apart = terms.of(row, Terms.Sum.SCORE)
                    - sums[0][branch] / sums[1][branch] * terms.of(row, Terms.Sum.WEIGHT);
            squares += apart * apart;
        }
        double ratio = squares / Vectors.sum(sums[1]);
        return ratio > 2 ? ratio : 1;
    }

    // Each branch's sum of the score, and of the weights.
    private static double[][] branchSums(Fit fit, Terms terms) {
        double[][] sums = new double[2][2 * fit.receiver().receivers()];
        Arrays.fill(sums[1], 1e-9);
        for (int row = 0; row < terms.score.length; row++) {
            sums[0][fit.receiver().branch(row)] += terms.of(row, Terms.Sum.SCORE);
            sums[1][fit.receiver().branch(row)] += terms.of(row, Terms.Sum.WEIGHT);
        }
        return sums;
    }

    // Under one constant waveform, as in a snapshot matrix, an offset is the same as a target that stands still.
    static boolean tellsOffsets(RadarModel model) {
        ComplexMatrix waveforms = model.paths().radar().waveforms(0);
        double mean = Math.hypot(Vectors.sum(waveforms.realParts()), Vectors.sum(waveforms.imaginaryParts()))
                / waveforms.columns();
        return waveforms.rows() > 1 || mean < 0.95 * waveforms.rms();
    }

    private Optional<Fit> withGains(Fit fit, RadarModel model, Terms terms, DoublePredicate pays) {
        if (!context.rule().calibrate()
                || model.calibration().isPresent()
                || fit.atoms().isEmpty()) {
            return Optional.empty();
        }
        Fit free = FaultMoves.calibrating(fit);
        double[] slopes = free.model().with(model.leakage().at(List.of())).project(fit.atoms(), terms.score);
        int first = fit.parameters() - model.leakage().parameters();
        CodedRadar radar = model.paths().radar();
        double promise = 0;
        for (int i = first; i < slopes.length; i++) {
            promise += slopes[i]
                    * slopes[i]
                    * (i - first < 2 * radar.transmitters() ? radar.transmitters() : radar.receivers());
        }
        return pays.test(promise / (terms.total(Terms.Sum.WEIGHT) * fit.snr())) ? Optional.of(free) : Optional.empty();
    }
}
