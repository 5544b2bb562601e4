package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Radar;
import org.onebitradar.model.SignalRange;
import org.osgi.annotation.versioning.ProviderType;

/** All that a threshold strategy may know of a capture under way. */
@ProviderType
public interface Acquisition {
    /** The waveforms and the whole schedule, later pulses included. */
    Radar radar();

    /**
     * For a raw FMCW frame, its shape. Each chirp is then one pulse, from one transmitter. Its samples hold every range, which the
     * radar's waveforms, all ones, do not say: that model fits only a target at zero range.
     */
    default Optional<FrameShape> frame() {
        return Optional.empty();
    }

    /**
     * The range of the received signal, noise included. It stands for a gain control that has already settled: a simulation
     * takes it from the whole capture, later pulses too.
     */
    SignalRange range();

    /** The noise level; empty for measured data. */
    OptionalDouble noiseSigma();

    /** The bits and thresholds of the pulses so far; empty before the first. They are not copied. */
    Optional<Capture.OneBit> earlier();

    /** In a stream, the last few captures whose estimates are done, newest first. A capture that stands alone has none. */
    default List<PastCapture> past() {
        return List.of();
    }

    /** A whole separate pass over the same scene, with uniform thresholds and noise of its own. It doubles the dwell. */
    Capture.OneBit survey();

    /** The only source of randomness that keeps a run repeatable. */
    RandomGenerator random();

    Progress progress();

    /** R x L thresholds for one pulse, from the value for each active receiver and sample. */
    default ComplexMatrix fill(ComplexMatrix.Entries entries) {
        return ComplexMatrix.of(radar().schedule().activeReceivers(), radar().samples(), entries);
    }
}
