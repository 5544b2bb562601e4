package org.onebitradar.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.shared.SceneLines;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.KeyValueFile;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/**
 * Scene files: the keys of {@link SceneDescription} or {@link FrameDescription}, {@code thresholds} and {@code seed}, and a {@code target} line for
 * each target. A study file is one too: its scene is what stands above the first radar.
 */
public final class SceneFile {
    private static final List<String> OTHER_KEYS = List.of("thresholds", "seed", "target");

    /** A PMCW radar of a car's size. The strongest target is 5 dB over the noise in a sample, and the weakest 28 dB over it in the capture. */
    private static final String STREET = """
tx = 4
rx = 8
slots = 128
samples = 511
active-tx = all
active-rx = all
pulses = all
waveforms = binary
periodic = true
samples-per-slot = 511
targets = street 40
spread-db = 34.2
snr = 12.4
leakage-db = 10
thresholds = two-level
""";

    private SceneFile() {}

    /** The lines of a scene file, or of the built-in scene {@code street} if no file has that name. */
    public static List<String> lines(Path file, Remarks remarks) {
        return Objects.equals(file, FileAccess.path("street")) && !Files.isRegularFile(file)
                ? STREET.lines().toList()
                : FileAccess.read(file, () -> TextFiles.lines(file, remarks));
    }

    /** The values of the built-in street. */
    public static Map<String, String> street() {
        return values(STREET.lines().toList(), Path.of("street"));
    }

    /** The values by key. A key with a dot, such as {@code gaussian.kappa}, is a service's setting. */
    public static Map<String, String> read(Path file) {
        return read(file, new Remarks());
    }

    /** The same, with what the user should know of how the file was read. */
    public static Map<String, String> read(Path file, Remarks remarks) {
        List<String> text = lines(file, remarks);
        try {
            return values(text, file);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    private static Map<String, String> values(List<String> text, Path file) {
        List<KeyValueFile.Line> lines = KeyValueFile.parse(text, key -> keys().contains(key.replace('_', '-'))).stream()
                .filter(line -> SceneLines.isCommon(line) && !SceneLines.STUDY_KEYS.contains(line.key()))
                .toList();
        if (lines.isEmpty()) {
            throw new InputException("there is no line of the form key = value");
        }
        return Collections.unmodifiableMap(SceneLines.values(lines, keys(), file));
    }

    private static List<String> keys() {
        return Stream.concat(
                        Stream.concat(SceneDescription.KEYS.stream(), FrameDescription.OWN_KEYS.stream())
                                .map(Setting::key),
                        OTHER_KEYS.stream())
                .toList();
    }
}
