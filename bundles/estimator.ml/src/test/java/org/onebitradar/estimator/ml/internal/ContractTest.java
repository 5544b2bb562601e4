package org.onebitradar.estimator.ml.internal;

import org.junit.jupiter.api.Nested;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.testkit.TargetEstimatorContract;

/** Our own providers pass the contracts that we publish. */
class ContractTest {
    @Nested
    class Ml extends TargetEstimatorContract {
        @Override
        protected TargetEstimator service() {
            return new LikelihoodEstimator();
        }
    }
}
