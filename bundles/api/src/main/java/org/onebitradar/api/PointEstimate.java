package org.onebitradar.api;

import java.util.OptionalInt;
import org.onebitradar.model.Point;
import org.onebitradar.model.Scatterer;

/**
 * One estimated point.
 *
 * @param snrDb its power over the noise near it, after adding up the whole frame
 * @param velocityStep the least change of speed, in m/s, that would fit the data as well; infinite if none would
 * @param group shared by the components of one spread object, from 1; empty for a point that stands alone
 * @deprecated use {@link Scatterer}
 */
@Deprecated
public record PointEstimate(Point point, Point.Errors errors, double snrDb, double velocityStep, OptionalInt group) {
    /** The same estimate at another range. */
    public PointEstimate at(double range) {
        return new PointEstimate(point.at(range), errors, snrDb, velocityStep, group);
    }
}
