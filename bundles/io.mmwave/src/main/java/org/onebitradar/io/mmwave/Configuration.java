package org.onebitradar.io.mmwave;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;

/**
 * What a configuration file says.
 *
 * @param options values for the keys of {@link FmcwSetup}
 * @param warnings what the user should know of how it was read
 */
record Configuration(
        Sweep sweep,
        Channels channels,
        Antennas antennas,
        Words words,
        Map<String, String> options,
        List<String> warnings) {
    /**
     * The chirps and their times, in seconds.
     *
     * @param imageBand whether complex samples reach as far below zero range as above it, as in TI's complex 2x mode
     * @param frames how many were asked for; 0 if that is not known
     */
    record Sweep(Chirp chirp, boolean imageBand, int loops, double loopPeriod, int frames) {}

    /**
     * Who sends and who listens. Antennas count from 1.
     *
     * @param order each turn's transmitter
     * @param codes as in {@link FrameShape#withCodes}; empty if the transmitters take turns
     * @param complete whether those are all the antennas, as in a properties file. TI's files are for boards with four receivers to a chip
     * @param phaseSteps as in {@link FrameShape#dopplerDivision}, in that order; empty for any other frame
     */
    record Channels(
            List<Integer> order,
            List<List<Integer>> codes,
            List<Integer> receivers,
            boolean complete,
            List<Double> phaseSteps) {
        Channels(List<Integer> order, List<List<Integer>> codes, List<Integer> receivers, boolean complete) {
            this(order, codes, receivers, complete, List.of());
        }
    }

    /**
     * What is known of the antennas, beside the positions among the options.
     *
     * @param source what in the file gives those positions
     * @param flaw why they cannot be taken as a level line if no positions are given
     * @param calibration a factor for each channel as recorded
     * @param rangeBias in metres, to take off each range
     * @param spacing the half-wavelengths between neighbours on that line
     * @param signDoubt why some of them may be inverted though the file does not say so
     */
    record Antennas(
            String source,
            Optional<Flaw> flaw,
            List<Complex> calibration,
            double rangeBias,
            double spacing,
            Optional<String> signDoubt) {
        /** Of so many channels that are alike. */
        static Antennas plain(Optional<Flaw> flaw, int channels, double rangeBias) {
            return new Antennas(
                    "", flaw, Collections.nCopies(channels, new Complex(1, 0)), rangeBias, 1, Optional.empty());
        }
    }

    /** {@code byTransmitter} is whether some of the transmitters, with all receivers, can still form a line. */
    record Flaw(String reason, boolean byTransmitter) {}

    /**
     * How a raw recording holds the samples.
     *
     * @param interleaved whether the receivers alternate sample by sample, if the file says
     * @param swizzled whether the chip streams them as {@link WordLayout#RDIF}
     * @param foreign why a raw recording holds more than samples, if it does
     */
    record Words(int bits, boolean qFirst, Optional<Boolean> interleaved, boolean swizzled, Optional<String> foreign) {
        static Words plain(int bits) {
            return new Words(bits, false, Optional.empty(), false, Optional.empty());
        }
    }

    Configuration {
        Limits.requireArray(
                (long) Math.min(
                        1e18,
                        (double) channels.order.size()
                                * channels.receivers.size()
                                * sweep.chirp.samples()
                                * sweep.loops),
                0);
    }

    /** The chirps of a loop, as recorded. */
    int tx() {
        return channels.phaseSteps.isEmpty() ? senders() : 1;
    }

    int senders() {
        return channels.order.size();
    }

    int rx() {
        return channels.receivers.size();
    }

    int samples() {
        return sweep.chirp.samples();
    }

    /** The same with longer chirps in the recording. */
    Configuration withSamples(int count) {
        Chirp chirp = sweep.chirp.sampled(sweep.chirp.startHz(), count);
        return new Configuration(
                new Sweep(chirp, sweep.imageBand, sweep.loops, sweep.loopPeriod, sweep.frames),
                channels,
                antennas,
                words,
                options,
                warnings);
    }

    int loops() {
        return sweep.loops;
    }

    boolean real() {
        return sweep.chirp.real();
    }

    /** The chirps of a frame, each counted once for each receiver. */
    int rows() {
        return loops() * tx() * rx();
    }

    /** The entries of a frame as recorded. */
    int size() {
        return rows() * samples();
    }

    String shape() {
        return loops() + " loops x " + tx() * rx() + " channels x " + samples() + (real() ? " real" : "") + " samples";
    }
}
