package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.SignalRange;
import org.osgi.annotation.versioning.ProviderType;

/** All that a threshold strategy may know of a capture under way. */
@ProviderType
public interface Acquisition {
    /** The radar, coded or FMCW. */
    default Sensor sensor() {
        return frame().map(Sensor.class::cast).orElseGet(this::coded);
    }

    /**
     * The waveforms and all the pulses, later ones included. For an FMCW frame, each chirp is one pulse from one transmitter. Its samples hold
     * every range, which this radar's waveforms, all ones, do not say: that model fits only a target at zero range.
     */
    default CodedRadar coded() {
        return Legacy.coded(radar());
    }

    /** The DAC that the thresholds will go through. */
    default ThresholdHardware hardware() {
        return ThresholdHardware.ofBits(0);
    }

    /** The root mean square of one part of the received signal, noise included. It is known as {@link #range} is. */
    default double rms() {
        return range().fullScale() / 3;
    }

    /**
     * The range of the received signal, noise included. It stands for a gain control that has already settled: a simulation
     * takes it from the whole capture, later pulses too.
     */
    SignalRange range();

    /** The noise level; empty for measured data. */
    OptionalDouble noiseSigma();

    /** The bits and thresholds of the pulses so far; empty before the first. They are not copied. */
    default Optional<Observation> soFar() {
        return earlier().map(Legacy::observation);
    }

    /** In a stream, the last few captures whose estimates are done, newest first. A capture that stands alone has none. */
    @SuppressWarnings("deprecation")
    default List<PastObservation> history() {
        return past().stream().map(LegacyServices::past).toList();
    }

    /** A whole separate pass over the same scene, with uniform thresholds and noise of its own. It doubles the dwell. */
    default Observation surveyPass() {
        return Legacy.observation(survey());
    }

    /**
     * The bits of an earlier dwell on the same scene, for a loop that a running radar would have settled long ago. They are not counted among the
     * capture's bits. The strategy that is given runs in that dwell, on the same hardware.
     */
    default Observation earlierDwell(Function<Acquisition, ThresholdStrategy.Sequence> strategy) {
        throw new InputException("this receiver has no earlier dwell to settle on");
    }

    /** Tells the user something about these thresholds, where the host can show it. */
    default void warn(String message) {}

    /** The only source of randomness that keeps a run repeatable. */
    RandomGenerator random();

    Progress progress();

    /** R x L thresholds for one pulse, from the value for each active receiver and sample. */
    default ComplexMatrix fill(ComplexMatrix.Entries entries) {
        return ComplexMatrix.of(coded().activeReceivers(), coded().samples(), entries);
    }

    /** @deprecated use {@link #coded} */
    @Deprecated
    Radar radar();

    /** @deprecated use {@link #sensor} */
    @Deprecated
    default Optional<FrameShape> frame() {
        return Optional.empty();
    }

    /** @deprecated use {@link #soFar} */
    @Deprecated
    Optional<Capture.OneBit> earlier();

    /** @deprecated use {@link #history} */
    @Deprecated
    default List<PastCapture> past() {
        return List.of();
    }

    /** @deprecated use {@link #surveyPass} */
    @Deprecated
    Capture.OneBit survey();
}
