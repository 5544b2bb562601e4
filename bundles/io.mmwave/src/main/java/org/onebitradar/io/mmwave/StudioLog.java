package org.onebitradar.io.mmwave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onebitradar.model.InputException;

/**
 * Translates the LogFile.txt that mmWave Studio writes beside a recording. A line has a call's arguments in the chip's own units,
 * and then its status. The log covers a whole sitting, so the last call of each kind holds.
 */
final class StudioLog {
    private static final Pattern CALL = Pattern.compile("\\bAPI:(\\w++),(.*)");
    private static final Pattern CHIP = Pattern.compile("(?i)[a-z]*+(12|14|18|22|29|64|68)\\d\\d.*");
    private static final String EXPORT =
            "export a .mmwave.json from mmWave Studio, or describe the radar in a properties file";

    /** The hertz in a step of frequency, on the chips for 77 GHz and on those for 60 GHz. */
    private static final double HIGH_STEP = 3.6e9 / (1 << 26);

    private static final double LOW_STEP = 2.7e9 / (1 << 26);

    /** A step of slope is so many steps of frequency in a microsecond. */
    private static final double SLOPE_STEPS = 900;

    private final TiCommands calls;

    private StudioLog(TiCommands calls) {
        this.calls = calls;
    }

    static boolean isOne(String text) {
        return Pattern.compile("\\d:\\d\\d: API:\\w++,").matcher(text).find();
    }

    static TiCommands commands(List<String> lines) {
        List<TiCommands.Command> calls = new ArrayList<>();
        String platform = "";
        for (int i = 0; i < lines.size(); i++) {
            Matcher call = CALL.matcher(lines.get(i));
            if (!call.find()) {
                continue;
            }
            List<String> fields =
                    List.of(call.group(2).replaceFirst("[,\\s]+$", "").split("\\s*,\\s*", -1));
            Matcher chip = CHIP.matcher(fields.get(0));
            if (call.group(1).equals("select_chip_version") && chip.matches()) {
                platform = "xWR" + chip.group(1) + "xx";
            } else if (fields.get(fields.size() - 1).equals("0")) {
                calls.add(new TiCommands.Command(
                        call.group(1), fields.subList(0, fields.size() - 1), "line " + (i + 1) + ", " + call.group(1)));
            }
        }
        return new StudioLog(new TiCommands(calls, platform)).translate();
    }

    private TiCommands translate() {
        refuseOtherWaveforms();
        for (String name : List.of("ChannelConfig", "ProfileConfig", "ChirpConfig", "FrameConfig")) {
            if (calls.find(name).isEmpty()) {
                throw new InputException("mmWave Studio's log has no " + name + " that succeeded; " + EXPORT);
            }
        }
        double step = step(calls.require("ProfileConfig"));
        double slope = step * SLOPE_STEPS;
        List<TiCommands.Command> commands = new ArrayList<>();
        for (TiCommands.Command call : calls.list()) {
            String place = call.place();
            // Times count in 10 ns, and the frame's period in 5 ns.
            switch (call.name()) {
                case "ChannelConfig" -> commands.add(TiCommands.Command.of("channelCfg", place, at(call, 1)));
                case "AdcOutConfig" -> commands.add(TiCommands.Command.of("adcCfg", place, at(call, 0), at(call, 1)));
                case "DataFmtConfig" ->
                    commands.add(TiCommands.Command.of("adcbufCfg", place, 0, at(call, 3), at(call, 4)));
                case "ProfileConfig" ->
                    commands.add(TiCommands.Command.of(
                            "profileCfg",
                            place,
                            at(call, 0),
                            at(call, 1) * step / 1e9,
                            at(call, 2) / 100,
                            at(call, 3) / 100,
                            at(call, 4) / 100,
                            at(call, 5),
                            at(call, 6),
                            at(call, 7) * slope / 1e6,
                            0,
                            at(call, 9),
                            at(call, 10)));
                case "ChirpConfig" ->
                    commands.add(TiCommands.Command.of(
                            "chirpCfg",
                            place,
                            at(call, 0),
                            at(call, 1),
                            at(call, 2),
                            at(call, 3) * step,
                            at(call, 4) * slope / 1e3,
                            at(call, 5) / 100,
                            at(call, 6) / 100,
                            at(call, 7)));
                case "FrameConfig" ->
                    commands.add(TiCommands.Command.of(
                            "frameCfg", place, at(call, 0), at(call, 1), at(call, 3), at(call, 2), at(call, 4) / 2e5));
                default -> {}
            }
        }
        return new TiCommands(commands, calls.platform());
    }

    private static double at(TiCommands.Command call, int field) {
        return call.number(field, "argument-" + (field + 1), -1e10, 1e10);
    }

    // Studio logs a plain frame as an advanced one too, with one sub-frame of one burst.
    private void refuseOtherWaveforms() {
        Map<String, TiCommands.Command> last = new HashMap<>();
        calls.list()
                .forEach(call ->
                        last.put(call.name() + call.fields().stream().limit(2).toList(), call));
        for (TiCommands.Command call : calls.list()) {
            boolean shaping = call.name().matches("(?i).*(bpm|phaseshift).*")
                    ? last.containsValue(call) && call.fields().stream().skip(2).anyMatch(field -> !field.equals("0"))
                    : call.name().equals("AdvancedFrameConfig")
                            ? calls.require(call.name()).equals(call)
                                    && IntStream.of(0, 8, 9).anyMatch(field -> at(call, field) > 1)
                            : call.name().matches("(?i).*(advchirp|config_mult).*");
            if (shaping) {
                throw call.refusal("it shapes the data, and is not read from mmWave Studio's log; " + EXPORT);
            }
        }
    }

    // 60 GHz and 80 GHz are the same number of steps, so the chip's name decides, or else the band that holds the whole
    // ramp.
    private double step(TiCommands.Command profile) {
        if (!calls.platform().isEmpty()) {
            return calls.platform().startsWith("xWR6") ? LOW_STEP : HIGH_STEP;
        }
        double start = at(profile, 1);
        double end = start + at(profile, 7) * SLOPE_STEPS * at(profile, 4) / 100;
        boolean high = Math.min(start, end) * HIGH_STEP > 75.9e9 && Math.max(start, end) * HIGH_STEP < 81.1e9;
        boolean low = Math.min(start, end) * LOW_STEP > 59.9e9 && Math.max(start, end) * LOW_STEP < 64.1e9;
        if (high == low) {
            throw profile.refusal(
                    "mmWave Studio's log does not tell whether the chip is for 60 or for 77 GHz; " + EXPORT);
        }
        return high ? HIGH_STEP : LOW_STEP;
    }
}
