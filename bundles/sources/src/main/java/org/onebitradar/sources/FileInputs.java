package org.onebitradar.sources;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Recorded;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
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

    /** Gives what was opened, and returns whether the stream wants more. */
    interface Opened {
        boolean giveTo(Feed feed) throws InterruptedException;
    }

    /** The source that reads one file. */
    public Source source(Path file) {
        Opened opened = open(file);
        return new Source() {
            @Override
            public String name() {
                return "recording";
            }

            @Override
            public void run(Feed feed) throws InterruptedException {
                opened.giveTo(feed);
            }
        };
    }

    Opened open(Path file) {
        if (config.isEmpty() && file.toString().matches("(?is).*\\.(bin|sigmf.*)")) {
            throw new InputException("--config: missing; " + file + " does not say what radar it is from");
        }
        if (config.isPresent() || (file.toString().matches("(?is).*\\.(npz|mat)") && FrameFiles.isFrame(file))) {
            return frames(file);
        }
        if (!keys.isEmpty() || oneBit.isPresent()) {
            throw new InputException(
                    file + ": " + keys.keySet().stream().findFirst().orElse("one-bit")
                            + ": it is for FMCW frames, and this is read as a capture; give --config");
        }
        Remarks remarks = new Remarks();
        Recorded recording = CaptureFiles.load(file, layout, remarks);
        return feed -> {
            remarks.notes().forEach(note -> feed.note(file + ": " + note));
            return feed.give(Input.of(file.toString(), recording, remarks.warnings()));
        };
    }

    private Opened frames(Path file) {
        FmcwSetup setup = new FmcwSetup(config.orElse(file), keys);
        FmcwRecording recording = new FmcwRecording(file, variable, setup, OptionalInt.empty());
        return feed -> {
            recording.assumptions().forEach(feed::note);
            boolean wanted = true;
            for (int index = 0; index < recording.frames() && wanted; index++) {
                try {
                    wanted = feed.give(new RecordedFrame(setup, recording, index, recording.frame(index), oneBit));
                } catch (InputException e) {
                    feed.complain(e);
                }
            }
            return wanted;
        };
    }
}
