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
        walk = RangeWalk.overBins(
                radar,
                atom.frequency(Operator.NDF),
                WALK_ERROR
                        / Math.sqrt(
                                1 + atom.power() * model.gain() * radar.extent().size()),
                model.codes().bins);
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
        for (int node = 0; node < walk.nodes(); node++) {
            double first = time(model, node, 0);
            double step = time(model, node, 1) - first;
            double[][] steering = new Aperture(0, slots.size(), -first / step, true, -0.5, 1)
                    .steering(step * atom.frequency(Operator.NDF));
            for (int group = 0, g = 2 * groups * node; group < groups; group++, g += 2) {
                for (int p = 0; p < pulses.size(); p++) {
                    int slot = pulses.get(p).slot();
                    double re = sending.factors[2 * group][p];
                    double im = sending.factors[2 * group + 1][p];
                    slow[g][p] = re * steering[0][slot] - im * steering[1][slot];
                    slow[g + 1][p] = re * steering[1][slot] + im * steering[0][slot];
                    double rate = 2 * Math.PI * (first + step * slot);
                    slowSlope[g][p] = -rate * slow[g + 1][p];
                    slowSlope[g + 1][p] = rate * slow[g][p];
                }
            }
        }
        // What stands still is the clutter's. Leaving it to that keeps the two apart in the Gram matrix.
        model.clutter().ifPresent(clutter -> List.of(slow, slowSlope).forEach(clutter::takeStillPartFrom));
    }

    /** The cycles that an NDF of 1 brings in a slot, at a node of the band. */
    double time(RadarModel model, int node, int slot) {
        CodedRadar radar = model.paths().radar();
        double place = model.codes().lowest() + (model.codes().bins - 1) / 2.0 + walk.offset(node);
        return slot
                - model.axes().get(Operator.NDF).centre()
                + radar.walk() * place / model.codes().length * (slot - (radar.slots() - 1) / 2.0);
    }

    /** In windows. */
    double delay(RadarModel model) {
        return model.hasRange() ? atom.frequency(model.axis(Quantity.DELAY)) : 0;
    }

    /** A node's share of each bin of the codes. */
    double[] shares(Codes codes, int node) {
        double[] shares = new double[codes.bins];
        Arrays.setAll(shares, bin -> walk.weight(node, codes.place(bin) - codes.lowest()));
        return shares;
    }
}
