package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Target;

/**
 * One estimated target.
 *
 * @param group shared by the components of one spread object, from 1; empty for a target that stands alone
 * @deprecated use {@link Scatterer}
 */
@Deprecated
public record Detection(Target target, Optional<StandardErrors> errors, OptionalInt group) {
    /** Standard deviations of the estimates, the phase's in radians. One that the data do not bound is infinite. */
    public record StandardErrors(double nsf, double ndf, double magnitude, double phase) {}

    /**
     * The standard error of the angle, in degrees: half the width of the angles within one standard error of the NSF. Unlike
     * the slope of the arcsine, that stays finite at end-fire.
     */
    public OptionalDouble angleErrorDegrees() {
        return errors.stream()
                .mapToDouble(
                        error -> LegacyServices.scatterers(List.of(this)).get(0).error(Quantity.AZIMUTH))
                .findFirst();
    }
}
