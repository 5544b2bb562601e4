package org.onebitradar.api;

import org.onebitradar.model.Sensor;
import org.osgi.annotation.versioning.ConsumerType;

/** Follows what moves, from one result of a stream to the next. */
@ConsumerType
public interface Tracker extends Service {
    /**
     * Begins to follow one stream. Whatever the tracker remembers lives in the session that it returns.
     *
     * @param before {@link Tracking#NONE} at the stream's start. After a swap it is the last word of the tracker before, whose tracks should carry on under their numbers
     */
    Session start(Tracking before, Settings settings);

    /** The tracks of one stream. */
    @ConsumerType
    @FunctionalInterface
    interface Session {
        /**
         * Takes the findings of the next input. It is called on one thread at a time.
         *
         * @param sensor it has ranges and velocities
         * @param seconds the input's time, which is later than any before
         */
        Tracking update(Sensor sensor, double seconds, Findings findings);
    }
}
