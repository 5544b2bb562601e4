package org.onebitradar.likelihood.search;

import java.util.List;

/** The steps of a {@link Search} that depend on the kind of radar. Each list of moves is tried in its order. */
public interface Tactics {
    /** Where new atoms would pay. A coded radar's comes from correlating with its codes, and a frame's from maps in several folds of speed. */
    Spectrum spectrum();

    /** Those that allow for what atoms would otherwise try to mimic. Even a rough search tries them before it adds atoms. */
    List<Move> backgrounds();

    /** Those that allow for the radar's own faults. */
    List<Move> faults();

    /** Those that cease to allow for either. */
    List<Move> prunings();

    /** Those that put atoms elsewhere. */
    List<Move> rearrangements();
}
