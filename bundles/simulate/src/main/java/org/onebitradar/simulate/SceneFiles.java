package org.onebitradar.simulate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.KeyValueFile;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** Reads scene files, and the scenes that are built in. */
public final class SceneFiles {
    /** The keys of the scenes of either kind of radar. */
    public static final List<Setting<?>> KEYS = Stream.concat(CodedScenes.KEYS.stream(), FrameScenes.OWN_KEYS.stream())
            .toList();

    /** Every key that a scene file may have, other than a service's setting. */
    public static final List<String> NAMES = Stream.concat(
                    KEYS.stream().map(Setting::key), Stream.of("thresholds", "seed", "target"))
            .toList();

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

    private SceneFiles() {}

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

    /** The values by key. */
    public static Map<String, String> read(Path file, Remarks remarks) {
        List<String> text = lines(file, remarks);
        try {
            return values(text, file);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    private static Map<String, String> values(List<String> text, Path file) {
        List<KeyValueFile.Line> lines = KeyValueFile.parse(text, key -> NAMES.contains(key.replace('_', '-'))).stream()
                .filter(line -> SceneLines.isCommon(line) && !SceneLines.STUDY_KEYS.contains(line.key()))
                .toList();
        if (lines.isEmpty()) {
            throw new InputException("there is no line of the form key = value");
        }
        return Collections.unmodifiableMap(SceneLines.values(lines, NAMES, file));
    }
}
