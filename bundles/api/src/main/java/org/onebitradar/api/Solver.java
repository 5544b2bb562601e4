package org.onebitradar.api;

import org.onebitradar.model.Capture;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Recovers the matrix X by atomic-norm minimization: the least {@code trace(T(u1)) + trace(T(u2))} for which {@code [T(u1)
 * X; X^H T(u2)]} is positive semidefinite and X fits the capture.
 */
@ConsumerType
public interface Solver extends Service {
    /** Solves the problem. Not converging is a result, told by the solution's status. */
    Solution solve(Capture capture, Settings settings, Progress progress);
}
