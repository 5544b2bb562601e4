package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Beamformer;

/** Beams over the channels that a fit hears, with its gains. Snapshots have all channels, and amplitudes refer to the whole array's centre. */
final class Directions {
    /** A channel with less than this share of the mean power tells nothing. */
    private static final double SILENT = 1e-6;

    /** The samples' channels that are in use. */
    final List<Integer> live;

    final List<Complex> gains;

    private final FrameModel model;
    private final int[] heard;
    private final Beamformer beams;

    Directions(FrameModel model, List<Integer> live) {
        this.model = model;
        this.live = live;
        gains = model.gains;
        heard = live.stream()
                .mapToInt(c -> c)
                .filter(c -> Math.pow(gains.get(c).abs(), 2) > SILENT * model.gain())
                .toArray();
        beams = new Beamformer(new ArrayGeometry(Arrays.stream(heard)
                .mapToObj(c ->
                        new ArrayGeometry.Channel(model.frame.places[0][c], model.frame.places[1][c], 0, gains.get(c)))
                .toList()));
    }

    /** How many channels it hears, and the sum of their squared gains. */
    int count() {
        return heard.length;
    }

    double gain() {
        return beams.gain();
    }

    /** Whether the channels that it hears tell an axis. One alone tells no angle. */
    boolean tells(int axis) {
        return (axis != Operator.NSF && axis != FrameAxes.UP)
                || Arrays.stream(heard)
                                .mapToDouble(c -> model.frame.places[axis / FrameAxes.UP][c])
                                .distinct()
                                .count()
                        > 1;
    }

    private double[][] own(double[][] snapshot) {
        double[][] own = new double[2][heard.length];
        for (int i = 0; i < heard.length; i++) {
            own[0][i] = snapshot[0][heard[i]];
            own[1][i] = snapshot[1][heard[i]];
        }
        return own;
    }

    private Beamformer.Lobe centred(Beamformer.Lobe lobe) {
        return new Beamformer.Lobe(
                lobe.across(), lobe.up(), beams.atOrigin(lobe.amplitude(), lobe.across(), lobe.up()), lobe.energy());
    }

    Beamformer.Lobe best(double[][] snapshot) {
        return centred(beams.best(own(snapshot)));
    }

    List<Beamformer.Lobe> lobes(double[][] snapshot) {
        return beams.lobes(own(snapshot)).stream().map(this::centred).toList();
    }

    Beamformer.Lobe refined(double[][] snapshot, double across, double up) {
        return centred(beams.refined(own(snapshot), across, up));
    }

    /** Adds the echo from a direction, by its cosines. */
    void add(double[][] snapshot, double across, double up, Complex amplitude) {
        for (int c : heard) {
            Complex value = Cycles.turn((model.frame.places[0][c] * across + model.frame.places[1][c] * up) / 2)
                    .times(gains.get(c))
                    .times(amplitude);
            snapshot[0][c] += value.re();
            snapshot[1][c] += value.im();
        }
    }

    /** That of an atom with its amplitude times a factor. */
    double[][] snapshot(Atom atom, double factor) {
        double[][] snapshot = new double[2][gains.size()];
        add(
                snapshot,
                2 * atom.frequency(Operator.NSF),
                2 * atom.frequency(FrameAxes.UP),
                atom.amplitude().times(factor));
        return snapshot;
    }

    /** The rms of the difference in phase over the channels between two directions, which is about 1.8 for one beam width. */
    double apart(Beamformer.Lobe one, Beamformer.Lobe other) {
        return Math.PI
                * Math.hypot(
                        (one.across() - other.across()) * Math.sqrt(beams.spread(0, 0)),
                        (one.up() - other.up()) * Math.sqrt(beams.spread(1, 1)));
    }
}
