package org.onebitradar.backend.ipm.internal;

import static org.onebitradar.backend.ipm.internal.Cones.dot;
import static org.onebitradar.backend.ipm.internal.Cones.mix;
import static org.onebitradar.backend.ipm.internal.Cones.norm;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.api.Progress;
import org.onebitradar.api.conic.ConicProblem;

/**
 * A point of the homogeneous self-dual embedding, {@code A'z = c tau, s = A x + h tau, kappa = -c.x - h.z}. It goes to
 * an optimum times tau, or, as tau goes to 0, to a proof that there is none.
 */
final class Embedding {
    private static final double TO_BOUNDARY = 0.99;

    /** Relative errors; {@code infeasibility} is that of z as a proof that no x is feasible. */
    record Errors(double primal, double dual, double gap, double infeasibility) {
        double worst() {
            return Math.max(gap, Math.max(primal, dual));
        }
    }

    // The slack and the dual are scaled.
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    private record Direction(double[] x, double[] slack, double[] dual, double tau, double kappa) {}

    private final Cones cones;
    private final NewtonSystem system;
    private final double[] costs;
    private final double[] constants;
    private final double[] lambda;
    private final int degree;
    private double[] x;
    private double[] slack;
    private double[] dual;
    private double tau = 1;
    private double kappa = 1;

    Embedding(ConicProblem problem) {
        cones = new Cones(problem);
        system = new NewtonSystem(cones);
        constants = cones.constants();
        costs = new double[problem.variables()];
        for (int term = 0; term < problem.objective().terms(); term++) {
            costs[problem.objective().index(term)] = problem.objective().coefficient(term);
        }
        degree = cones.all.stream().mapToInt(Scaling::degree).sum();
        x = new double[costs.length];
        slack = cones.each((cone, out) -> cone.addIdentity(1, out));
        dual = slack.clone();
        lambda = slack.clone();
    }

    List<Double> values() {
        return Arrays.stream(x).mapToObj(value -> value / tau).toList();
    }

    Errors errors() {
        double cost = dot(costs, x);
        double bound = -dot(constants, dual);
        return new Errors(
                norm(primalResidual()) / (tau * Math.max(1, norm(constants))),
                norm(dualResidual()) / (tau * Math.max(1, norm(costs))),
                Math.max(Math.abs(cost - bound), dot(slack, dual) / tau) / Math.max(tau, Math.abs(cost)),
                bound > 0 ? norm(cones.adjoint(dual)) / bound : Double.POSITIVE_INFINITY);
    }

    /** One predictor-corrector step. False, with the point unchanged, if rounding allows none. */
    boolean step(Progress progress) {
        if (!cones.all.stream().allMatch(cone -> cone.update(slack, dual, lambda)) || !system.factorize(progress)) {
            return false;
        }
        double mu = (dot(slack, dual) + tau * kappa) / (degree + 1);
        double[] scaledConstants = cones.scale(constants);
        NewtonSystem.Pair perTau = system.solve(costs, mix(-1, scaledConstants, 0, lambda));
        Direction predictor = direction(perTau, scaledConstants, 1, mix(-1, lambda, 0, lambda), -tau * kappa);

        double centring = Math.pow(1 - Math.min(1, longest(predictor)), 3);
        double[] correction = cones.each((cone, out) -> {
            cone.multiply(predictor.slack, predictor.dual, out);
            cone.addIdentity(-centring * mu, out);
            cone.divide(lambda, out);
        });
        Direction move = direction(
                perTau,
                scaledConstants,
                1 - centring,
                mix(-1, lambda, -1, correction),
                centring * mu - tau * kappa - predictor.tau * predictor.kappa);

        double length = Math.min(1, TO_BOUNDARY * longest(move));
        if (!(length > 1e-8) || !Double.isFinite(norm(move.x))) {
            return false;
        }
        // From the linear equation, not the scaled step, so that the primal residual falls exactly.
        slack = mix(
                1,
                slack,
                length,
                mix(1, mix(1, cones.forward(move.x), move.tau, constants), 1 - centring, primalResidual()));
        dual = mix(1, dual, length, cones.unscale(move.dual));
        x = mix(1, x, length, move.x);
        tau += length * move.tau;
        kappa += length * move.kappa;
        return true;
    }

    // Removes a share of the residuals, with slack + dual = sum and kappa dtau + tau dkappa = product.
    private Direction direction(
            NewtonSystem.Pair perTau, double[] scaledConstants, double share, double[] sum, double product) {
        NewtonSystem.Pair rest =
                system.solve(mix(-share, dualResidual(), 0, costs), mix(1, sum, -share, cones.scale(primalResidual())));
        double gapResidual = dot(costs, x) + dot(constants, dual) + kappa;
        double dTau = (share * gapResidual + dot(costs, rest.x()) + dot(scaledConstants, rest.z()) + product / tau)
                / (kappa / tau + dot(perTau.z(), perTau.z()));
        double[] dDual = mix(1, rest.z(), dTau, perTau.z());
        return new Direction(
                mix(1, rest.x(), dTau, perTau.x()),
                mix(1, sum, -1, dDual),
                dDual,
                dTau,
                (product - kappa * dTau) / tau);
    }

    private double longest(Direction direction) {
        return 1
                / cones.all.stream()
                        .mapToDouble(cone -> Math.max(
                                cone.overshoot(lambda, direction.slack), cone.overshoot(lambda, direction.dual)))
                        .reduce(Math.max(0, Math.max(-direction.tau / tau, -direction.kappa / kappa)), Math::max);
    }

    private double[] primalResidual() {
        return mix(1, mix(1, cones.forward(x), tau, constants), -1, slack);
    }

    private double[] dualResidual() {
        return mix(1, cones.adjoint(dual), -tau, costs);
    }
}
