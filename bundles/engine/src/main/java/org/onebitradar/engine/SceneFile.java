package org.onebitradar.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.onebitradar.io.Remarks;
import org.onebitradar.simulate.SceneFiles;

/**
 * Scene files: the keys of {@link SceneDescription} or {@link FrameDescription}, {@code thresholds} and {@code seed}, and a {@code target} line for
 * each target. A study file is one too: its scene is what stands above the first radar.
 */
public final class SceneFile {
    private SceneFile() {}

    /** The lines of a scene file, or of the built-in scene {@code street} if no file has that name. */
    public static List<String> lines(Path file, Remarks remarks) {
        return SceneFiles.lines(file, remarks);
    }

    /** The values of the built-in street. */
    public static Map<String, String> street() {
        return SceneFiles.street();
    }

    /** The values by key. A key with a dot, such as {@code gaussian.kappa}, is a service's setting. */
    public static Map<String, String> read(Path file) {
        return read(file, new Remarks());
    }

    /** The same, with what the user should know of how the file was read. */
    public static Map<String, String> read(Path file, Remarks remarks) {
        return SceneFiles.read(file, remarks);
    }
}
