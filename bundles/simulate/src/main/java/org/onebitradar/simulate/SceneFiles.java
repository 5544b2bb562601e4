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

    /** A 77 GHz chip that adds up 8 repeats of a maximal-length code, for 4 ms, on a road. Its leakage is 10 dB over the noise in a sample. */
    private static final String DRIVE = """
            tx = 4
            rx = 4
            slots = 128
            samples = 1023
            active-tx = all
            active-rx = all
            pulses = all
            waveforms = m-sequence
            periodic = true
            repeats = 8
            range-walk = 1
            carrier-hz = 77e9
            sample-rate-hz = 250e6
            tx-power-dbm = 10
            antenna-gain-dbi = 10
            noise-figure-db = 12
            isolation-db = 84
            ego-speed-mps = 15
            capture-period-s = 0.05
            object = road
            thresholds = two-level
            """;

    private static final Map<String, String> BUILT_IN = Map.of("street", STREET, "drive", DRIVE);

    private SceneFiles() {}

    /** The lines of a scene file, or of the built-in scene {@code street} or {@code drive} if no file has that name. */
    public static List<String> lines(Path file, Remarks remarks) {
        return BUILT_IN.entrySet().stream()
                .filter(scene -> Objects.equals(file, FileAccess.path(scene.getKey())) && !Files.isRegularFile(file))
                .findFirst()
                .map(scene -> scene.getValue().lines().toList())
                .orElseGet(() -> FileAccess.read(file, () -> TextFiles.lines(file, remarks)));
    }

    /** The values of the built-in street. */
    public static Map<String, String> street() {
        return values(STREET.lines().toList(), Path.of("street"));
    }

    /** The values of the built-in drive. */
    public static Map<String, String> drive() {
        return values(DRIVE.lines().toList(), Path.of("drive"));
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
