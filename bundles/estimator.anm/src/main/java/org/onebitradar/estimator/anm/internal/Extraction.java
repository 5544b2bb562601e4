package org.onebitradar.estimator.anm.internal;

import java.util.List;
import org.onebitradar.model.Scatterer;

/** A way from a solver's answer to paired frequencies. */
interface Extraction {
    /** Eigenvalues, from the largest down, whose gaps hint at the number of targets. */
    List<Double> spectrum();

    /** The largest number that {@link #places} can take. */
    int most();

    /** The frequencies of that many targets, with zero amplitudes. */
    List<Scatterer> places(int count);
}
