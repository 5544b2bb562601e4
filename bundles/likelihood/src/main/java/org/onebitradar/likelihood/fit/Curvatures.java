package org.onebitradar.likelihood.fit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Predicate;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Weights;

/** The Gauss-Newton curvatures of the posterior that steer refits. They cost the most, so the last two are kept, and a trial that fails leaves the fit its own. */
public final class Curvatures {
    private final Likelihood likelihood;

    /** The later comes first. */
    private final Deque<Kept> kept = new ArrayDeque<>();

    /** A curvature, with the fit and the sum of the weights that it was taken at. */
    private record Kept(Fit fit, double weight, Curvature matrix) {}

    Curvatures(Likelihood likelihood) {
        this.likelihood = likelihood;
    }

    /** That of a fit, or of one so near that it steers as well. Do not change it. */
    public Curvature near(Fit fit) {
        return find(some -> some.fit.sameValues(fit))
                .or(() -> {
                    Terms terms = likelihood.terms(fit);
                    double weight = terms.total(Terms.Sum.WEIGHT);
                    return find(some -> Fisher.isAmple(terms, fit)
                            && Math.abs(weight / some.weight - 1) < Fit.NEAR / 2
                            && fit.isNear(some.fit));
                })
                .orElseGet(() -> fresh(fit));
    }

    /** The same, taken at this very fit. */
    Curvature at(Fit fit) {
        return find(some -> some.fit.sameValues(fit)).orElseGet(() -> fresh(fit));
    }

    private Optional<Curvature> find(Predicate<Kept> serves) {
        for (Iterator<Kept> all = kept.iterator(); all.hasNext(); ) {
            Kept found = all.next();
            if (serves.test(found)) {
                all.remove();
                kept.addFirst(found);
                return Optional.of(found.matrix);
            }
        }
        return Optional.empty();
    }

    private Curvature fresh(Fit fit) {
        Terms terms = likelihood.terms(fit);
        Penalty penalty = new Penalty(fit);
        double[] stiffnesses = penalty.stiffnesses();
        int last = fit.parameters();
        Curvature matrix = Fisher.of(fit, terms, Weights.Detail.STEERING);
        matrix.extend();
        // Minus the penalty's slope also bounds the step where no bit is in doubt.
        matrix.add(last, last, penalty.pull());
        for (int k = 0, at = 0; k < fit.atoms().size(); k++, at += fit.model().parameters()) {
            matrix.add(at, at, stiffnesses[k]);
            matrix.add(at + 1, at + 1, stiffnesses[k]);
        }
        if (fit.receiver().random() > 0) {
            // The second term keeps a step from taking the share below 0.
            matrix.add(
                    last + 1,
                    last + 1,
                    Math.max(
                            terms.total(Terms.Sum.FLIP_CURVATURE),
                            -terms.total(Terms.Sum.FLIP_SLOPE)
                                    / (0.85 * fit.receiver().random())));
            double most = 0.8 * Math.sqrt(matrix.diagonal(last) * matrix.diagonal(last + 1));
            matrix.add(last + 1, last, Math.max(-most, Math.min(most, terms.total(Terms.Sum.FLIP_CROSS))));
        }
        kept.addFirst(new Kept(fit, terms.total(Terms.Sum.WEIGHT), matrix));
        if (kept.size() > 2) {
            kept.removeLast();
        }
        return matrix;
    }
}
