package org.onebitradar.track.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.onebitradar.api.Measured;
import org.onebitradar.api.Track;

/**
 * The Kalman filter of one object with a steady velocity. Its state is x and y from the radar, and the velocity over the ground. One that has no angle stays straight ahead, and so follows range and speed alone.
 */
final class Filter {
    /** A first sight tells nothing of the velocity across the line of sight, which is taken to be of about so many m/s. */
    private static final double CROSSING = 4;

    final boolean aimed;
    private final OptionalDouble size;
    /** The variance of the last best point's place. Within that, two objects' points cannot be told apart. */
    private double blur;

    private final double[] state = new double[4];
    private final double[][] covariance = new double[4][4];

    /** From an object's first points. */
    Filter(List<Spot> spots, Ground ground, OptionalDouble size) {
        Spot lead = spots.get(0);
        aimed = lead.aimed();
        this.size = size;
        state[0] = lead.x();
        state[1] = lead.y();
        state[2] = ground.speedOf(lead) * lead.across();
        state[3] = ground.speedOf(lead) * lead.ahead();
        double place = 100 * (shape().lengthwise() + lead.acrossVariance() + lead.rangeVariance());
        for (int i = aimed ? 0 : 1; i < 4; i += aimed ? 1 : 2) {
            covariance[i][i] = i < 2 ? place : CROSSING * CROSSING;
        }
        update(spots, ground);
    }

    /** From another tracker's track. What that leaves unknown is taken as a first sight would. */
    Filter(Track track, Ground ground, OptionalDouble size) {
        aimed = track.isPlaced();
        this.size = size;
        List<Measured> parts = aimed
                ? List.of(track.x(), track.y(), track.vx(), track.vy())
                : List.of(
                        Measured.exactly(0),
                        track.range(),
                        Measured.exactly(0),
                        new Measured(
                                track.velocity().value() + ground.vy(),
                                track.velocity().error()));
        for (int i = 0; i < 4; i++) {
            Measured part = parts.get(i);
            state[i] = part.isKnown() ? part.value() : 0;
            covariance[i][i] =
                    part.isKnown() && Double.isFinite(part.error()) ? part.error() * part.error() : CROSSING * CROSSING;
        }
    }

    /** With an acceleration that is white noise of this size over a second. */
    void predict(double seconds, Ground ground, double acceleration) {
        double noise = acceleration * acceleration * seconds;
        for (int axis = aimed ? 0 : 1; axis < 2; axis++) {
            int rate = axis + 2;
            state[axis] += (state[rate] - (axis == 0 ? ground.vx() : ground.vy())) * seconds;
            for (int i = 0; i < 4; i++) {
                covariance[axis][i] += seconds * covariance[rate][i];
            }
            for (int i = 0; i < 4; i++) {
                covariance[i][axis] += seconds * covariance[i][rate];
            }

            covariance[axis][axis] += noise * seconds * seconds / 3;
            covariance[axis][rate] += noise * seconds / 2;
            covariance[rate][axis] += noise * seconds / 2;
            covariance[rate][rate] += noise;
        }
    }

    /** One measurement: its slopes by the state, how far it is from the state, and the variances of its own error and of the object's points. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Residual(double[] slopes, double value, double own, double scatter) {}

    // Along the line of sight, across it, and the speed.
    private List<Residual> residuals(Spot spot, Ground ground) {
        Shape shape = shape();
        double x = spot.x() - state[0];
        double y = spot.y() - state[1];
        double vx = aimed ? state[2] - ground.vx() : 0;
        double vy = state[3] - ground.vy();
        double facing = (state[2] * spot.across() + state[3] * spot.ahead()) / (speed() + 1e-9);
        return List.of(
                new Residual(
                        new double[] {spot.across(), spot.ahead(), 0, 0},
                        x * spot.across() + y * spot.ahead(),
                        spot.rangeVariance(),
                        shape.toward(facing)),
                new Residual(
                        new double[] {spot.ahead(), -spot.across(), 0, 0},
                        x * spot.ahead() - y * spot.across(),
                        spot.acrossVariance(),
                        shape.toward(Math.sqrt(Math.max(0, 1 - facing * facing)))),
                new Residual(
                        new double[] {0, 0, spot.across(), spot.ahead()},
                        spot.beyond(vx, vy),
                        spot.beyondVariance(vx, vy),
                        shape.speed() * (speed() > 0 ? Math.max(0.1, facing * facing) : 1)));
    }

    /** How well a point fits: its squared distance in standard errors, and minus twice its log-likelihood. */
    record Fit(double distance, double cost) {}

