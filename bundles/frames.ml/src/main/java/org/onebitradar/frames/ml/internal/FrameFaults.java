package org.onebitradar.frames.ml.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.FittedFaults;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

/** Names what a frame's fit shows of the radar, beyond the faults that any receiver can have. */
final class FrameFaults {
    /** Antenna coupling is a tone, with most of its power in the baseline's higher terms. A fault has at least this share in the first step, and an offset the second in the first term. */
    private static final double SMOOTH = 0.7;

    private static final double CONSTANT = 0.9;

    /** Under this power over the noise's in a sample, no user would mind. */
    private static final double NOTABLE = 0.01;

    /** The copies of one target in Doppler division are this near in range and direction, in bins, and their powers within the factor. */
    private static final double SAME_BINS = 0.25;

    private static final double SAME_POWER = 2;

    /** Copies are looked for of the targets down to this share of the strongest's power. */
    private static final double STRONG = 0.03;

    private FrameFaults() {}

    static List<Fault> ofBaseline(Fit fit) {
        FrameModel model = FrameModel.of(fit);
        Baseline baseline = model.baseline;
        double power = model.stillPower();
        if (power < NOTABLE || baseline.power(0, Baseline.STEP) < SMOOTH * power) {
            return List.of();
        }
        int receivers = model.antennas().rxGains().size();
        int turns = model.frame.channels / receivers;
        List<Complex> offsets = IntStream.range(0, receivers)
                .mapToObj(r -> IntStream.range(0, turns)
                        .mapToObj(turn -> baseline.value(turn * receivers + r, 0))
                        .reduce(Complex.ZERO, Complex::plus)
                        .times(1.0 / turns))
                .toList();
        if (offsets.stream()
                                .mapToDouble(offset -> Math.pow(offset.abs(), 2))
                                .average()
                                .orElseThrow()
                        > CONSTANT * power
                && baseline.power(1, baseline.terms) < 1) {
            return IntStream.range(0, receivers)
                    .filter(r -> Math.pow(offsets.get(r).abs(), 2) > NOTABLE)
                    .mapToObj(r -> FittedFaults.offset(
                            r,
                            offsets.get(r).times(1 / fit.precision()),
                            fit.receiver().real()))
                    .toList();
        }
        double rms = Math.sqrt(power) / fit.precision();
        return List.of(new Fault(
                Fault.BASELINE,
                String.format(
                        Locale.ROOT,
                        "Every chirp has the same smooth baseline, of %.3g rms. The fit allows for it, and cannot see a target that stands still in the first %.2f m.",
                        rms,
                        baseline.reach() * model.frame.shape.rangeBin()),
                OptionalInt.empty(),
                OptionalDouble.of(rms),
                Map.of("degree", baseline.terms - 1)));
    }

    /** Why the points may be wrong, if the frame shows a cause. It takes the atoms that the first survey found too. */
    static Optional<Fault> misfit(Fit fit, Residual residual, List<Atom> first) {
        if (isDopplerDivision(residual.model, first)) {
            return Optional.of(Cause.DOPPLER_DIVISION.fault());
        }
        ArrayCheck array = new ArrayCheck(residual, fit.atoms());
        return fit.model().calibration().isEmpty() && array.blamesGains()
                ? Optional.of(Cause.FRAME_GAINS.fault())
                : array.isCrowded() ? Optional.of(Cause.GEOMETRY.fault()) : Optional.empty();
    }

    // Two targets may look like copies of one by chance, but not three, nor every strong one.
    private static boolean isDopplerDivision(FrameModel model, List<Atom> atoms) {
        double strongest = atoms.stream().mapToDouble(Atom::power).max().orElse(0);
        List<Atom> strong = atoms.stream()
                .filter(atom -> atom.power() > STRONG * strongest
                        && Math.abs(Cycles.wrap(atom.frequency(FrameAxes.BEAT))) > ArrayCheck.COUPLING)
                .toList();
        long copied = strong.stream()
                .filter(atom -> strong.stream()
                        .anyMatch(other -> model.bins(atom, other, FrameAxes.BEAT) < SAME_BINS
                                && model.bins(atom, other, FrameAxes.ACROSS) < SAME_BINS
                                && model.frame.dopplerBins(
                                                atom.frequency(FrameAxes.DOPPLER), other.frequency(FrameAxes.DOPPLER))
                                        > Growth.BESIDE
                                && Math.abs(Math.log(atom.power() / other.power())) < Math.log(SAME_POWER)))
                .count();
        return copied > 2 && 4 * copied > 3L * strong.size();
    }
}
