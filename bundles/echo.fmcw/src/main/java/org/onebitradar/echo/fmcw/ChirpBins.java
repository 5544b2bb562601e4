package org.onebitradar.echo.fmcw;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.faults.EchoTests;
import org.onebitradar.likelihood.faults.Grouping;
import org.onebitradar.likelihood.faults.RangeBin;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.PathCurvature;

/** A frame's range bins, for the {@link EchoTests}. A path is one chirp on one channel, and a bin follows its strongest atom through range. */
final class ChirpBins {
    /** The atoms around a point in range are this near to it, in bins, by the root of their mean square. Those around an object with a depth are not. */
    private static final double THIN = 0.15;

    /** What a flaw scatters over all angles and speeds has less than this share of the point's power. */
    private static final double SCATTERED = 0.01;

    private ChirpBins() {}

    /** The atoms at the range of one, strongest first; empty if it has a depth, or if it is not the strongest there. */
    static Optional<List<Atom>> aroundPoint(FrameModel model, List<Atom> atoms, Atom point) {
        // A flaw's ghosts share their target's angle or its speed, or are far weaker. Other atoms are other targets.
        List<Atom> near = atoms.stream()
                .filter(atom -> model.bins(atom, point, FrameAxes.BEAT) < Growth.BESIDE)
                .filter(atom -> model.bins(atom, point, Operator.NSF) < EchoTests.IN_LINE
                        || dopplerBins(model, atom, point) < EchoTests.IN_LINE
                        || atom.power() < SCATTERED * point.power())
                .sorted(Comparator.comparingDouble(atom -> -atom.power()))
                .toList();
        List<Atom> same = near.stream()
                .filter(atom -> model.bins(atom, point, FrameAxes.BEAT) < EchoTests.IN_LINE)
                .toList();
        double[] sums = new double[2];
        for (Atom atom : near) {
            double weight =
                    !atom.equals(point) && (dopplerBins(model, atom, point) < Growth.BESIDE || same.contains(atom))
                            ? atom.power()
                            : 0;
            sums[0] += weight * Math.pow(model.bins(atom, point, FrameAxes.BEAT), 2);
            sums[1] += weight;
        }
        return Optional.of(same).filter(any -> same.get(0).equals(point) && sums[0] <= THIN * THIN * sums[1]);
    }

    static double dopplerBins(FrameModel model, Atom one, Atom other) {
        return model.frame.dopplerBins(one.frequency(Operator.NDF), other.frequency(Operator.NDF));
    }

    static RangeBin of(FrameModel model, Terms terms, List<Atom> atoms) {
        FrameAxes frame = model.frame;
        int paths = frame.loops * frame.channels;
        Atom lead = atoms.get(0);
        double[][] score = new double[2][paths];
        float[] room = new float[Floats.ROOM];
        float[][] chirp = {};
        for (int path = 0; path < paths; path++) {
            chirp = path % frame.channels == 0
                    ? Floats.of(frame.all.get(FrameAxes.BEAT).steering(beat(frame, lead, path)), 1)
                    : chirp;
            Complex sum = Floats.inner(chirp, 0, terms.score, path, room);
            score[0][path] = sum.re();
            score[1][path] = sum.im();
        }
        PathCurvature curvature = new PathCurvature(
                paths,
                path -> path,
                use -> IntStream.range(0, paths).forEach(path -> {
                    double weight =
                            (terms.of(2 * path, Terms.Sum.WEIGHT) + terms.of(2 * path + 1, Terms.Sum.WEIGHT)) / 2;
                    use.accept(new double[][] {{weight, 0}, {0, weight}}, path);
                }));
        return new RangeBin(atoms, kinds(model), score, curvature, atom -> values(model, atom, lead));
    }

    // That in a path's loop.
    private static double beat(FrameAxes frame, Atom atom, int path) {
        return atom.frequency(FrameAxes.BEAT)
                + atom.frequency(Operator.NDF) * frame.shape.chirp().stretch() * time(frame, path);
    }

    private static double time(FrameAxes frame, int path) {
        int loop = path / frame.channels;
        return loop - (frame.loops - 1) / 2.0;
    }

    private static double[][] values(FrameModel model, Atom atom, Atom lead) {
        FrameAxes frame = model.frame;
        double[][] direction = model.direction(atom);
        frame.shape.mix(direction, atom.frequency(Operator.NDF));
        double[][] values = new double[2][frame.loops * frame.channels];
        Complex factor = Complex.ZERO;
        for (int path = 0; path < values[0].length; path++) {
            int c = path % frame.channels;
            factor = c > 0
                    ? factor
                    : atom.amplitude()
                            .times(Cycles.turn(atom.frequency(Operator.NDF) * time(frame, path)))
                            .times(Dirichlet.of(frame.samples, beat(frame, atom, path) - beat(frame, lead, path))
                                    .plain());
            values[0][path] = factor.re() * direction[0][c] - factor.im() * direction[1][c];
            values[1][path] = factor.re() * direction[1][c] + factor.im() * direction[0][c];
        }
        return values;
    }

    private static Grouping.Kinds kinds(FrameModel model) {
        FrameAxes frame = model.frame;
        int paths = frame.loops * frame.channels;
        int turns = frame.shape.turns();
        return new Grouping.Kinds(
                Grouping.of(paths, path -> path / frame.channels * turns + frame.turn(path % frame.channels)),
                Grouping.of(paths, path -> path % frame.channels),
                Grouping.of(paths, path -> model.transmitter(path % frame.channels)),
                Grouping.of(paths, path -> model.receiver(path % frame.channels)),
                (path, axis) -> axis == Operator.NSF
                        ? frame.places[0][path % frame.channels]
                        : time(frame, path) + frame.shape.delay(frame.turn(path % frame.channels)));
    }
}
