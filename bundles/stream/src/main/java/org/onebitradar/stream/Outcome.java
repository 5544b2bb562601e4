package org.onebitradar.stream;

import java.util.Optional;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Tracking;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.FrameResult;
import org.onebitradar.engine.Result;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Recorded;
import org.osgi.annotation.versioning.ProviderType;

/** The result of one input of a stream. */
@ProviderType
public interface Outcome {
    /** The source's name. */
    String source();

    /** The input's number from 0. Inputs that were dropped or that failed leave gaps. */
    long sequence();

    /** How many inputs before this one were dropped. */
    long dropped();

    /** The input's label. */
    String label();

    /** The input's observation, with any truth. */
    Recorded recorded();

    /** Its provenance has the estimator and what that used, and last any threshold strategy. */
    Answer answer();

    /** The tracks, in a stream that has the option {@code track}. */
    Optional<Tracking> tracking();

    /** The line that {@code onebit stream} prints. */
    String json();

    /** @deprecated use {@link #label} and {@link #recorded} */
    @Deprecated
    Input input();

    /** @deprecated use {@link #answer} */
    @Deprecated
    default Optional<Result> result() {
        return recorded().observation().sensor() instanceof FrameShape
                ? Optional.empty()
                : Optional.of(new Result(
                        LegacyServices.estimate(answer().findings()), answer().seconds(), answer().provenance()));
    }

    /** @deprecated use {@link #answer} */
    @Deprecated
    default Optional<FrameResult> frameResult() {
        return recorded().observation().sensor() instanceof FrameShape shape
                ? Optional.of(new FrameResult(
                        LegacyServices.cloud(answer().findings(), shape), answer().seconds(), answer().provenance()))
                : Optional.empty();
    }
}
