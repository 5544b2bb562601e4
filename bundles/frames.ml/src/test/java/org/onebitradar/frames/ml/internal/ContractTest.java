package org.onebitradar.frames.ml.internal;

import org.onebitradar.api.TargetEstimator;
import org.onebitradar.testkit.TargetEstimatorContract;

class ContractTest extends TargetEstimatorContract {
    @Override
    protected TargetEstimator service() {
        return new LikelihoodFrameEstimator();
    }
}
