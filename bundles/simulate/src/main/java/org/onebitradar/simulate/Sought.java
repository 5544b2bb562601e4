package org.onebitradar.simulate;

import java.util.List;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;

/** The object that is looked for in a world. */
@FunctionalInterface
public interface Sought {
    /**
     * Its scatterers when it is straight ahead at a range in metres, in the shape that a seed gives it.
     *
     * @throws InputException if the scene names no such object
     */
    List<Scatterer> at(long seed, double range);
}
