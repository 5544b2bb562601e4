package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Dirichlet;

/** A finished fit's atoms as points, each with its errors, its group and what else would fit. */
final class Points {
    /** Another direction within this many nats cannot be ruled out. */
    private static final double RIVAL = 5;

    /** One within this share of the energy is the same to these channels. */
    private static final double SAME = 1e-3;

    /** The motion through range tells a fold only if it explains this many times what an object that is spread, or accelerates, has left unexplained. */
    private static final double MISFIT = 2;

    /** A speed in doubt is worth a warning above this share of the unambiguous span, where the next that fits is at most three times as fast. */
    private static final double BRISK = 0.25;

    /** An atom under so many times the floor fits only rounding. */
    private static final double FADED = 4;

    final List<Scatterer> all = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final Fit fit;
    private final FrameAxes frame;
    private final Residual residual;
    private final FrameSpectrum spectrum;
    private final Folds folds;
    private final Optional<PeakMaps> peakMaps;
    private boolean gratingLobes;

    /** With no look, as when time ran out, the floor is the noise level. */
    Points(Fit fit, InverseFisher covariance, Residual residual, FrameSpectrum spectrum) {
        this.fit = fit;
        this.residual = residual;
        this.spectrum = spectrum;
        folds = spectrum.folds(fit);
        peakMaps = spectrum.peakMaps();
        frame = residual.model.frame;
        List<Atom> atoms = new ArrayList<>();
        for (int k = 0; k < fit.atoms().size(); k++) {
            Atom atom = fit.atoms().get(k);
            if (residual.energy(atom)
                    < FADED * peakMaps.map(last -> last.floor.overall).orElse(0.0)) {
                continue;
            }
            IntPredicate told = tellsFold(atom, Folds.PRIOR);
            double doppler = atom.frequency(Operator.NDF);
            // The slowest fold that the data leave open, among those that change no angle.
            int back = folds.steps()
                    .filter(step -> step < Math.abs(doppler) + 0.5
                            && folds.lostByTurns(step) < Folds.MISMATCH
                            && !told.test(step))
                    .max()
                    .orElse(0);
            Atom slowest = back == 0 ? atom : folded(atom, (int) Math.copySign(back, doppler));
            atoms.add(slowest);
            OptionalInt doubt = frame.loops == 1
                    ? OptionalInt.of(1)
                    : folds.steps()
                            .filter(tellsFold(atom, 2 * Folds.PRIOR).negate())
                            .findFirst();
            all.add(aimed(slowest)
                    .withCovariance(covariance.covariance(k, spectrum.beside(atom), residual.directions::tells))
                    .withSnrDb(10 * Math.log10(residual.energy(atom) / near(atom)))
                    .withNdfStep(doubt.isPresent() ? doubt.getAsInt() : Double.POSITIVE_INFINITY));
        }
        mark(atoms);
        if (frame.loops > 1
                && all.stream()
                        .anyMatch(point -> point.ndfStep().isPresent()
                                && Math.abs(point.ndf())
                                        > BRISK * point.ndfStep().getAsDouble())) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Speeds are unambiguous up to %.2f m/s. For some fast points neither the transmitters' turns nor the motion through range can rule out a higher one; the slowest that fits is given, and velocity_step_mps has the step to the next.",
                    frame.shape.velocity(frame.span / 2.0)));
        }
        if (gratingLobes) {
            warnings.add(
                    "Angles are ambiguous: to the channels in use another direction looks the same. The one nearer to straight ahead is given, and other_angle_deg has the other.");
        }
    }

    private double near(Atom atom) {
        return peakMaps.map(last -> last.floor.near(atom.frequency(FrameAxes.BEAT), atom.frequency(Operator.NDF)))
                .orElse(1.0);
    }

    // The turns' phases hold for any object. A point's motion through range may be mimicked by an object that is none,
    // so that must outweigh all that is unexplained
    // around it: the residual, and its neighbours in other folds. One neighbour alone may be a point too.
    private IntPredicate tellsFold(Atom atom, double nats) {
        double beat = atom.frequency(FrameAxes.BEAT);
        double doppler = atom.frequency(Operator.NDF);
        List<Atom> neighbours = fit.atoms().stream()
                .filter(other -> frame.gap(other, beat, doppler) < Growth.BESIDE)
                .toList();
        Map<Boolean, Double> agreeing = neighbours.stream()
                .collect(Collectors.partitioningBy(
                        other -> Math.abs(other.frequency(Operator.NDF) - doppler) < 0.5,
                        Collectors.summingDouble(residual::energy)));
        double chance = 3 * (2 * Growth.BESIDE + 1) * Math.sqrt(residual.directions.live.size());
        double left = peakMaps.map(last ->
                        last.around(new Peak(beat, doppler, 0, 0), Growth.BESIDE) - chance * last.floor.noise(beat))
                .orElse(0.0);
        double unexplained = Math.max(0, left) + (neighbours.size() > 2 ? agreeing.getOrDefault(false, 0.0) : 0);
        // Enough atoms can mimic any motion within the bins that they span.
        double depth = neighbours.size() > 2
                ? 1
                        + neighbours.stream()
                                .mapToDouble(other -> frame.rangeBins(other.frequency(FrameAxes.BEAT), beat))
                                .max()
                                .orElse(0)
                : 0;
        return step -> residual.energy(atom) * (1 - (1 - folds.lostByTurns(step)) * (1 - folds.lostByMotion(step)))
                        > nats * spectrum.beside(atom)
                && (folds.lostByTurns(step) > Folds.MISMATCH
                        || (agreeing.getOrDefault(true, 0.0) * folds.lostByMotion(step) > MISFIT * unexplained
                                && step * frame.shape.migration() > depth));
    }

    private Atom folded(Atom atom, int back) {
        return residual.atom(
                atom.frequency(FrameAxes.BEAT),
                atom.frequency(Operator.NDF) - back,
                residual.directions.best(frame.delayed(
                        residual.directions.snapshot(
                                atom,
                                residual.root * Dirichlet.of(frame.loops, back).plain()),
                        back)));
    }

    // A fit may pass end-fire, and the same echo then comes from the other side.
    private Scatterer aimed(Atom atom) {
        Directions directions = residual.directions;
        double energy = residual.energy(atom);
        Beamformer.Lobe own = new Beamformer.Lobe(
                2 * atom.frequency(Operator.NSF),
                2 * atom.frequency(FrameAxes.UP),
                atom.amplitude().times(residual.root),
                energy);
        List<Beamformer.Lobe> lobes = directions.lobes(directions.snapshot(atom, residual.root));
        Beamformer.Lobe best = lobes.get(0);
        Beamformer.Lobe lobe = Math.hypot(own.across(), own.up()) <= 1
                        && (directions.apart(best, own) < 1 || best.energy() < (1 - 1e-6) * energy)
                ? own
                : best;
        Scatterer point = scatterer(atom, lobe);
        Optional<Beamformer.Lobe> rival = lobes.stream()
                .filter(other -> directions.apart(lobe, other) > 1
                        && other.energy() > (1 - 1e-6) * lobe.energy() - RIVAL * spectrum.beside(atom))
                .findFirst();
        gratingLobes |= rival.filter(other -> other.energy() > (1 - SAME) * energy
                        && Math.hypot(other.across(), other.up()) < 1 - 2 * SAME
                        && Math.abs(Cycles.wrap(atom.frequency(FrameAxes.BEAT))) > ArrayCheck.COUPLING)
                .isPresent();
        return rival.map(other -> point.withOtherAzimuth(scatterer(atom, other).get(Quantity.AZIMUTH)))
                .orElse(point);
    }

    private Scatterer scatterer(Atom atom, Beamformer.Lobe lobe) {
        return residual.model.scatterer(
                residual.atom(atom.frequency(FrameAxes.BEAT), atom.frequency(Operator.NDF), lobe), 1 / fit.precision());
    }

    // Groups count from the strongest.
    private void mark(List<Atom> atoms) {
        int number = 0;
        for (List<Integer> group : Groups.of(residual.model, atoms)) {
            OptionalInt mark = group.size() > 1 ? OptionalInt.of(++number) : OptionalInt.empty();
            group.forEach(k -> all.set(k, all.get(k).withGroup(mark)));
        }
        for (List<Atom> cell : Residual.cells(frame, atoms)) {
            cell.stream().map(atoms::indexOf).forEach(k -> all.set(k, all.get(k).withInCell(cell.size())));
        }
    }
}
