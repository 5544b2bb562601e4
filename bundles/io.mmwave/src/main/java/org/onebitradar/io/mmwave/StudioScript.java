package org.onebitradar.io.mmwave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.onebitradar.model.InputException;

/** Translates a Lua script of mmWave Studio. It is read as text, and never run. */
final class StudioScript {
    private static final String REMEDY = "; write the numbers out, or export a .mmwave.json from mmWave Studio";

    /** The calls that shape the data, and the least and the most arguments of each. */
    private static final Map<String, List<Integer>> SHAPING = Map.of(
            "ChanNAdcConfig",
            List.of(10, 11),
            "ProfileConfig",
            List.of(18, 23),
            "ChirpConfig",
            List.of(10, 11),
            "FrameConfig",
            List.of(5, 9));

    private StudioScript() {}

    static TiCommands commands(String script) {
        Map<String, LuaText.Call> settled = new HashMap<>();
        List<TiCommands.Command> commands = new ArrayList<>();
        String platform = "";
        for (LuaText.Call call : LuaText.calls(script, "ar1.")) {
            String place = "line " + call.line() + ", ar1." + call.name();
            if (call.name().matches("(?i).*(bpm|phaseshift|advanceframe|advchirp|contstr|config_mult).*")) {
                throw new InputException(
                        place
                                + ": it shapes the data, and is not read from a script; export a .mmwave.json from mmWave Studio");
            }
            List<Integer> counts = SHAPING.get(call.name());
            if (counts == null) {
                continue;
            }
            double[] values =
                    call.arguments().stream().mapToDouble(Double::doubleValue).toArray();
            IntStream.range(0, values.length)
                    .filter(i -> !Double.isFinite(values[i]))
                    .findFirst()
                    .ifPresent(i -> {
                        throw new InputException(place + ": argument " + (i + 1)
                                + " cannot be known without running the script" + REMEDY);
                    });
            if (values.length < counts.get(0) || values.length > counts.get(1)) {
                throw new InputException(place + ": expected " + counts.get(0) + " to " + counts.get(1)
                        + " arguments, found " + values.length + REMEDY);
            }
            LuaText.Call earlier = settled.put(
                    call.name() + (call.name().matches("ProfileConfig|ChirpConfig") ? values[0] : ""), call);
            if (earlier != null
                    && (call.conditional() || earlier.conditional())
                    && !earlier.arguments().equals(call.arguments())) {
                throw new InputException(
                        place + ": line " + earlier.line()
                                + " has other values, and only running the script would tell which hold; delete the calls for other boards");
            }
            // A fourth transmitter adds a flag to the channels and to a chirp, and a back-off and a phase to a profile.
            int tx = values.length > counts.get(0) + (call.name().equals("ProfileConfig") ? 1 : 0) ? 4 : 3;
            platform = tx == 4 && call.name().equals("ChanNAdcConfig") ? "xWR29xx" : platform;
            commands.addAll(translated(call.name(), place, values, tx));
        }
        for (String name : new TreeSet<>(SHAPING.keySet())) {
            if (settled.keySet().stream().noneMatch(key -> key.startsWith(name))) {
                throw new InputException("ar1." + name + ": missing");
            }
        }
        return new TiCommands(commands, platform);
    }

    // Studio has a flag for each antenna, variations in MHz and MHz/us, and the frames before the loops.
    private static List<TiCommands.Command> translated(String name, String place, double[] v, int tx) {
        return switch (name) {
            case "ChanNAdcConfig" ->
                List.of(
                        TiCommands.Command.of("channelCfg", place, packed(v, tx, 4, 1)),
                        TiCommands.Command.of("adcCfg", place, v[tx + 4], v[tx + 5]),
                        TiCommands.Command.of("adcbufCfg", place, 0, v[tx + 6]));
            case "ProfileConfig" ->
                List.of(TiCommands.Command.of(
                        "profileCfg",
                        place,
                        v[0],
                        v[1],
                        v[2],
                        v[3],
                        v[4],
                        packed(v, 5, tx, 8),
                        packed(v, 5 + tx, tx, 8),
                        v[5 + 2 * tx],
                        v[6 + 2 * tx],
                        v[7 + 2 * tx],
                        v[8 + 2 * tx]));
            case "ChirpConfig" ->
                List.of(TiCommands.Command.of(
                        "chirpCfg", place, v[0], v[1], v[2], 1e6 * v[3], 1e3 * v[4], v[5], v[6], packed(v, 7, tx, 1)));
            default -> List.of(TiCommands.Command.of("frameCfg", place, v[0], v[1], v[3], v[2], v[4]));
        };
    }

    private static double packed(double[] values, int from, int count, int bits) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.scalb(values[from + i], bits * i))
                .sum();
    }
}
