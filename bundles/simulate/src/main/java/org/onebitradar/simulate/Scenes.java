package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Track;
import org.onebitradar.model.Scenario;

/** The scenes that some keys describe, one for each seed. */
public interface Scenes {
    /** The value of every key, those of the front end among them. */
    Settings settings();

    /** Its antennas have their true gains, errors included. */
    Scenario scenario(long seed);

    /** For a world in metres: the scenario of each capture of a stream, as the world moves on. Empty for any other scene. */
    Optional<Course> course(long seed);

    /**
     * A world from one capture to the next.
     *
     * @param period the seconds between them
     * @param scenarios gives that of each capture, by its number
     * @param movers gives the moving objects that are in view, likewise
     */
    record Course(double period, LongFunction<Scenario> scenarios, LongFunction<List<Track>> movers, Sought sought) {}

    /** What a scenario puts in front of the receivers in the pass with this seed. */
    Signal signal(Scenario scenario, long pass);

    /** Comparators or converters of the depth that the keys give, with their faults. */
    FrontEnd frontEnd();
}
