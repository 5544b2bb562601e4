package org.onebitradar.thresholds.internal;

import org.junit.jupiter.api.Nested;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.testkit.ThresholdStrategyContract;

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
    class Predictive extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new PredictiveThresholds();
        }
    }

    @Nested
    class TwoLevel extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new TwoLevelThresholds();
        }
    }

    @Nested
    class Ramp extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new RampThresholds();
        }
    }

    @Nested
    class Servo extends ThresholdStrategyContract {
        @Override
        protected ThresholdStrategy service() {
            return new ServoThresholds();
        }
    }
}
