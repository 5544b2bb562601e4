package org.onebitradar.model;

import java.util.stream.DoubleStream;

/**
 * The sampled part of an FMCW radar's sweep.
 *
 * @param carrierHz the frequency in the middle of the samples, which sets the wavelength
 * @param slopeHzPerSecond negative for a falling sweep, whose beat frequencies are negative too
 * @param period the seconds from one chirp to the next
 * @param real whether the receivers sample I alone. Each echo then has a mirror image at the negative frequencies
 */
public record Chirp(
        int samples, double carrierHz, double slopeHzPerSecond, double sampleRateHz, double period, boolean real) {
    public Chirp {
        if (samples < 1
                || !DoubleStream.of(carrierHz, Math.abs(slopeHzPerSecond), sampleRateHz, period)
                        .allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new InputException("a chirp needs samples, a carrier, a slope, a sample rate and a period, not "
                    + samples + ", " + carrierHz + " Hz, " + slopeHzPerSecond + " Hz/s, " + sampleRateHz + " Hz and "
                    + period + " s");
        }
    }

    /** The chirp with complex samples, whose first is taken at {@code startHz}. */
    public static Chirp from(double startHz, int samples, double slopeHzPerSecond, double sampleRateHz, double period) {
        return new Chirp(
                samples,
                startHz + slopeHzPerSecond * (samples - 1) / (2 * sampleRateHz),
                slopeHzPerSecond,
                sampleRateHz,
                period,
                false);
    }

    public Chirp withRealSamples() {
        return new Chirp(samples, carrierHz, slopeHzPerSecond, sampleRateHz, period, true);
    }

    /** The same sweep with so many samples, whose first is taken at {@code startHz}. */
    public Chirp sampled(double startHz, int count) {
        Chirp other = from(startHz, count, slopeHzPerSecond, sampleRateHz, period);
        return real ? other.withRealSamples() : other;
    }

    /** The frequency at the first sample. */
    public double startHz() {
        return carrierHz - slopeHzPerSecond * (samples - 1) / (2 * sampleRateHz);
    }

    /** The highest range in metres that the samples tell from all lower ones. */
    public double topRange() {
        return Math.abs(range(real ? 0.5 : 1));
    }

    /** Whether a beat frequency, in cycles a sample, is where real samples have only mirror images. */
    public boolean isMirrored(double beat) {
        return real
                && Cycles.wrap(beat) * Math.signum(slopeHzPerSecond) < -0.25 / samples
                && Math.abs(Cycles.wrap(beat)) < 0.5 - 0.25 / samples;
    }

    /** The range in metres of a still target with a beat frequency in cycles a sample. */
    public double range(double beat) {
        return beat * sampleRateHz * Timing.SPEED_OF_LIGHT / (2 * slopeHzPerSecond);
    }

    /** The share by which the frequency rises from one sample to the next. */
    public double stretch() {
        return slopeHzPerSecond / (sampleRateHz * carrierHz);
    }
}
