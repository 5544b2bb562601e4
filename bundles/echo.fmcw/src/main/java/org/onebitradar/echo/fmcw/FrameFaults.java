package org.onebitradar.echo.fmcw;

import java.util.List;
import java.util.Optional;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Cycles;

/** Names what a frame's fit shows of the radar, beyond the faults that any receiver can have. */
final class FrameFaults {

    /** The copies of one target in Doppler division are this near in range and direction, in bins, and their powers within the factor. */
    private static final double SAME_BINS = 0.25;

    private static final double SAME_POWER = 2;

    /** Copies are looked for of the targets down to this share of the strongest's power. */
    private static final double STRONG = 0.03;

    private FrameFaults() {}

    /** Why the points may be wrong, if the frame shows a cause. It takes the atoms that the first survey found too. */
    static Optional<Cause> misfit(Fit fit, Residual residual, List<Atom> first) {
        if (isDopplerDivision(residual.model, first)) {
            return Optional.of(Cause.DOPPLER_DIVISION);
        }
        ArrayCheck array = new ArrayCheck(residual, fit.atoms());
        return fit.model().calibration().isEmpty() && array.blamesGains()
                ? Optional.of(Cause.FRAME_GAINS)
                : array.isCrowded() ? Optional.of(Cause.GEOMETRY) : Optional.empty();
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
                                && model.bins(atom, other, Operator.NSF) < SAME_BINS
                                && model.frame.dopplerBins(atom.frequency(Operator.NDF), other.frequency(Operator.NDF))
                                        > Growth.BESIDE
                                && Math.abs(Math.log(atom.power() / other.power())) < Math.log(SAME_POWER)))
                .count();
        return copied > 2 && 4 * copied > 3L * strong.size();
    }
}
