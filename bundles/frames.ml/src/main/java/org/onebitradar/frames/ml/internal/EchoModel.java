package org.onebitradar.frames.ml.internal;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Dirichlet;

/**
 * A frame's echo as atoms. With y the sample and x the time in loops, both from the middle, an atom's phase in cycles is
 * {@code beat*y + doppler*(x + stretch*y*(x + sampleTime*y)) + (across*p + up*q)/2} on the channel at (p, q).
 *
 * <p>An atom's parameters are the two parts of its amplitude, and then its frequencies on the axes that the frame can tell.
 * A frequency's unit is the change that moves the echo as much as a unit of amplitude does.
 */
final class EchoModel {
    static final int BEAT = 0;
    static final int DOPPLER = 1;

    final FrameShape shape;
    final Beamformer beams;
    final int loops;
    final int channels;
    final int samples;

    /** Among beat, Doppler, across and up, those that are fitted. */
    final int[] axes;

    final int parameters;

    /** For each axis, the rms of the cycles that a unit of frequency adds to the samples. */
    final double[] lever;

    /** For each channel of the array: 1, its delay, and its two places in wavelengths. With codes, it sends all through the loop. */
    final double[][] marks;

    /** Each loop's share of the samples that were not lost; empty if none were. */
    private final double[] loopShares;

    EchoModel(Observation frame) {
        shape = frame.sensor(FrameShape.class);
        BitSet lost = frame.readings().lost();
        int length = shape.size() / shape.loops();
        loopShares = IntStream.range(0, lost.isEmpty() ? 0 : shape.loops())
                .mapToDouble(loop ->
                        (length - lost.get(loop * length, (loop + 1) * length).cardinality())
                                / (shape.size() * (1 - frame.readings().lostShare())))
                .toArray();
        beams = new Beamformer(shape.array());
        loops = shape.loops();
        channels = shape.channels();
        samples = shape.samples();
        marks = IntStream.range(0, channels)
                .mapToObj(c -> new double[] {
                    1, shape.codes().isEmpty() ? shape.delay(turn(c)) : 0, beams.place(0, c) / 2, beams.place(1, c) / 2
                })
                .toArray(double[][]::new);
        lever = DoubleStream.of(
                        ((double) samples * samples - 1) / 12,
                        ((double) loops * loops - 1) / 12,
                        beams.spread(0, 0) / 4,
                        beams.spread(1, 1) / 4)
                .map(Math::sqrt)
                .toArray();
        axes = IntStream.range(0, 4).filter(axis -> lever[axis] > 0).toArray();
        parameters = 2 + axes.length;
    }

    int turn(int channel) {
        return shape.array().channels().get(channel).turn();
    }

    /** What each channel of the array multiplies a unit atom by, in the middle of a loop. */
    double[][] direction(Atom atom) {
        double[][] direction = new double[2][channels];
        beams.add(direction, atom.across(), atom.up(), new Complex(1, 0));
        return direction;
    }

    /** The same at the channel's own delay. */
    double[][] steering(Atom atom) {
        double[][] steering = direction(atom);
        if (shape.codes().isEmpty()) {
            shape.mix(steering, atom.doppler());
        }
        return steering;
    }

    /** Makes a snapshot what it would be if the echo's Doppler frequency were higher by this than the one that it is read at. */
    void delay(double[][] snapshot, double doppler) {
        shape.mix(snapshot, doppler);
        shape.unmix(snapshot, 0);
    }

    /** The complex means over the observed loops x of {@code exp(j 2 pi doppler x)} times 1, x and x^2, as six parts. */
    double[] overLoops(double doppler) {
        if (loopShares.length == 0) {
            Dirichlet all = Dirichlet.of(loops, doppler);
            return new double[] {all.plain(), 0, 0, all.first(), all.second(), 0};
        }
        double[] means = new double[6];
        Complex step = Complex.polar(1, 2 * Math.PI * doppler);
        Complex tone = Complex.polar(1, -Math.PI * doppler * (loops - 1));
        for (int loop = 0; loop < loops; loop++, tone = tone.times(step)) {
            double weight = loopShares[loop];
            for (int k = 0; k < 6; k += 2, weight *= loop - (loops - 1) / 2.0) {
                means[k] += weight * tone.re();
                means[k + 1] += weight * tone.im();
            }
        }
        return means;
    }

    /** How far apart two beat frequencies are, in bins. */
    double rangeBins(double beat, double other) {
        return samples * Math.abs(beat - other - Math.rint(beat - other));
    }

    /** Likewise for two Doppler frequencies, once folded. */
    double dopplerBins(double doppler, double other) {
        return loops * Math.abs(doppler - other - Math.rint(doppler - other));
    }

    /** The larger of the two. */
    double distance(Atom atom, double beat, double doppler) {
        return Math.max(rangeBins(atom.beat(), beat), dopplerBins(atom.doppler(), doppler));
    }

    /** What is left of an echo's amplitude when its motion through range is followed at a Doppler frequency that is off by this. */
    double focus(double offset) {
        int count = Math.min(samples, 32);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Dirichlet.of(loops, offset * shape.chirp().stretch() * samples * (i - (count - 1) / 2.0) / count)
                    .plain();
        }
        return sum / count;
    }

    /** The atoms after a share of a step of their parameters. */
    List<Atom> moved(List<Atom> atoms, double[][] steps, double share) {
        return IntStream.range(0, atoms.size())
                .mapToObj(k -> moved(atoms.get(k), steps[k], share))
                .toList();
    }

    private Atom moved(Atom atom, double[] step, double share) {
        double[] to = {atom.beat(), atom.doppler(), atom.across(), atom.up()};
        for (int i = 0; i < axes.length; i++) {
            to[axes[i]] += share * step[2 + i] * unit(atom, axes[i]);
        }
        return new Atom(
                atom.amplitude().plus(new Complex(step[0], step[1]).times(share)),
                to[0],
                to[1],
                to[2],
                to[3],
                atom.ridge());
    }

    /** The frequency that one unit of the parameter stands for. */
    double unit(Atom atom, int axis) {
        return 1 / (2 * Math.PI * lever[axis] * Math.sqrt(atom.power() + Double.MIN_NORMAL));
    }

    /** The derivative by a parameter is this, times the unit atom, times the place along the axis if it is a frequency. */
    Complex slope(Atom atom, int parameter) {
        if (parameter < 2) {
            return new Complex(1 - parameter, parameter);
        }
        return atom.amplitude().times(new Complex(0, 2 * Math.PI * unit(atom, axes[parameter - 2])));
    }

    /** The nats that noise alone exceeds somewhere in a frame with a given chance, by the mean number of such peaks. */
    double threshold(double falseAlarm) {
        double threshold = 10;
        for (int step = 0; step < 5; step++) {
            double peaks = 1;
            for (int axis : axes) {
                peaks *= (axis > DOPPLER ? 2 : 1) * lever[axis] * Math.sqrt(4 * Math.PI * threshold);
            }
            threshold = Math.log(Math.max(1, peaks) / falseAlarm);
        }
        return threshold;
    }
}
