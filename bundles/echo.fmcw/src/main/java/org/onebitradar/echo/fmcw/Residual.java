package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Vectors;

/** What a fit leaves, as its score shows it. Snapshots are scaled so that their energy is in nats. It holds until another fit is evaluated. */
final class Residual {
    /** Atoms within so many bins of each other in range and in folded Doppler share a cell. */
    private static final double CELL = 0.3;

    final FrameModel model;
    final Directions directions;

    /** The root of the nats that an amplitude of 1 brings on one channel. */
    final double root;

    /** What turns a sum of the score into a snapshot's units. */
    final double unit;

    Residual(Fit fit, Terms terms, Directions directions) {
        model = FrameModel.of(fit);
        this.directions = directions;
        double weight = Math.max(1e-30, terms.total(Terms.Sum.WEIGHT) / directions.live.size() / 2);
        root = Math.sqrt(weight / 2);
        unit = root / weight;
        model.grid.load(terms.score);
    }

    /** The nats that an atom holds. */
    double energy(Atom atom) {
        return root * root * directions.gain() * atom.power();
    }

    double[][] snapshot(double beat, double doppler) {
        double[][] sums = model.grid.snapshot(beat, doppler);
        Stream.of(sums).forEach(part -> Vectors.mix(part, unit, part, 0, part));
        return sums;
    }

    Atom atom(double beat, double doppler, Beamformer.Lobe lobe) {
        return new Atom(lobe.amplitude().times(1 / root), lobe.across() / 2, doppler, beat, lobe.up() / 2);
    }

    /** The share of a new atom's amplitude that a Hann window on both axes leaves: about 1 for an echo, and 0 for the sidelobe of a distant one. */
    double underWindow(Atom atom) {
        double[][] own = directions.snapshot(atom, root);
        int reachInRange = model.frame.samples > 2 ? 1 : 0;
        int reachInDoppler = model.frame.loops > 2 ? 1 : 0;
        double sum = 0;
        for (int j = -reachInDoppler; j <= reachInDoppler; j++) {
            for (int i = -reachInRange; i <= reachInRange; i++) {
                sum += Vectors.dot(
                                own,
                                snapshot(
                                        atom.frequency(FrameAxes.BEAT) + (double) i / model.frame.samples,
                                        atom.frequency(Operator.NDF) + (double) j / model.frame.loops))
                        / (1 << (i * i + j * j));
            }
        }
        return sum / Vectors.dot(own, own);
    }

    /** A new atom after one step of Newton's method on its beat and its Doppler frequency. */
    Atom polished(Atom atom) {
        double[] slopes = new double[model.parameters()];
        double[] place = atom.frequencies();
        model.slopes(atom, model.grid.moments(0, place[FrameAxes.BEAT], place[Operator.NDF]), slopes, 0);
        for (int axis : List.of(FrameAxes.BEAT, Operator.NDF)) {
            double size = model.axes().get(axis).size();
            place[axis] +=
                    Math.max(-CELL, Math.min(CELL, slopes[2 + axis] * 1.5 / (Math.PI * Math.PI * size * energy(atom))))
                            / size;
        }
        return atom(
                place[FrameAxes.BEAT],
                place[Operator.NDF],
                directions.refined(
                        snapshot(place[FrameAxes.BEAT], place[Operator.NDF]),
                        2 * place[Operator.NSF],
                        2 * place[FrameAxes.UP]));
    }

    /** Some atoms by their cells, with the strongest first both among those and in each. */
    static List<List<Atom>> cells(FrameAxes frame, List<Atom> atoms) {
        List<List<Atom>> cells = new ArrayList<>();
        for (Atom atom : atoms.stream()
                .sorted(Comparator.comparingDouble(each -> -each.power()))
                .toList()) {
            cells.stream()
                    .filter(cell ->
                            frame.distance(cell.get(0), atom.frequency(FrameAxes.BEAT), atom.frequency(Operator.NDF))
                                    < CELL)
                    .findFirst()
                    .ifPresentOrElse(cell -> cell.add(atom), () -> cells.add(new ArrayList<>(List.of(atom))));
        }
        return cells;
    }

    /** What a cell's atoms give at the place of its first, read some folds higher. */
    double[][] echo(List<Atom> cell, int folds) {
        FrameAxes frame = model.frame;
        double[][] sum = new double[2][frame.channels];
        for (Atom atom : cell) {
            double apart = atom.frequency(Operator.NDF) - cell.get(0).frequency(Operator.NDF) - folds;
            double overlap = Dirichlet.of(
                                    frame.samples,
                                    atom.frequency(FrameAxes.BEAT) - cell.get(0).frequency(FrameAxes.BEAT))
                            .plain()
                    * Dirichlet.of(frame.loops, apart).plain()
                    * (Math.abs(apart) < 0.5 ? 1 : frame.focus(Math.rint(apart)));
            Vectors.add(sum, 0, new Complex(1, 0), frame.delayed(directions.snapshot(atom, root * overlap), apart), 0);
        }
        return sum;
    }

    /** The same with a share of the residual. */
    double[][] whole(List<Atom> cell, int folds, double share) {
        double[][] sum = echo(cell, folds);
        Vectors.add(
                sum,
                0,
                new Complex(share, 0),
                snapshot(cell.get(0).frequency(FrameAxes.BEAT), cell.get(0).frequency(Operator.NDF) + folds),
                0);
        return sum;
    }
}
