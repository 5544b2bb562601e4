package org.onebitradar.api;

import java.util.List;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scatterer;

/** An earlier observation of the same scene, with what was found in it. */
public final class PastObservation {
    /** The most that a strategy is shown. */
    public static final int KEPT = 4;

    private final Observation observation;
    private final Findings findings;
    private final double slotsAgo;

    private PastObservation(Observation observation, Findings findings, double slotsAgo) {
        this.observation = observation;
        this.findings = findings;
        this.slotsAgo = slotsAgo;
    }

    public static PastObservation of(Observation observation, Findings findings, double slotsAgo) {
        return new PastObservation(observation, findings, slotsAgo);
    }

    /** The same, seen from some slots later. */
    public PastObservation aged(double slots) {
        return new PastObservation(observation, findings, slotsAgo + slots);
    }

    public Observation observation() {
        return observation;
    }

    public Findings findings() {
        return findings;
    }

    /** From its first slot to that of the capture under way. */
    public double slotsAgo() {
        return slotsAgo;
    }

    /** Its scatterers as the capture under way will see them, if they are steady. {@link CodedRadar#echo} gives their echo. */
    public List<Scatterer> scatterersNow() {
        return findings.scatterers().stream().map(each -> each.after(slotsAgo)).toList();
    }
}
