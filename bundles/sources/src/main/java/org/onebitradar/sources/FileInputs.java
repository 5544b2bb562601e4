package org.onebitradar.sources;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Source;

/**
 * Reads the captures or frames of files.
 *
 * @param config the radar of raw recordings; captures and simulated frames state their own
 * @param keys those of {@link FmcwSetup}
 * @param oneBit the seed of the thresholds, if frames are to be estimated from one bit a sample
 */
public record FileInputs(
        Optional<Path> config,
        Map<String, String> keys,
        MatrixLayout layout,
        Optional<String> variable,
        OptionalLong oneBit) {
    public static final FileInputs USUAL =
            new FileInputs(Optional.empty(), Map.of(), MatrixLayout.USUAL, Optional.empty(), OptionalLong.empty());

    /** The source that reads one file, or those of a folder by their names. */
    public Source source(Path file) {
        if (Files.isDirectory(file)) {
            return new FolderSource(file, this).once();
        }
        FileReading.Opened opened = new FileReading(file, this, Map.of()).open();
        return new Source() {
            @Override
            public String name() {
                return "recording";
            }

            @Override
            public void run(Feed feed) throws InterruptedException {
                opened.giveTo(feed, stamp -> false);
            }
        };
    }

    /** Whether a file is read as frames or as a capture. It is refused if the options suit neither. */
    boolean holdsFrames(Path file) {
        if (config.isEmpty() && file.toString().matches("(?is).*\\.(bin|sigmf.*)")) {
            throw new InputException("--config: missing; " + file + " does not say what radar it is from");
        }
        if (config.isPresent() || FrameFiles.isFrame(file)) {
            return true;
        }
        if (!keys.isEmpty() || oneBit.isPresent()) {
            throw new InputException(
                    file + ": " + keys.keySet().stream().findFirst().orElse("one-bit")
                            + ": it is for FMCW frames, and this is read as a capture; give --config");
        }
        return false;
    }
}
