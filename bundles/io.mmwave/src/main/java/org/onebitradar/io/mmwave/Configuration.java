package org.onebitradar.io.mmwave;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.TextFiles;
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
     */
    record Antennas(String source, Optional<Flaw> flaw, List<Complex> calibration, double rangeBias) {}

    /** {@code byTransmitter} is whether some of the transmitters, with all receivers, can still form a line. */
    record Flaw(String reason, boolean byTransmitter) {}

    /**
     * How a raw recording holds the samples.
     *
     * @param interleaved whether the receivers alternate sample by sample, if the file says
     * @param foreign why a raw recording holds more than samples, if it does
     */
    record Words(int bits, boolean qFirst, Optional<Boolean> interleaved, Optional<String> foreign) {}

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

    /** From one of TI's files, a properties file, or a file of arrays that has the keys of one. */
    static Configuration read(Path file) {
        if (file.toString().matches("(?is).*\\.(npz|mat)")) {
            return ArrayFiles.read(file, arrays -> PropertiesConfig.read(FrameFiles.configuration(arrays), file));
        }
        return FileAccess.read(file, () -> {
            List<String> lines = TextFiles.lines(file);
            String text = String.join("\n", lines).strip();
            if (text.startsWith("{")) {
                return new TiConfig(StudioJson.commands(text)).configuration();
            }
            if (file.toString().matches("(?is).*\\.lua")
                    || Pattern.compile("\\bar1\\.\\w++\\s*+\\(").matcher(text).find()) {
                return new TiConfig(StudioScript.commands(String.join("\n", lines))).configuration();
            }
            if (lines.stream().noneMatch(line -> line.matches("(?i)\\W*+(profileCfg|frameCfg|channelCfg)\\b.*"))) {
                return PropertiesConfig.read(lines, file);
            }
            TiCommands commands = TiCommands.parse(lines);
            return commands.find("chirpComnCfg").isPresent()
                    ? LowPowerConfig.read(commands)
                    : new TiConfig(commands).configuration();
        });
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
