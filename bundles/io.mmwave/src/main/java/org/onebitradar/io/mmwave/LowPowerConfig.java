package org.onebitradar.io.mmwave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.InputException;

/** The configurations of TI's xWRL6432 and xWRL1432, which take real samples in bursts of like chirps. */
final class LowPowerConfig {

    private static final int BPM = 4;

    private LowPowerConfig() {}

    static Configuration read(TiCommands commands) {
        refuseLargerChips(commands);
        TiCommands.Command common = commands.require("chirpComnCfg");
        TiCommands.Command frame = commands.require("frameCfg");
        Configuration.Channels channels = channels(commands.require("channelCfg"), common);
        Chirp chirp = chirp(common, commands.require("chirpTimingCfg"));
        if (frame.whole(1, "chirps-accumulated", 0, 64) > 1) {
            throw frame.refusal(
                    "chirps-accumulated: chirps that the chip adds up are not supported; describe the data in a properties file");
        }
        int turns = channels.order().size();
        int inBurst = frame.whole(0, "chirps-in-a-burst", 1, 65_536);
        if (inBurst % turns != 0) {
            throw frame.refusal("chirps-in-a-burst: " + inBurst + " cannot be shared by " + turns + " transmitters");
        }
        TiAntennas antennas = new TiAntennas(commands, channels, chirp, true);
        Map<String, String> options = new HashMap<>(antennas.options());
        List<String> warnings = new ArrayList<>(antennas.warnings());
        int bursts = frame.whole(3, "bursts", 1, 4096);
        int frames = frame.whole(5, "frames", 0, 65_535);
        double burstPeriod = Math.max(inBurst * chirp.period(), 1e-6 * frame.number(2, "burst-period", 0, 1e7));
        // Loops must be evenly spaced: one in each burst, or bursts with no pause.
        boolean even = inBurst == turns || burstPeriod < 1.0001 * inBurst * chirp.period();
        if (even || bursts == 1) {
            options.put(FmcwSetup.FRAME_PERIOD.key(), Double.toString(1e-3 * frame.number(4, "frame-period", 0, 1e7)));
        } else {
            warnings.add(
                    "frameCfg has " + bursts
                            + " bursts of several loops with pauses between them, so each burst is read as a frame of its own.");
        }
        return new Configuration(
                new Configuration.Sweep(
                        chirp,
                        false,
                        inBurst / turns * (even ? bursts : 1),
                        inBurst == turns ? burstPeriod : turns * chirp.period(),
                        even ? frames : frames * bursts),
                channels,
                antennas.antennas(
                        Optional.of(new Configuration.Flaw(
                                "the antennas of the xWRL6432's boards lie in a plane, and there is no antGeometryCfg",
                                false)),
                        tx -> 0),
                words(common, commands.find("adcLogging").filter(logging -> logging.whole(0, "enabled", 0, 2) == 1)),
                options,
                warnings);
    }

    // They share these commands' names, but not their fields or units.
    private static void refuseLargerChips(TiCommands commands) {
        TiCommands.Command enabled = commands.require("channelCfg");
        if (enabled.whole(0, "receiver-mask", 1, 0xFFFF) > 7
                || enabled.whole(1, "transmitter-mask", 1, 0xFFFF) > 3
                || commands.find("apllFreqShiftEn").isPresent()
                || commands.find("antGeometryBoard")
                        .filter(board -> board.fields().toString().contains("684"))
                        .isPresent()) {
            throw new InputException(ConfigurationFiles.notRead("a configuration of the xWRL6844 or xWRL6843"));
        }
    }

    // The swizzling mode is 2 if adcLogging has no other field, and 0 if it has only the side band's.
    private static Configuration.Words words(TiCommands.Command common, Optional<TiCommands.Command> logging) {
        return new Configuration.Words(
                common.whole(1, "output-bits", 0, 5) == 5 ? 16 : 12,
                false,
                Optional.empty(),
                logging.isPresent(),
                logging.filter(line -> line.size() > 1
                                && (line.size() == 2
                                        || line.whole(1, "side-band", 0, 1) != 0
                                        || line.whole(2, "swizzling-mode", 0, 3) != 2
                                        || (line.size() > 3 && line.whole(3, "scrambler", 0, 1) != 0)))
                        .map(
                                line -> line.place()
                                        + " asks for side-band data, scrambling or a swizzling mode other than 2, which is not supported; record with adcLogging 1, or take the line out if the file has been decoded already"));
    }

    private static Configuration.Channels channels(TiCommands.Command enabled, TiCommands.Command common) {
        List<Integer> order = TiCommands.antennas(enabled.whole(1, "transmitter-mask", 1, 3));
        int pattern = common.whole(4, "mimo-pattern", 0, 15);
        if (order.size() > 1 && pattern != 1 && pattern != BPM) {
            throw common.refusal("mimo-pattern: two transmitters must take turns (1) or have BPM (4)");
        }
        return new Configuration.Channels(
                order,
                order.size() > 1 && pattern == BPM ? List.of(List.of(1, 1), List.of(1, -1)) : List.of(),
                TiCommands.antennas(enabled.whole(0, "receiver-mask", 1, 7)),
                false);
    }

    // The sample rate is 100 MHz over a divider, and the first samples of each ramp are skipped.
    private static Chirp chirp(TiCommands.Command common, TiCommands.Command timing) {
        double rate = 1e8 / common.whole(0, "rate-divider", 1, 1000);
        double slope = 1e12 * timing.number(3, "slope", -1e6, 1e6);
        return Chirp.from(
                        1e9 * timing.number(4, "start-frequency", 1e-3, 1e6)
                                + slope * timing.whole(1, "skipped-samples", 0, 65_536) / rate,
                        common.whole(3, "samples", 1, 65_536),
                        slope,
                        rate,
                        1e-6 * (timing.number(0, "idle-time", 0, 1e6) + common.number(5, "ramp-end", 1e-3, 1e6)))
                .withRealSamples();
    }
}
