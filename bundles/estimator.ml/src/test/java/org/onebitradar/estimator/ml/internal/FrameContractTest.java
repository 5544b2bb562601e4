package org.onebitradar.estimator.ml.internal;

import org.onebitradar.api.TargetEstimator;
import org.onebitradar.testkit.TargetEstimatorContract;

class FrameContractTest extends TargetEstimatorContract {
    @Override
    protected TargetEstimator service() {
        return new LikelihoodFrameEstimator();
    }
}
