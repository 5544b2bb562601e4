package org.onebitradar.fmcw;

import org.onebitradar.io.formats.Limits;
import org.onebitradar.model.Timing;

/**
 * What an FMCW radar sends and samples in a frame. In each loop, every transmitter sends one chirp.
 *
 * @param carrierHz the frequency in the middle of the sampled part of a chirp, which sets the wavelength
 * @param chirpPeriod the seconds from one chirp to the next
 */
public record Chirps(
        int tx,
        int rx,
        int samples,
        int loops,
        double carrierHz,
        double slopeHzPerSecond,
        double sampleRateHz,
        double chirpPeriod) {
    public Chirps {
        long entries = (long) Math.min(1e18, (double) tx * rx * samples * loops);
        Limits.requireArray(entries, 0);
    }

    public int channels() {
        return tx * rx;
    }

    /** The range in metres of a beat frequency in cycles a sample. */
    public double range(double frequency) {
        return frequency * sampleRateHz * Timing.SPEED_OF_LIGHT / (2 * slopeHzPerSecond);
    }

    /** The velocity in m/s of a Doppler frequency in cycles a loop; positive away from the radar. */
    public double velocity(double frequency) {
        return new Timing(carrierHz, tx * chirpPeriod).velocity(frequency);
    }

    @Override
    public String toString() {
        return loops + " loops x " + channels() + " channels x " + samples + " samples";
    }
}
