package org.onebitradar.fmcw;

import java.util.Optional;
import java.util.stream.Stream;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.model.InputException;

/** Some frames of a recording, counted from 0, with both ends. */
public record FrameSpan(int first, int last) {
    public static FrameSpan of(int frame) {
        return new FrameSpan(frame, frame);
    }

    /** From such as {@code 3} or {@code 0-9}. A complaint names the key. */
    public static FrameSpan parse(String key, String text) {
        int[] ends = text.matches("\\d{1,9}([-:]\\d{1,9})?")
                ? Stream.of(text.split("[-:]", -1)).mapToInt(Integer::parseInt).toArray()
                : new int[0];
        if (ends.length == 0 || ends[ends.length - 1] < ends[0]) {
            throw new InputException(key + ": '" + text + "' is not a frame or a span such as 0-9");
        }
        return new FrameSpan(ends[0], ends[ends.length - 1]);
    }

    /** The span that was asked for, which the recording must have, or else all its frames. */
    public static FrameSpan within(Optional<FrameSpan> asked, FmcwRecording recording, String key) {
        FrameSpan all = new FrameSpan(0, recording.frames() - 1);
        FrameSpan span = asked.orElse(all);
        if (span.last > all.last) {
            throw new InputException(key + ": " + span + " is not within 0-" + all.last);
        }
        return span;
    }

    public int count() {
        return last - first + 1;
    }

    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }
}
