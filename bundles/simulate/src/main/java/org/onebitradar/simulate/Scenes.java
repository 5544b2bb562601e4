package org.onebitradar.simulate;

import org.onebitradar.api.Settings;
import org.onebitradar.model.Scenario;

/** The scenes that some keys describe, one for each seed. */
public interface Scenes {
    /** The value of every key, those of the front end among them. */
    Settings settings();

    /** Its antennas have their true gains, errors included. */
    Scenario scenario(long seed);

    /** What a scenario puts in front of the receivers in the pass with this seed. */
    Signal signal(Scenario scenario, long pass);

    /** Comparators or converters of the depth that the keys give, with their faults. */
    FrontEnd frontEnd();
}
