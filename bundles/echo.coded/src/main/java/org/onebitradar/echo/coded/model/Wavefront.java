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
import org.onebitradar.model.Quantity;
import org.onebitradar.model.RangeWalk;

/**
 * The echo of an atom of unit amplitude. It has a term for each {@linkplain Sending group} of transmitters at each node of its {@link RangeWalk}. A term is the product of three factors: a slow one over the
 * pulses, one over the receivers, and a fast one over a pulse's samples. All are split rows.
 */
final class Wavefront {
    /** A walk is followed until what is left of it is about this share of the noise in the whole capture. */
    private static final double WALK_ERROR = 0.3;

    final Atom atom;
    final RangeWalk walk;
    final int groups;

    /** For each term, by node and then by group; and their derivatives by the NDF. */
    final double[][] slow;

    final double[][] slowSlope;

    /** With the known gains and the codes' unit, and without the fitted gains. */
    final double[][] across;

    /** For each term; and for each axis, their derivatives by its frequency. {@link Wavefronts} fills them. */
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
        groups = sending.groups;
        walk = RangeWalk.of(
                radar,
                atom.frequency(Operator.NDF),
                WALK_ERROR
                        / Math.sqrt(
                                1 + atom.power() * model.gain() * radar.extent().size()));
        slow = new double[2 * groups * walk.nodes()][radar.pulses().size()];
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
                double weight = walk.weight(g / 2 / groups, slot);
                double re = weight * sending.factors[g % (2 * groups)][p];
                double im = weight * sending.factors[g % (2 * groups) + 1][p];
                slow[g][p] = re * steering[0][slot] - im * steering[1][slot];
                slow[g + 1][p] = re * steering[1][slot] + im * steering[0][slot];
                double rate = 2 * Math.PI * (slot - slots.centre());
                slowSlope[g][p] = -rate * slow[g + 1][p];
                slowSlope[g + 1][p] = rate * slow[g][p];
            }
        }
        // What stands still is the clutter's. Leaving it to that keeps the two apart in the Gram matrix.
        model.clutter().ifPresent(clutter -> List.of(slow, slowSlope).forEach(clutter::takeStillPartFrom));
    }

    /** What an NDF of 1 adds to the delay at a node, in windows. */
    double drift(RadarModel model, int node) {
        return model.paths().radar().walk() * walk.time(node) / model.codes().length;
    }

    /** What the delay at a node turns each bin of the codes by. */
    double[][] turns(RadarModel model, int node) {
        Codes codes = model.codes();
        double delay = model.hasRange() ? atom.frequency(model.axis(Quantity.DELAY)) : 0;
        return codes.turns(delay + drift(model, node) * atom.frequency(Operator.NDF), delay * codes.axis.middle());
    }
}
