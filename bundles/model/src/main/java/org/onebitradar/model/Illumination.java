package org.onebitradar.model;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * The signal in front of the receivers, before any comparator or converter.
 *
 * @param echo P*R x L
 * @param noiseSigma the level of the white noise that the receivers add; empty for a measured signal, which holds its own
 * @deprecated use {@link Scenario#receive} or {@link CodedRadar#echo}
 */
@Deprecated
public record Illumination(Radar radar, ComplexMatrix echo, OptionalDouble noiseSigma) {
    public Illumination {
        Radar.requireShape("echo", echo, radar.rows(), radar.samples());
    }

    /** The echo, with a fresh draw of the noise. */
    public ComplexMatrix receive(RandomGenerator random) {
        return Legacy.coded(radar).withNoise(echo, noiseSigma.orElse(0), random);
    }
}
