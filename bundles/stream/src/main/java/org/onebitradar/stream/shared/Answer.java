package org.onebitradar.stream.shared;

import java.util.Optional;
import java.util.function.Supplier;
import org.onebitradar.engine.FrameResult;
import org.onebitradar.engine.Result;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Outcome;

/** What was estimated of an input, with the keys of its JSON. */
record Answer(Input input, Optional<Result> result, Optional<FrameResult> frameResult, Supplier<Fields> fields) {
    /** The same at its place in a stream. */
    Outcome numbered(String source, long sequence, long dropped) {
        return new Numbered(this, source, sequence, dropped);
    }

    private record Numbered(Answer answer, String source, long sequence, long dropped) implements Outcome {
        @Override
        public Input input() {
            return answer.input;
        }

        @Override
        public Optional<Result> result() {
            return answer.result;
        }

        @Override
        public Optional<FrameResult> frameResult() {
            return answer.frameResult;
        }

        @Override
        public String json() {
            return Json.of(new Fields()
                    .with("sequence", sequence)
                    .with("dropped", dropped)
                    .with("source", source)
                    .with(answer.fields.get()));
        }
    }
}
