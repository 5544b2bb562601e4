package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.FrameShape;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Vectors;

/** The axes of a frame, and what follows from them alone. An atom's phase refers to the middle of the frame and to the centre of the array. */
final class FrameAxes {

    /** In cycles a sample. */
    static final int BEAT = 2;

    static final int UP = 3;

    final FrameShape shape;
    final int loops;
    final int channels;
    final int samples;

    final int span;

    /** The highest Doppler frequency that is tried. */
    final double top;

    final List<Aperture> all;

    /** Each channel's place from the centre, across and up, in half-wavelengths; zeros along an axis that the array cannot tell. */
    final double[][] places;

    FrameAxes(FrameShape shape, double top) {
        this.shape = shape;
        loops = shape.loops();
        channels = shape.channels();
        samples = shape.samples();
        span = shape.span();
        this.top = loops == 1 ? 0.5 : Math.max(span / 2.0, top);
        List<ArrayGeometry.Channel> array = shape.array().channels();
        places = new double[][] {
            array.stream()
                    .mapToDouble(channel -> shape.array().tellsAzimuth() ? channel.across() : 0)
                    .toArray(),
            array.stream()
                    .mapToDouble(channel -> shape.array().tellsElevation() ? channel.up() : 0)
                    .toArray()
        };
        double[] powers = array.stream()
                .mapToDouble(channel -> Math.pow(channel.gain().abs(), 2))
                .toArray();
        all = List.of(
                centred(places[0], powers),
                middled(loops, false, -this.top - 1, 2 * this.top + 2),
                middled(samples, true, 0, shape.real() ? 0.5 : 1),
                centred(places[1], powers));
    }

    private static Aperture middled(int size, boolean periodic, double least, double span) {
        return new Aperture((1 - size) / 2.0, size, (size - 1) / 2.0, periodic, least, span);
    }

    // It moves the places to its centre. A fit may pass end-fire, as it would stall at a limit there.
    private static Aperture centred(double[] places, double[] powers) {
        DoubleSummaryStatistics ends = Arrays.stream(places).summaryStatistics();
        double middle = Vectors.dot(places, powers) / Vectors.sum(powers);
        boolean whole =
                Arrays.stream(places).allMatch(place -> place - ends.getMin() == Math.rint(place - ends.getMin()));
        Arrays.setAll(places, c -> ends.getMax() > ends.getMin() ? places[c] - middle : 0);
        return new Aperture(
                ends.getMin(),
                (int) Math.ceil(ends.getMax() - ends.getMin() - 1e-9) + 1,
                middle - ends.getMin(),
                whole,
                -1,
                2);
    }

    /** The same over what is searched at no extra price: the visible directions and the unambiguous speeds. */
    List<Aperture> searched() {
        return IntStream.range(0, all.size())
                .mapToObj(axis -> middled(
                        all.get(axis).size(),
                        true,
                        0,
                        axis == BEAT ? all.get(axis).span() : axis == Operator.NDF && loops > 1 ? span : 1))
                .toList();
    }

    boolean tells(int axis) {
        return all.get(axis).size() > 1;
    }

    int turn(int channel) {
        return shape.array().channels().get(channel).turn();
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
        return Math.max(rangeBins(atom.frequency(BEAT), beat), dopplerBins(atom.frequency(Operator.NDF), doppler));
    }

    /** The same, less the bins over which an echo smears when it is followed at another Doppler frequency. */
    double gap(Atom atom, double beat, double doppler) {
        return distance(atom, beat, doppler) - shape.migration() * Math.abs(atom.frequency(Operator.NDF) - doppler) / 2;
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

    /** A snapshot of an echo as it would be read if that echo's Doppler frequency were higher by this than the one that it is read at. */
    double[][] delayed(double[][] snapshot, double doppler) {
        double[][] copy = {snapshot[0].clone(), snapshot[1].clone()};
        shape.mix(copy, doppler);
        shape.unmix(copy, 0);
        return copy;
    }
}
