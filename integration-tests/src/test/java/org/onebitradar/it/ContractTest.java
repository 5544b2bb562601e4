package org.onebitradar.it;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Nested;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solver;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.backend.ipm.internal.InteriorPoint;
import org.onebitradar.backend.sdpa.internal.Csdp;
import org.onebitradar.backend.sdpa.internal.Sdpa;
import org.onebitradar.estimator.anm.internal.ClassicEstimator;
import org.onebitradar.estimator.ml.internal.LikelihoodEstimator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Seeds;
import org.onebitradar.solver.admm.internal.ExactAdmm;
import org.onebitradar.solver.admm.internal.PublishedAdmm;
import org.onebitradar.solver.reference.internal.ReferenceSolver;
import org.onebitradar.testkit.ConicBackendContract;
import org.onebitradar.testkit.EstimatorContract;
import org.onebitradar.testkit.SolverContract;
import org.onebitradar.testkit.ThresholdStrategyContract;
import org.onebitradar.thresholds.internal.AdaptiveThresholds;
import org.onebitradar.thresholds.internal.GaussianThresholds;
import org.onebitradar.thresholds.internal.UniformThresholds;
import org.onebitradar.thresholds.internal.ZeroThresholds;

/** Our own providers pass the contracts that we publish. */
class ContractTest {
    @Nested
    class Uniform extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new UniformThresholds();
        }
    }

    @Nested
    class Zero extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new ZeroThresholds();
        }
    }

    @Nested
    class Gaussian extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new GaussianThresholds();
        }
    }

    @Nested
    class Adaptive extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new AdaptiveThresholds();
        }
    }

    @Nested
    class Admm extends SolverContract {
        @Override
        protected Solver service() {
            return new ExactAdmm();
        }
    }

    @Nested
    class Published extends SolverContract {
        @Override
        protected Solver service() {
            return new PublishedAdmm();
        }
    }

    @Nested
    class ThroughBackend extends SolverContract {
        @Override
        protected Solver service() {
            return new ReferenceSolver();
        }

        @Override
        protected Settings settings() {
            return Services.using(Services.of(service()), Services.of(new InteriorPoint()))
                    .settings();
        }
    }

    @Nested
    class Ml extends EstimatorContract {
        @Override
        protected Estimator service() {
            return new LikelihoodEstimator();
        }
    }

    @Nested
    class Anm extends EstimatorContract {
        @Override
        protected Estimator service() {
            return Services.ANM.service();
        }

        @Override
        protected Settings settings() {
            return Services.ANM.settings();
        }
    }

    @Nested
    class Memp extends EstimatorContract {
        @Override
        protected Estimator service() {
            return new ClassicEstimator();
        }

        @Override
        protected Settings settings() {
            return Services.using(Services.of(service()), Services.ADMM).settings();
        }

        @Override
        protected Capture capture(Scene scene, long seed) {
            return new Capture.HighBit(
                    scene.radar(), scene.illumination().receive(Seeds.random(seed, "noise")), OptionalDouble.empty());
        }
    }

    @Nested
    class Ipm extends ConicBackendContract {
        @Override
        protected ConicBackend service() {
            return new InteriorPoint();
        }
    }

    @Nested
    class CsdpProgram extends ConicBackendContract {
        @Override
        protected ConicBackend service() {
            Project.need("csdp");
            return new Csdp();
        }
    }

    @Nested
    class SdpaProgram extends ConicBackendContract {
        @Override
        protected ConicBackend service() {
            Project.need("sdpa");
            return new Sdpa();
        }
    }
}
