package org.onebitradar.frames.ml.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.onebitradar.api.Findings;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Beamformer;

/** A finished fit as points, with their errors, their groups and what to beware of. */
final class Cloud {
    /** Another direction within this many nats cannot be ruled out. */
    private static final double RIVAL = 5;

    /** Below this beat frequency, the antennas couple, and that comes from no one direction. */
    private static final double COUPLING = 0.03;

    private final EchoModel model;
    private final Fit fit;
    private final Floor floor;
    private final Folds folds;
    private final Receiver receiver;
    private final List<DMatrixRMaj> inverse;
    private final List<Atom> atoms;
    private int doubtfulAngles;

    Cloud(EchoModel model, Fit fit, Floor floor, Folds folds, Receiver receiver) {
        this.model = model;
        this.fit = fit;
        this.floor = floor;
        this.folds = folds;
        this.receiver = receiver;
        inverse = fit.gram().inverse();
        atoms = new Restraint(model, fit, floor, inverse).atoms();
    }

    Findings with(List<String> earlier) {

        int[] groups = groups();
        List<Scatterer> estimates = new ArrayList<>();
        for (int k = 0; k < atoms.size(); k++) {
            estimates.add(estimate(atoms.get(k), inverse.get(k), groups[k]));
        }
        List<String> warnings = new ArrayList<>(earlier);
        double fold = model.shape.velocity(1);
        if (model.loops > 1
                && estimates.stream()
                        .anyMatch(found -> found.ndfStep().isPresent()
                                && (found.ndfStep().getAsDouble() < 1.5 || Math.abs(found.ndf()) > 0.5))) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Speeds are unambiguous up to %.2f m/s. For some points neither the transmitters' turns nor the motion through"
                            + " range can rule out a higher one; the slowest that fits is given, and velocity_step_mps has the step to the next.",
                    fold / 2));
        }
        if (doubtfulAngles > 0) {
            warnings.add(
                    "For some points another direction fits as well, because of the array's sidelobes or at end-fire; their angles may be far off.");
        }
        if (hasCrowdedCell()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Several components share one range and speed. That is a wide object, or the sign of a wrong configuration, geometry, order of"
                            + " transmitters or calibration, or of a speed past %.2f m/s that could not be resolved.",
                    fold / 2));
        }
        if (!receiver.tellsScale()) {
            warnings.add("The thresholds are all zero, so magnitudes are in units of the noise level.");
        }
        return Findings.of(estimates)
                .withNoiseSigma(
                        receiver.tellsScale()
                                ? OptionalDouble.of(fit.verdict().noise()
                                        * receiver.unit()
                                        / Math.sqrt(model.shape.chirp().real() ? 2 : 1))
                                : OptionalDouble.empty())
                .withWarnings(warnings);
    }

    private Scatterer estimate(Atom atom, DMatrixRMaj inverse, int group) {
        double gain = model.beams.gain();
        double clutter = floor.beside(atom.beat(), atom.doppler());
        double[][] covariance = new double[4][4];
        for (int i = 0; i < model.axes.length; i++) {
            for (int j = 0; j < model.axes.length; j++) {
                covariance[model.axes[i]][model.axes[j]] = inverse.get(2 + i, 2 + j)
                        * clutter
                        / (2 * gain)
                        * model.unit(atom, model.axes[i])
                        * model.unit(atom, model.axes[j]);
            }
        }
        // A fit may pass end-fire, and the same echo then comes from the other side.
        double[][] snapshot = new double[2][model.channels];
        model.beams.add(snapshot, atom.across(), atom.up(), atom.amplitude());
        List<Beamformer.Lobe> lobes = model.beams.lobes(snapshot);
        Beamformer.Lobe best = lobes.get(0);
        boolean visible = Math.hypot(atom.across(), atom.up()) <= 1;
        Beamformer.Lobe lobe = visible
                        && (apart(best, atom.across(), atom.up()) < 1
                                || best.energy() < (1 - 1e-6) * gain * atom.power())
                ? new Beamformer.Lobe(atom.across(), atom.up(), atom.amplitude(), gain * atom.power())
                : best;
        if (Math.abs(Cycles.wrap(atom.beat())) > COUPLING
                && lobes.stream()
                        .anyMatch(rival -> apart(rival, lobe.across(), lobe.up()) > 1
                                && rival.energy() > (1 - 1e-6) * lobe.energy() - RIVAL * clutter)) {
            doubtfulAngles++;
        }
        Scatterer point = model.shape.scatterer(
                atom.beat(),
                atom.doppler(),
                lobe.across(),
                lobe.up(),
                model.beams.atOrigin(lobe.amplitude(), lobe.across(), lobe.up()).times(receiver.unit()));
        int doubt = folds.doubt(gain * atom.power() / clutter);
        return point.withCovariance(model.shape.covariance(covariance))
                .withSnrDb(10 * Math.log10(gain * atom.power() / floor.near(atom.beat(), atom.doppler())))
                .withNdfStep(doubt == 0 ? Double.POSITIVE_INFINITY : doubt)
                .withGroup(group == 0 ? OptionalInt.empty() : OptionalInt.of(group));
    }

    // The rms of the difference in phase over the channels, which is about 1.8 for one beam width.
    private double apart(Beamformer.Lobe lobe, double across, double up) {
        return 2 * Math.PI * Math.hypot((lobe.across() - across) * model.lever[2], (lobe.up() - up) * model.lever[3]);
    }

    // Atoms within about a bin of each other on every axis belong to one object. Groups count from the strongest.
    private int[] groups() {
        List<Coupling> close = fit.gram().couplings.stream()
                .filter(pair -> {
                    Atom one = atoms.get(pair.one());
                    Atom other = atoms.get(pair.other());
                    return model.rangeBins(one.beat(), other.beat()) < 1.2
                            && model.loops * Math.abs(one.doppler() - other.doppler()) < 1.5
                            && apart(
                                            new Beamformer.Lobe(one.across(), one.up(), Complex.ZERO, 0),
                                            other.across(),
                                            other.up())
                                    < 1.4;
                })
                .toList();
        List<List<Integer>> sets = Partition.of(atoms.size(), close, pair -> Integer.MAX_VALUE).stream()
                .filter(set -> set.size() > 1)
                .sorted(Comparator.comparingDouble(set -> -set.stream()
                        .mapToDouble(k -> atoms.get(k).power())
                        .max()
                        .orElseThrow()))
                .toList();
        int[] groups = new int[atoms.size()];
        for (int i = 0; i < sets.size(); i++) {
            for (int k : sets.get(i)) {
                groups[k] = i + 1;
            }
        }
        return groups;
    }

    // Three or more, all within 20 dB of the first.
    private boolean hasCrowdedCell() {
        return IntStream.range(0, atoms.size()).anyMatch(k -> {
            Atom main = atoms.get(k);
            return Math.abs(Cycles.wrap(main.beat())) > COUPLING
                    && fit.gram().touching(k).stream()
                                    .map(pair -> atoms.get(pair.one() + pair.other() - k))
                                    .filter(atom -> model.distance(atom, main.beat(), main.doppler()) < 0.25
                                            && atom.power() > 0.01 * main.power())
                                    .count()
                            >= 3;
        });
    }
}
