package org.onebitradar.stream;

import java.util.Optional;
import org.onebitradar.engine.FrameResult;
import org.onebitradar.engine.Result;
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

    Input input();

    /** That of a capture. Its provenance has the estimator and what that used, and last any threshold strategy. */
    Optional<Result> result();

    /** That of a frame, likewise. */
    Optional<FrameResult> frameResult();

    /** The line that {@code onebit stream} prints. */
    String json();
}
