package org.onebitradar.stream.shared;

import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.onebitradar.engine.Engine;
import org.onebitradar.report.Report;
import org.onebitradar.stream.Input;

/** An input that brings its own way to a report, as a frame of a recording does. */
public interface Prepared extends Input {
    /** Binds the services of this moment, and gives the work to be done with them. An empty name is the default's. */
    Supplier<Report> job(
            Engine engine, String estimator, String thresholds, Map<String, String> settings, OptionalInt targets);
}
