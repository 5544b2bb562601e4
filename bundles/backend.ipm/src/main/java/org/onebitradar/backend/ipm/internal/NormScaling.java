package org.onebitradar.backend.ipm.internal;

import java.util.List;
import org.onebitradar.api.conic.Affine;

/** A second-order cone. With one entry it is a plain inequality. W = eta [w0 w1'; w1 I + w1 w1'/(1 + w0)]. */
final class NormScaling extends Scaling {
    private final int end;
    private final double[] w;
    private double eta;

    NormScaling(int start, List<Affine> rows) {
        super(start, rows);
        end = start + rows.size();
        w = new double[rows.size()];
    }

    @Override
    int degree() {
        return 1;
    }

    @Override
    void addIdentity(double multiple, double[] vector) {
        vector[start] += multiple;
    }

    @Override
    boolean update(double[] slack, double[] dual, double[] lambda) {
        double slackDepth = Math.sqrt(determinant(slack));
        double dualDepth = Math.sqrt(determinant(dual));
        double gamma =
                Math.sqrt((1 + (slack[start] * dual[start] + tails(slack, dual)) / (slackDepth * dualDepth)) / 2);
        for (int i = 0; i < w.length; i++) {
            w[i] = (slack[start + i] / slackDepth + (i == 0 ? 1 : -1) * dual[start + i] / dualDepth) / (2 * gamma);
        }
        eta = Math.sqrt(slackDepth / dualDepth);
        scale(slack, lambda);
        return slackDepth > 0 && dualDepth > 0 && determinant(lambda) > 0;
    }

    @Override
    void scale(double[] in, double[] out) {
        scale(in, out, start);
    }

    /** The same for a part that starts elsewhere. */
    void scale(double[] in, double[] out, int from) {
        double along = 0;
        for (int i = 1; i < w.length; i++) {
            along += w[i] * in[from + i];
        }
        double shift = along / (1 + w[0]) - in[from];
        out[from] = (w[0] * in[from] - along) / eta;
        for (int i = 1; i < w.length; i++) {
            out[from + i] = (in[from + i] + shift * w[i]) / eta;
        }
    }

    @Override
    void unscale(double[] in, double[] out) {
        scale(in, out);
    }

    @Override
    void multiply(double[] u, double[] v, double[] out) {
        out[start] = u[start] * v[start] + tails(u, v);
        for (int i = start + 1; i < end; i++) {
            out[i] = u[start] * v[i] + v[start] * u[i];
        }
    }

    @Override
    void divide(double[] lambda, double[] vector) {
        vector[start] = (lambda[start] * vector[start] - tails(lambda, vector)) / determinant(lambda);
        for (int i = start + 1; i < end; i++) {
            vector[i] = (vector[i] - vector[start] * lambda[i]) / lambda[start];
        }
    }

    // The larger root of det(t lambda + step).
    @Override
    double overshoot(double[] lambda, double[] step) {
        double a = determinant(lambda);
        double b = lambda[start] * step[start] - tails(lambda, step);
        return (Math.sqrt(Math.max(0, b * b - a * determinant(step))) - b) / a;
    }

    private double determinant(double[] vector) {
        double norm = Math.sqrt(tails(vector, vector));
        return (vector[start] - norm) * (vector[start] + norm);
    }

    private double tails(double[] u, double[] v) {
        double sum = 0;
        for (int i = start + 1; i < end; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }
}
