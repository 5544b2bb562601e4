package org.onebitradar.api;

import org.onebitradar.model.Capture;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Recovers the matrix X by atomic-norm minimization: the least {@code trace(T(u1)) + trace(T(u2))} for which {@code [T(u1)
 * X; X^H T(u2)]} is positive semidefinite and X fits the capture.
 */
@ConsumerType
public interface Solver extends Service {
    /** Solves the problem. Not converging is a result, told by the solution's status. */
    Solution solve(Capture capture, Settings settings, Progress progress);

    /**
     * Refuses antennas for which the problem does not exist. The engine does so before it calls a solver.
     *
     * @throws InputException if a position is not a whole number
     */
    static void requireUniformLine(Schedule schedule) {
        if (!schedule.antennas().wholeNumbers()) {
            throw new InputException(
                    "tx_positions, rx_positions: not all are whole numbers of half-wavelengths, and the"
                            + " Toeplitz blocks of the atomic-norm problem exist only for a uniform line, with or without gaps;"
                            + " use --estimator ml");
        }
    }

    /**
     * Refuses a radar whose targets have delays, likewise.
     *
     * @throws InputException if its window has range
     */
    static void requireOneRangeBin(Radar radar) {
        if (radar.window().hasRange()) {
            throw new InputException(
                    Trait.RANGE.arrays() + ": the atomic-norm problem is for one range bin, and this capture has "
                            + Trait.RANGE.meaning() + "; use --estimator ml");
        }
    }
}
