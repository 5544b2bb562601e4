package org.onebitradar.api.conic;

import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Solves problems in the standard conic form. */
@ConsumerType
public interface ConicBackend extends Service {
    /** Solves the problem. Not converging, or finding it infeasible, is a result, told by the status. */
    ConicSolution solve(ConicProblem problem, Settings settings, Progress progress);

    /** Called before a problem is built. Throws an {@code InputException} if it would be too large. */
    default void requireFits(ConicProblem.Size size, Settings settings) {}
}
