package org.onebitradar.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A point target of any radar, true or estimated. Its coordinates are normalized, and a {@link Sensor} turns them into metres and m/s. Its
 * amplitude is that at position 0, and for a coded radar in the first sample of slot 0, or for an FMCW radar in the middle of the frame.
 */
public final class Scatterer {
    private static final int NSF = 0;
    private static final int NEF = 1;
    private static final int NDF = 2;
    private static final int DELAY = 3;

    /** In the order of {@link Quantity#COORDINATES}, with NaN for one that it lacks. */
    private final double[] coordinates;

    private final Complex amplitude;
    private final Covariance covariance;
    private final OptionalInt group;
    private final Notes notes;

    /** What an estimator says of it beside its values. */
    private record Notes(
            OptionalDouble snrDb,
            OptionalDouble ndfStep,
            OptionalDouble otherAzimuth,
            OptionalInt inCell,
            Set<Quantity> unstated) {}

    private Scatterer(double[] coordinates, Complex amplitude, Covariance covariance, OptionalInt group, Notes notes) {
        finite(Quantity.MAGNITUDE, amplitude.re() + amplitude.im());
        this.coordinates = coordinates;
        this.amplitude = amplitude;
        this.covariance = Objects.requireNonNull(covariance, "null for a covariance");
        this.group = Objects.requireNonNull(group, "null in place of an empty Optional");
        this.notes = notes;
    }

    /** One with no elevation and no delay, as in the paper. */
    public static Scatterer of(double nsf, double ndf, Complex amplitude) {
        return new Scatterer(
                new double[] {finite(Quantity.NSF, nsf), Double.NaN, finite(Quantity.NDF, ndf), Double.NaN},
                amplitude,
                Covariance.NONE,
                OptionalInt.empty(),
                new Notes(
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        OptionalInt.empty(),
                        Set.of()));
    }

