package org.onebitradar.stream;

import java.util.List;
import java.util.Optional;
import org.onebitradar.api.Track;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Frame;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Point;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Recording;
import org.osgi.annotation.versioning.ProviderType;

/** One capture or frame of a stream. */
@ProviderType
public interface Input {
    /** Such as its file's name. */
    String label();

    /** The observation, with any truth. */
    Recorded recorded();

    /** What its result should warn of. */
    default List<String> warnings() {
        return List.of();
    }

    /** The true moving objects, where they are known. Tracks are scored against them. */
    default Optional<List<Track>> movers() {
        return Optional.empty();
    }

    /** With no truth. */
    static Input of(String label, Observation observation) {
        return of(label, Recorded.of(observation, Optional.empty()), List.of());
    }

    /** With any truth, and with what its result should warn of. */
    static Input of(String label, Recorded recorded, List<String> warnings) {
        return new PlainInput(label, recorded, List.copyOf(warnings), Optional.empty());
    }

    /** With the true moving objects, if they are known. */
    static Input withMovers(String label, Recorded recorded, Optional<List<Track>> movers) {
        return new PlainInput(label, recorded, List.of(), movers.map(List::copyOf));
    }

    /** @deprecated give an {@link Observation} */
    @Deprecated
    static Input of(String label, Capture capture) {
        return new OfCapture(label, new Recording(capture, Optional.empty()), List.of());
    }

    /** @deprecated give an {@link Observation} */
    @Deprecated
    static Input of(String label, Frame frame) {
        return new OfFrame(label, frame, Optional.empty());
    }

    /** @deprecated use {@link #of(String, Recorded, List)} and {@link #recorded} */
    @Deprecated
    record OfCapture(String label, Recording recording, List<String> warnings) implements Input {
        public OfCapture {
            warnings = List.copyOf(warnings);
        }

        @Override
        public Recorded recorded() {
            return Legacy.recorded(recording);
        }
    }

    /** @deprecated use {@link #of(String, Recorded, List)} and {@link #recorded} */
    @Deprecated
    record OfFrame(String label, Frame frame, Optional<List<Point>> truth) implements Input {
        public OfFrame {
            truth = truth.map(List::copyOf);
        }

        @Override
        public Recorded recorded() {
            return Recorded.of(
                    Legacy.observation(frame), truth.map(points -> Legacy.scatterers(points, frame.shape())));
        }
    }
}
