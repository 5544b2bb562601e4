package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Pulse;
import org.onebitradar.numerics.Vectors;

/**
 * The way of one atom's echo. In a pulse, the transmitters' delayed waveforms add up to one beam, and each receiver gets
 * that times a number. Antennas are numbered as in {@link Gains}. It is for one thread.
 */
final class Wavefront {
    final Atom atom;

    /** Split rows, one for each transmitter. */
    final double[][] waveforms;

    /** For each antenna: its phase and known gain, and its share of 2 pi times a pair's position from the centre. */
    final Complex[] units;

    final double[] rates;

    private final Codes codes;
    private final Aperture slots;
    private double @Nullable [][] slopes;

    Wavefront(Cells cells, Codes codes, Atom atom) {
        this.atom = atom;
        this.codes = codes;
        slots = cells.axes().get(Cells.ALONG);
        waveforms = codes.delayed(atom.frequency(Cells.DELAY), false);
        Antennas antennas = cells.radar().antennas();
        Aperture line = cells.axes().get(Cells.ACROSS);
        int transmitters = antennas.txGains().size();
        units = new Complex[transmitters + antennas.rxGains().size()];
        rates = new double[units.length];
        for (int i = 0; i < units.length; i++) {
            boolean sends = i < transmitters;
            rates[i] = 2
                    * Math.PI
                    * (sends
                            ? antennas.txPositions().get(i) - line.start() - line.centre()
                            : antennas.rxPositions().get(i - transmitters));
            units[i] = (sends ? antennas.txGains().get(i) : antennas.rxGains().get(i - transmitters))
                    .times(Complex.polar(1, rates[i] * atom.frequency(Cells.ACROSS)));
        }
    }

    /** The waveforms' derivatives by the delay. */
    double[][] slopes() {
        if (slopes == null) {
            slopes = codes.delayed(atom.frequency(Cells.DELAY), true);
        }
        return slopes;
    }

    /** 2 pi times a pulse's slot from the centre. */
    double rate(Pulse pulse) {
        return 2 * Math.PI * (pulse.slot() - slots.centre());
    }

    Complex doppler(Pulse pulse) {
        return Complex.polar(1, rate(pulse) * atom.frequency(Cells.ALONG));
    }

    /** With the fitted gain too. */
    Complex through(RadarModel model, int antenna) {
        return units[antenna].times(model.factor(antenna));
    }

    /** Sets one of some split rows to the sum of a pulse's {@code rows}, each times its transmitter's phase, gain and weight. */
    void beam(RadarModel model, Pulse pulse, double[][] rows, IntToDoubleFunction weight, double[][] beams, int row) {
        Arrays.fill(beams[2 * row], 0);
        Arrays.fill(beams[2 * row + 1], 0);
        for (int m : pulse.transmitters()) {
            Vectors.add(beams, row, through(model, m).times(weight.applyAsDouble(m)), rows, m);
        }
    }
}
