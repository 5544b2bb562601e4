package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Solution;
import org.onebitradar.estimator.anm.internal.ClassicEstimator;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.solver.admm.internal.PublishedAdmm;

class PublishedMethodTest {
    @Test
    void thePublishedSolverGivesTheBaselinesMatrix() {
        ComplexMatrix baseline = CaptureFiles.readSnapshots(Project.data("small-noisy-baseline.npy"), Optional.empty());
        Solution solution = Services.solve(
                Services.of(new PublishedAdmm(), "snr=10"),
                Project.recording("small-noisy.npz").capture());
        assertEquals(0, solution.x().minus(baseline).norm() / baseline.norm(), 1e-6);
    }

    @Test
    void unrefinedItIsWithinSixTimesTheBound() {
        Trials.of(Services.anm(Services.of(new PublishedAdmm()), "refine=false"), 6, "snr=20")
                .assertGood(1, 6);
    }

    @Test
    void theToeplitzBlocksAndTheEigenvalueRuleFindTargetsThatShareAnAngle() {
        Trials.of(
                        Services.anm(
                                Services.of(new PublishedAdmm()),
                                "refine=false",
                                "extraction=vandermonde",
                                "order=eigenvalues"),
                        2,
                        "snr=20")
                .assertGood(1, 15);
    }

    @Test
    void theToeplitzBlocksPairFourTargetsOnTwoAnglesAndTwoDopplers() {
        Trials.of(
                        Services.anm(Services.ADMM, "extraction=vandermonde"),
                        6,
                        "targets=0.1 0.2 | 0.1 -0.3 | -0.2 0.2 | -0.2 -0.3")
                .assertGood(1, 2);
    }

    @Test
    void theHighBitRivalsFindTheStandardTargets() {
        Trials.of(Services.anm(Services.ADMM, "refine=false"), 6, "bits=16").assertGood(1, 6);
        Trials.of(
                        Services.using(Services.of(new ClassicEstimator()), Services.ADMM),
                        6,
                        "bits=16",
                        "active-tx=all",
                        "active-rx=all",
                        "pulses=all")
                .assertGood(1, 2);
    }
}
