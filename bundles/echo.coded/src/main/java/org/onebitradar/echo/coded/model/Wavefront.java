package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Pulse;

/**
 * The echo of an atom of unit amplitude. For each {@linkplain Sending group} of transmitters it is the product of three factors: a slow one over the
 * pulses, one over the receivers, and a fast one over a pulse's samples. All are split rows.
 */
final class Wavefront {
    final Atom atom;

    /** For each group; and their derivatives by the NDF. */
    final double[][] slow;

    final double[][] slowSlope;

    /** With the known gains and the codes' unit, and without the fitted gains. */
    final double[][] across;

    /** For each group; and for each axis, their derivatives by its frequency. {@link Wavefronts} fills them. */
    final float[][] fast;

    final float[][][] fastSlopes;

    /** For each transmitter: its phase, its gains and its weight in its group. */
    final Complex[] sent;

    Wavefront(RadarModel model, Sending sending, Atom atom) {
        this.atom = atom;
        CodedRadar radar = model.paths().radar();
        Antennas antennas = radar.antennas();
        sent = new Complex[radar.transmitters()];
        Arrays.setAll(
                sent,
                m -> antennas.txGains()
                        .get(m)
                        .times(sending.weight(m))
                        .times(phase(model, m))
                        .times(model.factor(m)));
        across = new double[2][radar.receivers()];
        for (int r = 0; r < radar.receivers(); r++) {
            Complex value = antennas.rxGains()
                    .get(r)
                    .times(phase(model, sent.length + r))
                    .times(model.codes().unit);
            across[0][r] = value.re();
            across[1][r] = value.im();
        }
        slow = new double[2 * sending.groups][radar.pulses().size()];
        slowSlope = new double[slow.length][slow[0].length];
        fillSlow(model, sending);
        fast = new float[slow.length][model.ones.length];
        fastSlopes = new float[model.axes().size()][slow.length][model.ones.length];
    }

    private Complex phase(RadarModel model, int antenna) {
        double phase = 0;
        for (int axis = 0; axis < model.axes().size(); axis++) {
            phase += model.rate(axis, antenna) * atom.frequency(axis);
        }
        return Complex.polar(1, phase);
    }

    private void fillSlow(RadarModel model, Sending sending) {
        Aperture slots = model.axes().get(Operator.NDF);
        List<Pulse> pulses = model.paths().radar().pulses();
        double[][] steering = slots.steering(atom.frequency(Operator.NDF));
        for (int g = 0; g < slow.length; g += 2) {
            for (int p = 0; p < pulses.size(); p++) {
                int slot = pulses.get(p).slot();
                slow[g][p] = sending.factors[g][p] * steering[0][slot] - sending.factors[g + 1][p] * steering[1][slot];
                slow[g + 1][p] =
                        sending.factors[g][p] * steering[1][slot] + sending.factors[g + 1][p] * steering[0][slot];
                double rate = 2 * Math.PI * (slot - slots.centre());
                slowSlope[g][p] = -rate * slow[g + 1][p];
                slowSlope[g + 1][p] = rate * slow[g][p];
            }
        }
        // What stands still is the clutter's. Leaving it to that keeps the two apart in the Gram matrix.
        model.clutter().ifPresent(clutter -> List.of(slow, slowSlope).forEach(clutter::takeStillPartFrom));
    }
}
