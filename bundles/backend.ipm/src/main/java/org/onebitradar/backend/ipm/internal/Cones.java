package org.onebitradar.backend.ipm.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.api.conic.Cone;
import org.onebitradar.api.conic.ConicProblem;

/** All constraints as one, {@code h + A x in K}, with the operations of their scalings on whole vectors. */
final class Cones {
    final List<Scaling> all = new ArrayList<>();
    final int variables;
    private final List<Affine> rows = new ArrayList<>();

    Cones(ConicProblem problem) {
        variables = problem.variables();
        for (Cone cone : problem.cones()) {
            switch (cone.type()) {
                case NONNEGATIVE -> cone.entries().forEach(entry -> add(new NormScaling(rows.size(), List.of(entry))));
                case SECOND_ORDER -> add(new NormScaling(rows.size(), cone.entries()));
                case SEMIDEFINITE -> add(new MatrixScaling(rows.size(), cone));
            }
        }
    }

    private void add(Scaling cone) {
        all.add(cone);
        rows.addAll(cone.rows);
    }

    /** h. */
    double[] constants() {
        return rows.stream().mapToDouble(Affine::offset).toArray();
    }

    /** A x. */
    double[] forward(double[] x) {
        double[] out = new double[rows.size()];
        for (int i = 0; i < out.length; i++) {
            Affine row = rows.get(i);
            for (int term = 0; term < row.terms(); term++) {
                out[i] += row.coefficient(term) * x[row.index(term)];
            }
        }
        return out;
    }

    /** A' z. */
    double[] adjoint(double[] z) {
        double[] out = new double[variables];
        for (int i = 0; i < z.length; i++) {
            Affine row = rows.get(i);
            for (int term = 0; term < row.terms(); term++) {
                out[row.index(term)] += row.coefficient(term) * z[i];
            }
        }
        return out;
    }

    /** A new vector, of which each cone writes its part. */
    double[] each(BiConsumer<Scaling, double[]> writer) {
        double[] out = new double[rows.size()];
        all.forEach(cone -> writer.accept(cone, out));
        return out;
    }

    double[] scale(double[] vector) {
        return each((cone, out) -> cone.scale(vector, out));
    }

    double[] unscale(double[] vector) {
        return each((cone, out) -> cone.unscale(vector, out));
    }

    static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }

    static double norm(double[] u) {
        return Math.sqrt(dot(u, u));
    }

    /** a u + b v. */
    static double[] mix(double a, double[] u, double b, double[] v) {
        double[] out = new double[u.length];
        Arrays.setAll(out, i -> a * u[i] + b * v[i]);
        return out;
    }
}
