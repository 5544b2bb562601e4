package org.onebitradar.model;

import java.util.List;

/** Something that is told of a scatterer. This is no enum, since later releases add more. */
public final class Quantity {
    /** The normalized spatial frequency, {@code sin(azimuth) * cos(elevation) / 2}. */
    public static final Quantity NSF = new Quantity("nsf");

    /** The normalized elevation frequency, {@code sin(elevation) / 2}. */
    public static final Quantity NEF = new Quantity("nef");

    /** The normalized Doppler frequency, in cycles from one slot or loop to the next. */
    public static final Quantity NDF = new Quantity("ndf");

    /** In samples for a coded radar, and in range bins for an FMCW radar. */
    public static final Quantity DELAY = new Quantity("delay");

    public static final Quantity MAGNITUDE = new Quantity("magnitude");

    /** In radians. */
    public static final Quantity PHASE = new Quantity("phase");

    /** In degrees, positive toward the higher positions. */
    public static final Quantity AZIMUTH = new Quantity("angle");

    /** In degrees, positive toward the greater heights. */
    public static final Quantity ELEVATION = new Quantity("elevation");

    /** In metres. */
    public static final Quantity RANGE = new Quantity("range");

    /** In m/s. */
    public static final Quantity VELOCITY = new Quantity("velocity");

    /** Those that say where a scatterer is. */
    public static final List<Quantity> COORDINATES = List.of(NSF, NEF, NDF, DELAY);

    /** The coordinates and the amplitude. The other quantities follow from these. */
    public static final List<Quantity> PARAMETERS = List.of(NSF, NEF, NDF, DELAY, MAGNITUDE, PHASE);

    private final String key;

    private Quantity(String key) {
        this.key = key;
    }

    /** As results spell it, before any unit or {@code _std}. */
    public String key() {
        return key;
    }

    /** The parameter that this follows from, or itself. */
    public Quantity parameter() {
        return this == AZIMUTH ? NSF : this == ELEVATION ? NEF : this == RANGE ? DELAY : this == VELOCITY ? NDF : this;
    }

    @Override
    public String toString() {
        return key;
    }
}
