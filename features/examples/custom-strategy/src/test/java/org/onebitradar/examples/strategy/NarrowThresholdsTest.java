package org.onebitradar.examples.strategy;

import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.testkit.ThresholdStrategyContract;

class NarrowThresholdsTest extends ThresholdStrategyContract {
    @Override
    protected ThresholdStrategy service() {
        return new NarrowThresholds();
    }
}
