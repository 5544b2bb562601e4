package org.onebitradar.likelihood.model;

import java.util.List;

/** How atoms reach the samples through a model's antennas. The methods are those of {@link RadarModel}. */
sealed interface Echoes permits OneBin, Ranges {
    List<Aperture> axes();

    void add(RadarModel model, List<Atom> atoms, double[][] samples);

    /** Adds the slopes by the atoms and by the gains. */
    void project(RadarModel model, List<Atom> atoms, double[][] samples, double[] projection);

    void addGram(RadarModel model, List<Atom> atoms, double[][] weights, boolean exact, double[][] gram);

    Matched matched(RadarModel model, double[][] samples);
}
