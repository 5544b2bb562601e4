package org.onebitradar.examples.tracker;

import org.onebitradar.api.Tracker;
import org.onebitradar.testkit.TrackerContract;

class NearestTrackerTest extends TrackerContract {
    @Override
    protected Tracker service() {
        return new NearestTracker();
    }
}
