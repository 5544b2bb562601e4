package org.onebitradar.sources;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.shared.Stamped;

/** Gives each capture or frame of one file once, however often the file is opened and however it has grown. */
final class FileReading {
    private static final String UNREADABLE = "unreadable";

    private final Path file;
    private final FileInputs inputs;

    /** Of what has been given, by the frame's number. A capture has the number 0. */
    private final SortedMap<Integer, String> stamps;

    private final Set<String> said = new HashSet<>();
    private Map<Path, FileState> sources = Map.of();

    /** What was opened. */
    interface Opened {
        /** Gives what is new, and returns whether the stream wants more. {@code elsewhere} tells the stamps that were given under another name. */
        boolean giveTo(Feed feed, Predicate<String> elsewhere) throws InterruptedException;
    }

    private record Capture(String label, Recorded recorded, List<String> warnings, String stamp) implements Stamped {}

    /** Takes the stamps of what an earlier stream has done. */
    FileReading(Path file, FileInputs inputs, Map<Integer, String> done) {
        this.file = file;
        this.inputs = inputs;
        stamps = new TreeMap<>(done);
    }

    FileReading renamed(Path name) {
        return new FileReading(name, inputs, stamps);
    }

    /** The files that it was last opened from. */
    Set<Path> files() {
        return sources.keySet();
    }

    Collection<String> stamps() {
        return stamps.values();
    }

    /** Whether a message about this file is a new one. */
    boolean isNews(String message) {
        return said.add(message);
    }

    Opened open() {
        String stamp = FileState.of(file)
                .map(state -> state.size() + "@" + state.modified())
                .orElse("");
        if (stamp.equals(stamps.get(0))) {
            return (feed, elsewhere) -> true;
        }
        if (inputs.holdsFrames(file)) {
            return frames();
        }
        Remarks remarks = new Remarks();
        Recorded recorded = CaptureFiles.load(file, inputs.layout(), remarks);
        return (feed, elsewhere) -> {
            remarks.notes().forEach(note -> feed.note(file + ": " + note));
            return feed.give(new Capture(file.toString(), recorded, remarks.warnings(), stamp));
        };
    }

    private Opened frames() {
        FmcwSetup setup = new FmcwSetup(inputs.config().orElse(file), inputs.keys());
        FmcwRecording recording = recording(setup);
        Map<Path, FileState> before = sources;
        sources = new HashMap<>();
        Stream.concat(Stream.of(file), recording.files().stream())
                .forEach(path -> FileState.of(path).ifPresent(state -> sources.put(path, state)));
        boolean unchanged = sources.equals(before);
        // Reading a long recording through at each growth would take ever longer, so its ends vouch for the rest.
        boolean continued = unchanged
                || (size(sources) > size(before)
                        && !stamps.isEmpty()
                        && holds(recording, stamps.firstKey())
                        && holds(recording, stamps.lastKey()));
        stamps.tailMap(recording.frames()).clear();
        return (feed, elsewhere) -> give(setup, recording, continued, feed, elsewhere);
    }

    private FmcwRecording recording(FmcwSetup setup) {
        try {
            return new FmcwRecording(file, inputs.variable(), setup, OptionalInt.empty());
        } catch (InputException e) {
            // A size that is not whole frames is the main sign of a wrong configuration. One that has fitted may be cut
            // off.
            if (!stamps.isEmpty()) {
                FmcwRecording growing = new FmcwRecording(file, inputs.variable(), setup, OptionalInt.of(0));
                if (holds(growing, stamps.firstKey())) {
                    return growing;
                }
            }
            throw e;
        }
    }

    private boolean give(
            FmcwSetup setup, FmcwRecording recording, boolean continued, Feed feed, Predicate<String> elsewhere)
            throws InterruptedException {
        Stream.concat(
                        recording.assumptions().stream(),
                        recording.warnings().stream().map(warning -> "warning: " + file + ": " + warning))
                .filter(said::add)
                .forEach(feed::note);
        int missed = 0;
        boolean wanted = true;
        for (int index = 0; index < recording.frames() && wanted; index++) {
            if (continued && stamps.containsKey(index)) {
                continue;
            }
            try {
                Observation frame = recording.frame(index);
                String stamp = stamp(frame);
                if (isSpoilt(false)) {
                    missed += recording.frames() - index;
                    break;
                }
                if (!stamp.equals(stamps.put(index, stamp)) && !elsewhere.test(stamp)) {
                    wanted = feed.give(new RecordedFrame(setup, recording, index, frame, inputs.oneBit(), stamp));
                }
            } catch (InputException e) {
                if (isSpoilt(true)) {
                    missed++;
                } else if (!UNREADABLE.equals(stamps.put(index, UNREADABLE))) {
                    feed.complain(e);
                }
            }
        }
        if (missed > 0) {
            feed.missed(
                    missed,
                    file + ": it was deleted or replaced before " + missed + " of its " + recording.frames()
                            + " frames were read");
        }
        return wanted;
    }

    /** Whether a file was replaced since it was opened, {@code orDeleted}. A part that has been read may well be deleted. */
    private boolean isSpoilt(boolean orDeleted) {
        return sources.entrySet().stream()
                .anyMatch(source -> FileState.of(source.getKey())
                        .map(now -> now.replaces(source.getValue(), true))
                        .orElse(orDeleted));
    }

    private boolean holds(FmcwRecording recording, int index) {
        try {
            return stamp(recording.frame(index)).equals(stamps.get(index));
        } catch (InputException missingOrBad) {
            return false;
        }
    }

    private static long size(Map<Path, FileState> files) {
        return files.values().stream().mapToLong(FileState::size).sum();
    }

    private static String stamp(Observation frame) {
        Readings readings = frame.readings();
        CRC32C sum = new CRC32C();
        ByteBuffer sample = ByteBuffer.allocate(2 * Float.BYTES);
        for (int i = 0; i < readings.size(); i++) {
            sum.update(sample.putFloat(0, (float) readings.re(i))
                    .putFloat(Float.BYTES, (float) readings.im(i))
                    .array());
        }
        return Long.toHexString(sum.getValue());
    }
}