    private static double finite(Quantity quantity, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("NaN or infinity for a " + quantity);
        }
        return value;
    }

    /** The same with one of the {@linkplain Quantity#COORDINATES coordinates} set. */
    public Scatterer with(Quantity coordinate, double value) {
        if (!Quantity.COORDINATES.contains(coordinate)) {
            throw new IllegalArgumentException(coordinate + " is not among " + Quantity.COORDINATES);
        }
        double[] moved = coordinates.clone();
        moved[Quantity.COORDINATES.indexOf(coordinate)] = finite(coordinate, value);
        return new Scatterer(moved, amplitude, covariance, group, notes);
    }

    public Scatterer withDelay(double delay) {
        return with(Quantity.DELAY, delay);
    }

    /** The same in the direction with this azimuth and elevation, in degrees. */
    public Scatterer withAngles(double azimuth, double elevation) {
        return with(Quantity.NSF, Math.sin(Math.toRadians(azimuth)) * Math.cos(Math.toRadians(elevation)) / 2)
                .with(Quantity.NEF, Math.sin(Math.toRadians(elevation)) / 2);
    }

    public Scatterer withAmplitude(Complex other) {
        return new Scatterer(coordinates, other, covariance, group, notes);
    }

    public Scatterer withCovariance(Covariance other) {
        return new Scatterer(coordinates, amplitude, other, group, notes);
    }

    public Scatterer withGroup(OptionalInt number) {
        return new Scatterer(coordinates, amplitude, covariance, number, notes);
    }

    public Scatterer withSnrDb(double level) {
        return new Scatterer(
                coordinates,
                amplitude,
                covariance,
                group,
                new Notes(OptionalDouble.of(level), notes.ndfStep, notes.otherAzimuth, notes.inCell, notes.unstated));
    }

    /** An infinite step stands for none. */
    public Scatterer withNdfStep(double step) {
        return new Scatterer(
                coordinates,
                amplitude,
                covariance,
                group,
                new Notes(
                        notes.snrDb,
                        Double.isFinite(step) ? OptionalDouble.of(step) : OptionalDouble.empty(),
                        notes.otherAzimuth,
                        notes.inCell,
                        notes.unstated));
    }

    public Scatterer withOtherAzimuth(double degrees) {
        return new Scatterer(
                coordinates,
                amplitude,
                covariance,
                group,
                new Notes(notes.snrDb, notes.ndfStep, OptionalDouble.of(degrees), notes.inCell, notes.unstated));
    }

    public Scatterer withInCell(int components) {
        return new Scatterer(
                coordinates,
                amplitude,
                covariance,
                group,
                new Notes(notes.snrDb, notes.ndfStep, notes.otherAzimuth, OptionalInt.of(components), notes.unstated));
    }

    /** The same from an estimator that does not give the magnitude, or the phase. Its value is then not scored. */
    public Scatterer without(Quantity part) {
        if (part != Quantity.MAGNITUDE && part != Quantity.PHASE) {
            throw new IllegalArgumentException(part + " is no part of the amplitude");
        }
        Set<Quantity> unstated =
                Stream.concat(notes.unstated.stream(), Stream.of(part)).collect(Collectors.toUnmodifiableSet());
        return new Scatterer(
                coordinates,
                amplitude,
                covariance,
                group,
                new Notes(notes.snrDb, notes.ndfStep, notes.otherAzimuth, notes.inCell, unstated));
    }

    /** A steady target some slots or loops later: its amplitude has turned by its Doppler phase. */
    public Scatterer after(double slots) {
        return withAmplitude(amplitude.times(Complex.polar(1, 2 * Math.PI * slots * ndf())));
    }

    public double nsf() {
        return coordinates[NSF];
    }

    /** Empty for a radar whose antennas have no heights. */
    public OptionalDouble nef() {
        return optional(NEF);
    }

    public double ndf() {
        return coordinates[NDF];
    }

    /** Empty for a radar of one range bin. */
    public OptionalDouble delay() {
        return optional(DELAY);
    }

    private OptionalDouble optional(int axis) {
        return Double.isNaN(coordinates[axis]) ? OptionalDouble.empty() : OptionalDouble.of(coordinates[axis]);
    }

    public Complex amplitude() {
        return amplitude;
    }

    public double magnitude() {
        return amplitude.abs();
    }

    /** In radians. */
    public double phase() {
        return amplitude.arg();
    }

    /** {@link Covariance#NONE} for a true target, and where the estimator gives no errors. */
    public Covariance covariance() {
        return covariance;
    }

    /** Shared by the components of one spread object, from 1; empty for a scatterer that stands alone. */
    public OptionalInt group() {
        return group;
    }

    /** Its power over the noise near it, after adding up the whole observation. */
    public OptionalDouble snrDb() {
        return notes.snrDb;
    }

    /** The least change of NDF that would fit the data as well; empty if none would, or if the estimator does not say. */
    public OptionalDouble ndfStep() {
        return notes.ndfStep;
    }

    /** That of another direction that fits about as well, in degrees; empty if none does, or if the estimator does not say. */
    public OptionalDouble otherAzimuth() {
        return notes.otherAzimuth;
    }

    /** How many components share its range and speed, itself included; empty if the estimator does not say. */
    public OptionalInt inCell() {
        return notes.inCell;
    }

    /** Whether its covariance says that the data do not bound a parameter, as when the receivers that are left cannot tell an angle. */
    public boolean isUnbounded(Quantity parameter) {
        return covariance.parameters().contains(parameter) && Double.isInfinite(error(parameter));
    }

    /** Whether it has the parameter that a quantity follows from. */
    public boolean has(Quantity quantity) {
        int axis = Quantity.COORDINATES.indexOf(quantity.parameter());
        return axis < 0 ? !notes.unstated.contains(quantity) : !Double.isNaN(coordinates[axis]);
    }

    /** A parameter or an angle, taking a coordinate that it lacks as 0. Range and velocity come from {@link Sensor#value}. */
    public double get(Quantity quantity) {
        if (quantity == Quantity.MAGNITUDE || quantity == Quantity.PHASE) {
            return quantity == Quantity.PHASE ? phase() : magnitude();
        }
        if (quantity == Quantity.AZIMUTH || quantity == Quantity.ELEVATION) {
            double degrees = arcsine(sine(quantity));
            return nef().isPresent() ? Digits.tidy(degrees) : degrees;
        }
        if (!Quantity.COORDINATES.contains(quantity)) {
            throw new IllegalArgumentException("the " + quantity + " depends on the sensor");
        }
        return optional(Quantity.COORDINATES.indexOf(quantity)).orElse(0);
    }

    /**
     * The standard error of a parameter or an angle; infinite if it is not known. That of an angle is half the width of one standard error of
     * its sine either way, which unlike the slope of the arcsine stays finite at end-fire.
     */
    public double error(Quantity quantity) {
        if (quantity != Quantity.AZIMUTH && quantity != Quantity.ELEVATION) {
            return Math.sqrt(covariance.variance(quantity));
        }
        double variance = covariance.variance(quantity.parameter());
        if (quantity == Quantity.AZIMUTH) {
            double upward = covariance.variance(Quantity.NEF);
            double more = Double.isFinite(upward)
                    ? tilt() * (2 * covariance.between(Quantity.NSF, Quantity.NEF) + tilt() * upward)
                    : 0;
            variance = Math.max(0, variance + more) / (level() * level());
        }
        return Double.isFinite(variance)
                ? halfWidth(sine(quantity), 2 * Math.sqrt(variance))
                : Double.POSITIVE_INFINITY;
    }

    double sine(Quantity angle) {
        return Math.max(-1, Math.min(1, angle == Quantity.AZIMUTH ? 2 * nsf() / level() : 2 * get(Quantity.NEF)));
    }

    /** The cosine of the elevation. */
    double level() {
        return Math.max(1e-6, Math.sqrt(Math.max(0, 1 - Math.pow(2 * get(Quantity.NEF), 2))));
    }

    /** At a fixed azimuth, NSF falls by this for each rise of NEF. */
    double tilt() {
        return 4 * nsf() * get(Quantity.NEF) / (level() * level());
    }

    static double halfWidth(double sine, double deviation) {
        return (arcsine(sine + deviation) - arcsine(sine - deviation)) / 2;
    }

    private static double arcsine(double sine) {
        return Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, sine))));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scatterer that
                && Arrays.equals(coordinates, that.coordinates)
                && amplitude.equals(that.amplitude)
                && covariance.equals(that.covariance)
                && group.equals(that.group)
                && notes.equals(that.notes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(coordinates), amplitude);
    }

    @Override
    public String toString() {
        return Quantity.PARAMETERS.stream()
                .filter(this::has)
                .map(each -> each + " " + get(each))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
