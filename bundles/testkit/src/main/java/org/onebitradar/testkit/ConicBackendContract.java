package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Progress;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.api.conic.Cone;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.api.conic.ConicProblem;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of a conic back end. */
@ConsumerType
public abstract class ConicBackendContract extends ServiceContract<ConicBackend> {
    // The least x + t with [x a; a y] semidefinite, y <= 2 and t >= |(3, 4)|: x = a^2/2, y = 2, t = 5.
    @Override
    final List<Double> run(ConicBackend service, long seed, Progress progress) {
        Affine x = Affine.variable(0);
        Affine y = Affine.variable(1);
        Affine t = Affine.variable(2);
        return service.solve(
                        new ConicProblem(
                                3,
                                x.plus(t),
                                List.of(
                                        new Cone(Cone.Type.SEMIDEFINITE, List.of(x, Affine.constant(seed + 1.0), y)),
                                        new Cone(
                                                Cone.Type.NONNEGATIVE,
                                                List.of(Affine.constant(2).plus(y.times(-1)))),
                                        new Cone(
                                                Cone.Type.SECOND_ORDER,
                                                List.of(t, Affine.constant(3), Affine.constant(4))))),
                        settings(),
                        progress)
                .values();
    }

    @Test
    public void solvesAProblemWithEveryKindOfCone() {
        assertArrayEquals(
                new double[] {4.5, 2, 5},
                run(service(), 2, Progress.NONE).stream()
                        .mapToDouble(value -> value)
                        .toArray(),
                1e-4);
    }
}
