package org.onebitradar.likelihood.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Weights;

/** The Fisher information of a fit's parameters and, in a last row, of the scale. */
public final class Fisher {
    /** How much stiffer than the data a gauge is held. */
    private static final double RIGID = 1e4;

    /** With so much weight for each parameter, it hardly matters which of the samples are in doubt. */
    private static final double AMPLE = 30;

    private Fisher() {}

    public static Curvature expected(Fit fit, Weights.Detail detail) {
        return of(fit, new Likelihood(fit.receiver()).expected(fit), detail);
    }

    /** The mean share of a sample's information that its output keeps. */
    public static double keptShare(Fit fit) {
        return new Likelihood(fit.receiver()).expected(fit).total(Terms.Sum.WEIGHT)
                / (2.0 * fit.receiver().count());
    }

    /** For error bars at a peak. With many levels, or many sound samples in doubt, the data's own curvature is as good, and costs no pass. */
    public static Curvature atPeak(Likelihood likelihood, Fit fit) {
        Receiver receiver = fit.receiver();
        boolean expected = (receiver.oneBit() || receiver.coarseness() == 0)
                && (receiver.random() > 0 || !isAmple(likelihood.terms(fit), fit));
        return expected
                ? of(fit, likelihood.expected(fit), Weights.Detail.ERRORS)
                : of(likelihood.evaluate(fit), likelihood.terms(fit), Weights.Detail.ERRORS);
    }

    static boolean isAmple(Terms terms, Fit fit) {
        return terms.total(Terms.Sum.WEIGHT) > AMPLE * fit.parameters();
    }

    static Curvature of(Fit fit, Terms terms, Weights.Detail detail) {
        Operator model = fit.model();
        int last = fit.parameters();
        double moment = terms.total(Terms.Sum.MOMENT);
        Curvature matrix = model.curvature(
                fit.atoms(),
                new Weights(terms.weights, terms.scaleSlopes, terms.total(Terms.Sum.WEIGHT), moment),
                detail);
        matrix.add(last, last, terms.total(Terms.Sum.SCALE_CURVATURE) - moment);
        for (Nuisance each : model.nuisances().all()) {
            each.gauges()
                    .forEach(gauge -> hold(
                            gauge,
                            matrix,
                            last - model.extras() + model.nuisances().start(each.getClass())));
        }
        return matrix;
    }

    // A parameter that the data do not touch has no part in a gauge, or it alone would move to satisfy it.
    private static void hold(double[] gauge, Curvature matrix, int from) {
        int[] held = IntStream.range(0, gauge.length)
                .filter(i -> gauge[i] != 0 && matrix.diagonal(from + i) > 0)
                .toArray();
        double stiffness = RIGID
                * Arrays.stream(held)
                        .mapToDouble(i -> matrix.diagonal(from + i))
                        .min()
                        .orElse(0)
                / Arrays.stream(held).mapToDouble(i -> gauge[i] * gauge[i]).sum();
        for (int i : held) {
            Arrays.stream(held)
                    .filter(j -> j <= i)
                    .forEach(j -> matrix.add(from + i, from + j, stiffness * gauge[i] * gauge[j]));
        }
    }
}
