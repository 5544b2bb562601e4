package org.onebitradar.stream;

import java.util.List;
import java.util.Optional;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Frame;
import org.onebitradar.model.Point;
import org.onebitradar.model.Recording;
import org.osgi.annotation.versioning.ProviderType;

/** One capture or frame of a stream. */
@ProviderType
public interface Input {
    /** Such as its file's name. */
    String label();

    /** A capture with no truth. */
    static Input of(String label, Capture capture) {
        return new OfCapture(label, new Recording(capture, Optional.empty()), List.of());
    }

    /** A frame with no truth. */
    static Input of(String label, Frame frame) {
        return new OfFrame(label, frame, Optional.empty());
    }

    /**
     * A capture of the coded radar.
     *
     * @param warnings what its result should warn of
     */
    record OfCapture(String label, Recording recording, List<String> warnings) implements Input {
        public OfCapture {
            warnings = List.copyOf(warnings);
        }
    }

    /** A raw FMCW frame. */
    record OfFrame(String label, Frame frame, Optional<List<Point>> truth) implements Input {
        public OfFrame {
            truth = truth.map(List::copyOf);
        }
    }
}
