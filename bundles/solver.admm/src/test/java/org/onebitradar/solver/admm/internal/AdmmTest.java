package org.onebitradar.solver.admm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.model.Capture;
import org.onebitradar.numerics.Lanes;
import org.onebitradar.testing.files.Project;
import org.onebitradar.testing.scenes.Services;

class AdmmTest {
    @ParameterizedTest
    @MethodSource("org.onebitradar.testing.files.Project#optima")
    void reachesTheReferenceOptimum(JsonNode optimum) {
        Solution solution = Services.solve(
                Services.of(new ExactAdmm(), Project.weightOf(optimum), "tolerance=1e-7"),
                Project.recording(optimum.get("file").asText()).capture());
        assertEquals(Solution.Status.SOLVED, solution.status());
        assertEquals(1, solution.objective() / optimum.get("objective").asDouble(), 1e-5);
        assertTrue(solution.figures().get("primal_residual") < 1e-7);
    }

    @Test
    void saysWhenNothingFits() {
        assertEquals(
                Solution.Status.INFEASIBLE,
                Services.solve(
                                Services.of(new ExactAdmm(), "lambda=inf"),
                                Project.recording("small-noisy.npz").capture())
                        .status());
        assertEquals(
                Solution.Status.INFEASIBLE,
                Services.solve(
                                Services.of(new ExactAdmm(), "epsilon=1e-3"),
                                Project.recording("small-unquantized.npz").capture())
                        .status());
    }

    @Test
    void runningOutOfIterationsIsAResult() {
        Solution solution = Services.solve(
                Services.of(new ExactAdmm(), "iterations=7"),
                Project.recording("small-noisy.npz").capture());
        assertEquals(Solution.Status.ITERATION_LIMIT, solution.status());
        assertEquals(7, solution.iterations());
    }

    @Test
    void canBeCancelled() {
        Configured<Solver> solver = Services.of(new ExactAdmm(), "lambda=3", "tolerance=1e-300");
        try {
            assertThrows(
                    CancellationException.class,
                    () -> solver.service()
                            .solve(
                                    Project.recording("tiny-noisy.npz").capture(),
                                    solver.settings(),
                                    fraction -> Thread.currentThread().interrupt()));
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void iterationsAllocateNothing() {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        Capture capture = Project.recording("tiny-noisy.npz").capture();
        // The kernels are chosen once in a process, which loads classes.
        Lanes.whyPlain();
        long[] bytes = IntStream.of(10, 10, 3010)
                .mapToLong(iterations -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    Services.solve(
                            Services.of(new ExactAdmm(), "lambda=3", "tolerance=1e-300", "iterations=" + iterations),
                            capture);
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .toArray();
        assertTrue(bytes[2] - bytes[1] < 8 * 3000, Arrays.toString(bytes));
    }
}
