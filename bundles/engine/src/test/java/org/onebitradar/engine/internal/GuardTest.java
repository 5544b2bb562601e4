package org.onebitradar.engine.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.Trait;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Target;

class GuardTest {
    /** As the first release's plug-ins are: it knows of no trait. */
    private static class Plain implements Estimator, Solver {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public Estimate estimate(Capture capture, OptionalInt targets, Settings settings, Progress progress) {
            return Estimate.of(List.of(new Target(0.1, 0, Complex.ZERO)));
        }

        @Override
        public Solution solve(Capture capture, Settings settings, Progress progress) {
            return new Solution(
                    capture.radar().adjoint(((Capture.HighBit) capture).samples()), Solution.Status.SOLVED, 0, 7);
        }
    }

    private static final class Placed extends Plain {
        @Override
        public Set<Trait> handles() {
            return Set.of(Trait.POSITIONS);
        }
    }

    /** The refusal, or "" if the service ran. */
    private static String refusal(Kind kind, Service service, String key, String value) {
        Scene scene = SceneDescription.of(Map.of(key, value)).scene(1);
        Capture capture =
                new Capture.HighBit(scene.radar(), scene.illumination().echo(), OptionalDouble.empty());
        Service guard = Guard.around(Provider.of(kind, service, "plugin.mine", "1.0.0", "", () -> true));
        Settings none = Settings.of(List.of(), Map.of());
        try {
            if (guard instanceof Solver solver) {
                assertEquals(7, solver.solve(capture, none, Progress.NONE).iterations());
            } else {
                assertEquals(
                        1,
                        ((Estimator) guard)
                                .estimate(capture, OptionalInt.empty(), none, Progress.NONE)
                                .targets()
                                .size());
            }
            return "";
        } catch (InputException e) {
            return e.getMessage();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ESTIMATOR", "SOLVER"})
    void aServiceGetsOnlyTheTraitsThatItHandles(Kind kind) {
        assertEquals("", refusal(kind, new Plain(), "rx-positions", "0 1 2"));
        String positions = refusal(kind, new Plain(), "rx-positions", "0 1 3");
        assertTrue(
                positions.matches("tx_positions, rx_positions: .*'mine'.*--estimator ml.*Trait.POSITIONS"), positions);
        assertEquals("", refusal(kind, new Placed(), "rx-positions", "0 1 3"));
        assertTrue(refusal(kind, new Placed(), "rx-gains", "1 1j").startsWith("tx_gains, rx_gains: "));
    }

    @Test
    void noSolverGetsPositionsThatAreNotWhole() {
        assertEquals("", refusal(Kind.ESTIMATOR, new Placed(), "rx-positions", "0 1.5"));
        assertTrue(refusal(Kind.SOLVER, new Placed(), "rx-positions", "0 1.5").contains("uniform line"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ESTIMATOR", "SOLVER"})
    void aServiceForOneRangeBinGetsNoCaptureWithRange(Kind kind) {
        assertTrue(refusal(kind, new Placed(), "window", "70").contains("several range bins"));
        assertTrue(refusal(kind, new Placed(), "periodic", "true").contains("several range bins"));
    }
}
