package org.onebitradar.echo.coded.model;

import java.util.List;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.numerics.Weights;

/** The echo operator: how atoms reach the samples through a model's antennas. The methods are those of {@link RadarModel}. */
sealed interface Echoes permits OneBin, Separable {
    Superposition signal(RadarModel model, List<Atom> atoms);

    /** Adds the slopes by the atoms, the gains and the leakage. */
    void project(RadarModel model, List<Atom> atoms, float[][] samples, double[] projection);

    double[][] gram(RadarModel model, List<Atom> atoms, Weights weights, Weights.Detail detail);
}
