package org.onebitradar.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.GrowingMatrix;
import org.onebitradar.model.Radar;

/** The bits and thresholds of a capture's pulses so far. Looking at them costs nothing for each sample. */
final class PulseRecord {
    private final Radar radar;
    private final OptionalDouble noiseSigma;
    private final GrowingMatrix signs;
    private final GrowingMatrix thresholds;

    PulseRecord(Radar radar, OptionalDouble noiseSigma) {
        this.radar = radar;
        this.noiseSigma = noiseSigma;
        signs = new GrowingMatrix(radar.rows(), radar.samples());
        thresholds = new GrowingMatrix(radar.rows(), radar.samples());
    }

    void add(ComplexMatrix pulseSigns, ComplexMatrix pulseThresholds) {
        signs.add(pulseSigns);
        thresholds.add(pulseThresholds);
    }

    int pulses() {
        return thresholds.rows() / radar.schedule().activeReceivers();
    }

    Optional<Capture.OneBit> soFar() {
        return pulses() == 0
                ? Optional.empty()
                : Optional.of(
                        new Capture.OneBit(radar.firstPulses(pulses()), signs.soFar(), thresholds.soFar(), noiseSigma));
    }
}
