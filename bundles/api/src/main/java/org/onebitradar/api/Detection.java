package org.onebitradar.api;

import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.model.Target;

/**
 * One estimated target.
 *
 * @param group shared by the components of one spread object, from 1; empty for a target that stands alone
 */
public record Detection(Target target, Optional<StandardErrors> errors, OptionalInt group) {
    /** Standard deviations of the estimates, the phase's in radians. One that the data do not bound is infinite. */
    public record StandardErrors(double nsf, double ndf, double magnitude, double phase) {}
}
