package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Scenario;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of a solver. */
@ConsumerType
public abstract class SolverContract extends ServiceContract<Solver> {
    @Override
    final ComplexMatrix run(Solver service, long seed, Progress progress) {
        return service.solve(Legacy.capture(bits(scenario(seed), seed)), settings(), progress)
                .x();
    }

    @Test
    public void comesNearerToTheTruthThanZeroDoes() {
        Scenario scene = scenario(1);
        Solution solution = service().solve(Legacy.capture(bits(scene, 1)), settings(), Progress.NONE);
        assertEquals(List.of(8, 7), List.of(solution.x().rows(), solution.x().columns()), "X is elements x slots");
        assertFalse(Double.isNaN(solution.objective()), "the objective is NaN");
        double error = Scorecard.of(scene.scatterers(), List.of(), scene.sensor())
                .matrixError(solution.x())
                .orElseThrow();
        assertTrue(error < 0.8, "the relative error of X is " + error);
    }
}
