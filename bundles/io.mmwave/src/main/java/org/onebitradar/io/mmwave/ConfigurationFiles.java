package org.onebitradar.io.mmwave;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.JsonFields;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** Tells what kind of configuration a file holds, and hands it to its reader. */
final class ConfigurationFiles {
    private static final String ARRAYS = "(?is).*\\.(npz|mat)";

    private ConfigurationFiles() {}

    static boolean comesWith(Path recording) {
        return recording.toString().matches(ARRAYS) || beside(recording).isPresent();
    }

    // Infineon's tools write radar.npy and config.json into one folder.
    private static Optional<Path> beside(Path recording) {
        return Optional.of(recording.resolveSibling("config.json"))
                .filter(file -> recording.toString().matches("(?is).*\\.npy") && Files.isRegularFile(file));
    }

    /** From a configuration, or from a recording that {@linkplain #comesWith comes with} one. */
    static Configuration read(Path given) {
        if (given.toString().matches(ARRAYS)) {
            return ArrayFiles.read(given, arrays -> PropertiesConfig.read(FrameFiles.configuration(arrays), given));
        }
        Path file = beside(given).orElse(given);
        return FileAccess.read(file, () -> read(TextFiles.lines(file), file));
    }

    private static Configuration read(List<String> lines, Path file) {
        String text = String.join("\n", lines);
        if (text.strip().startsWith("{")) {
            return read(JsonFields.parse(text));
        }
        if (StudioLog.isOne(text)) {
            return new TiConfig(StudioLog.commands(lines)).configuration();
        }
        if (file.toString().matches("(?is).*\\.lua") || has(text, "\\bar1\\.\\w++\\s*+\\(")) {
            return new TiConfig(StudioScript.commands(text)).configuration();
        }
        if (has(text, "(?im)^[^\\w\\n]*+(profileCfg|frameCfg|channelCfg)\\b")) {
            TiCommands commands = TiCommands.parse(lines);
            return commands.find("chirpComnCfg").isPresent()
                    ? LowPowerConfig.read(commands)
                    : new TiConfig(commands).configuration();
        }
        if (has(text, "(?m)^\\h*+(startFreqConst|freqSlopeConst|channelRx)\\h*+=")) {
            throw new InputException(notRead("a configuration of mmWaveLink's examples"));
        }
        if (text.strip().startsWith("<")) {
            throw new InputException(notRead(has(text, "apiname_") ? "the XML that mmWave Studio saves" : "XML"));
        }
        return PropertiesConfig.read(lines, file);
    }

    private static Configuration read(JsonFields json) {
        if (json.get("device_config").isPresent()) {
            return InfineonConfig.read(json.get("device_config"));
        }
        if (json.members().containsKey("mmWaveDevices")) {
            return new TiConfig(StudioJson.commands(json)).configuration();
        }
        throw new InputException(notRead(
                json.get("DCA1000Config").isPresent()
                        ? "the configuration of the DCA1000 and not of the radar"
                        : json.get("configUsed").isPresent()
                                        || json.get("mmWaveDeviceConfig").isPresent()
                                ? "mmWave Studio's .setup.json in place of its .mmwave.json"
                                : "JSON that is neither mmWave Studio's .mmwave.json nor Infineon's config.json"));
    }

    private static boolean has(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).find();
    }

    /** The refusal of a kind of file, with the way that is open to any radar. */
    static String notRead(String kind) {
        return "this is " + kind + ", which is not read; describe the radar in a properties file, with the keys "
                + String.join(", ", PropertiesConfig.REQUIRED);
    }
}