    Fit fit(Spot spot, Ground ground) {
        double distance = 0;
        double volume = 1;
        for (Residual residual : residuals(spot, ground)) {
            double variance = variance(residual.slopes) + residual.own + residual.scatter;
            distance += residual.value * residual.value / variance;
            volume *= variance;
        }
        return new Fit(spot.aimed() == aimed ? distance : Double.POSITIVE_INFINITY, distance + Math.log(volume));
    }

    /** Takes each point as a measurement of the centre. The strongest tells the speed best, as it is a person's trunk. */
    void update(List<Spot> spots, Ground ground) {
        blur = spots.stream()
                .mapToDouble(spot -> spot.acrossVariance() + spot.rangeVariance())
                .min()
                .orElse(blur);
        double strongest = spots.stream().mapToDouble(Spot::power).max().orElse(1);
        for (Spot spot : spots) {
            for (int kind = 0; kind < 3; kind++) {
                Residual residual = residuals(spot, ground).get(kind);
                double scatter = kind < 2
                        ? residual.scatter
                        : residual.scatter * Math.min(spots.size(), strongest / spot.power()) / 2;
                correct(residual.slopes, residual.value, residual.own + scatter);
            }
        }
    }

    private void correct(double[] slopes, double residual, double noise) {
        double variance = variance(slopes) + noise;
        double[] gain =
                Arrays.stream(covariance).mapToDouble(row -> dot(row, slopes)).toArray();
        for (int i = 0; i < 4; i++) {
            state[i] += gain[i] / variance * residual;
            for (int j = 0; j < 4; j++) {
                covariance[i][j] -= gain[i] * gain[j] / variance;
            }
        }
    }

    private double variance(double[] slopes) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += slopes[i] * dot(covariance[i], slopes);
        }
        return Math.max(0, sum);
    }

    private static double dot(double[] one, double[] other) {
        return one[0] * other[0] + one[1] * other[1] + one[2] * other[2] + one[3] * other[3];
    }

    private Shape shape() {
        return Shape.at(speed(), size);
    }

    /** Over the ground. */
    double speed() {
        return Math.hypot(state[2], state[3]);
    }

    /** The same along the line of sight. */
    double radialSpeed() {
        return dot(sight(2), state);
    }

    // The line of sight, as slopes by the place or by the velocity.
    private double[] sight(int from) {
        double[] slopes = new double[4];
        double range = Math.hypot(state[0], state[1]) + 1e-9;
        slopes[from] = state[0] / range;
        slopes[from + 1] = state[1] / range;
        return slopes;
    }

    boolean isAhead() {
        return state[1] > 0;
    }

    /** The squared distance of two objects' centres, in units of their sizes. */
    double gap(Filter other) {
        double x = other.state[0] - state[0];
        double y = other.state[1] - state[1];
        double distance = Math.hypot(x, y) + 1e-9;
        double[] line = {x / distance, y / distance, 0, 0};
        double room = 0;
        for (Filter each : List.of(this, other)) {
            room += each.shape().toward((each.state[2] * line[0] + each.state[3] * line[1]) / (each.speed() + 1e-9))
                    + each.blur;
        }
        return aimed == other.aimed ? distance * distance / room : Double.POSITIVE_INFINITY;
    }

    /** The same for their speeds along the line of sight. */
    double radialGap(Filter other) {
        return Math.pow(radialSpeed() - other.radialSpeed(), 2)
                / (shape().speed() + other.shape().speed());
    }

    /** The same few points of an object come again and again, so its centre stays in doubt by a part of its size. */
    Track track(int id, double age, Ground ground) {
        double heading = speed() + 1e-9;
        double[] radial = sight(2);
        Measured[] parts = new Measured[4];
        Arrays.setAll(
                parts,
                i -> aimed
                        ? new Measured(
                                state[i],
                                Math.sqrt(covariance[i][i] + (i < 2 ? shape().toward(state[i + 2] / heading) / 4 : 0)))
                        : Measured.UNKNOWN);
        return new Track(
                id,
                age,
                new Measured(
                        Math.hypot(state[0], state[1]),
                        Math.sqrt(variance(sight(0)) + shape().toward(radialSpeed() / heading) / 4)),
                new Measured(
                        radialSpeed() - radial[2] * ground.vx() - radial[3] * ground.vy(), Math.sqrt(variance(radial))),
                parts[0],
                parts[1],
                parts[2],
                parts[3]);
    }
}
