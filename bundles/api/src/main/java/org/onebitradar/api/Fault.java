package org.onebitradar.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.onebitradar.model.Complex;

/**
 * A way in which a capture is not what an ideal radar gives.
 *
 * @param kind one of the constants here; later releases may add more
 * @param message the line that it has among the warnings
 * @param receiver from 0, where it concerns one
 * @param value its size, where it has one: the share of flipped bits, or the magnitude of an offset or a gain
 * @param details more about it, by JSON key, as numbers or text
 */
public record Fault(
        String kind, String message, OptionalInt receiver, OptionalDouble value, Map<String, Object> details) {
    /** Some bits or samples have nothing to do with the signal. The fit allows for them. */
    public static final String FLIPS = "flips";

    /** A receiver adds a constant. The fit allows for it. */
    public static final String OFFSET = "offset";

    /** A receiver is stuck or dead, and was left out. */
    public static final String STUCK = "stuck";

    /** The antennas' gains are not those that the capture states. */
    public static final String GAINS = "gains";

    /** The transmitters leak straight into the receivers. The fit allows for it, and the details {@code delays} and {@code amplitudes} have its paths. */
    public static final String LEAKAGE = "leakage";

    /** Every chirp of a frame has the same smooth swing. The size is its rms. */
    public static final String BASELINE = "baseline";

    /** Bursts from another radar were left out. The value is their share of the samples. */
    public static final String INTERFERENCE = "interference";

    /** The model does not fit, so the targets cannot be trusted. The detail {@code cause} has the likeliest reason. */
    public static final String MISFIT = "misfit";

    public Fault {
        details = Collections.unmodifiableMap(new TreeMap<>(details));
    }

    /** The numbers of a detail that lists pairs of a real and an imaginary part. */
    public static List<Complex> complexes(List<?> pairs) {
        return pairs.stream()
                .map(pair -> new Complex(
                        ((Number) ((List<?>) pair).get(0)).doubleValue(),
                        ((Number) ((List<?>) pair).get(1)).doubleValue()))
                .toList();
    }
}
