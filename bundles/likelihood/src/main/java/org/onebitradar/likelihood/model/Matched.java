package org.onebitradar.likelihood.model;

import org.onebitradar.model.Complex;

/** Samples against each cell's waveform and gain, at each delay of the search grid. Without range there is one delay. */
public final class Matched {
    /** By delay and cell, in single precision. */
    final float[][] re;

    final float[][] im;

    /** What they are in units of, so that they fit a float. */
    final double unit;

    private final RadarModel model;

    Matched(RadarModel model, double norm) {
        this.model = model;
        unit = Math.max(norm, 1e-150);
        re = new float[model.delays().gridPoints()][model.cells().count()];
        im = new float[re.length][model.cells().count()];
    }

    /** The sum of the samples against a unit atom with these NSF and NDF, at one delay of the grid. */
    public Complex against(Atom atom, int delay) {
        double[][] response = model.cells().response(atom);
        double sumRe = 0;
        double sumIm = 0;
        for (int c = 0; c < re[delay].length; c++) {
            sumRe += re[delay][c] * response[0][c] + im[delay][c] * response[1][c];
            sumIm += im[delay][c] * response[0][c] - re[delay][c] * response[1][c];
        }
        Aperture axis = model.delays();
        double cycles = (axis.start() + axis.centre()) * (axis.gridFirst() + delay) / axis.gridSize();
        return new Complex(sumRe, sumIm).times(Complex.polar(unit, 2 * Math.PI * cycles));
    }
}
