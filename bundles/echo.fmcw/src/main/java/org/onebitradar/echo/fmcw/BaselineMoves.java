package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;

/** The move that gives a baseline more terms. A near target that stands still has a part in each term too, but mostly in the higher ones. */
record BaselineMoves(SearchContext context) {
    /** What is within so many bins of no Doppler stands still. */
    private static final double STILL = 0.5;

    /** Takes the next terms for as long as they hold most of what is smooth and still, and the first ones also if they promise more than any atom. */
    Stream<Supplier<Fit>> add(Fit fit) {
        FrameModel model = FrameModel.of(fit);
        Baseline baseline = model.baseline;
        double[] rises = rises(fit, context.likelihood().terms(fit));
        double price = context.criterion().price(baseline.valuesInStep());
        int terms = baseline.terms;
        while (terms < baseline.most
                && sum(rises, terms, Baseline.STEP) > Math.max(price, sum(rises, terms, Baseline.AHEAD) / 2)) {
            terms += Baseline.STEP;
        }
        double first = sum(rises, 0, Baseline.STEP) - price;
        if (terms == 0 && baseline.most > 0 && first > 0 && first > context.nextAtom(fit)) {
            terms = Baseline.STEP;
        }
        FrameModel longer = model.with(baseline.with(terms));
        return terms == baseline.terms
                ? Stream.empty()
                : Stream.of(context.trial(
                        fit,
                        fit.with(longer)
                                .with(fit.atoms().stream()
                                        .filter(atom -> model.frame.dopplerBins(atom.frequency(Operator.NDF), 0) > STILL
                                                || model.frame.rangeBins(atom.frequency(FrameAxes.BEAT), 0)
                                                        > longer.baseline.reach())
                                        .toList())));
    }

    /**
     * The peaks that the baseline leaves to atoms: not those within its reach that stand still. Those near it wait while its next terms may
     * be hidden by the sidelobes of a far stronger peak.
     */
    static Predicate<Peak> leaves(Fit fit, Terms terms, double strongest) {
        FrameModel model = FrameModel.of(fit);
        Baseline baseline = model.baseline;
        double next = baseline.terms < baseline.most ? sum(rises(fit, terms), baseline.terms, Baseline.STEP) : 0;
        return peak -> {
            double bins = model.frame.rangeBins(peak.beat(), 0);
            return model.frame.dopplerBins(peak.doppler(), 0) > STILL
                    || (bins > baseline.reach()
                            && (bins > Growth.BESIDE + baseline.reach()
                                    || peak.energy() > Math.min(2 * next, strongest / 2)));
        };
    }

    // What each term promises.
    private static double[] rises(Fit fit, Terms terms) {
        FrameModel model = FrameModel.of(fit);
        int count = model.baseline.polynomials.length;
        double[] slopes = model.baseline.project(terms.score, count);
        double[] weights = new double[2 * model.frame.channels];
        for (int row = 0; row < terms.score.length; row++) {
            weights[row % weights.length] += terms.of(row, Terms.Sum.WEIGHT);
        }
        double[] rises = new double[count];
        for (int i = 0; i < slopes.length; i++) {
            rises[i / 2 % count] += slopes[i] * slopes[i] / (2 * weights[i / 2 / count * 2 + i % 2] + 1e-9);
        }
        return rises;
    }

    private static double sum(double[] rises, int from, int count) {
        return Arrays.stream(rises).skip(from).limit(count).sum();
    }
}
