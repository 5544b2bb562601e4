package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;

/** The receivers of either kind of radar, from the antennas' signal to an observation: {@link Mixers}, and then {@link Digitizers}. */
public final class FrontEnd {
    private final Settings settings;
    private final int bits;
    private final ThresholdHardware hardware;
    private final String thresholds;

    FrontEnd(Settings settings, int bits, String thresholds) {
        this.settings = settings;
        this.bits = bits;
        this.thresholds = thresholds;
        hardware = DacKeys.hardware(settings);
    }

    /** With the strategy that a user named, or "" for none. A converter of 2 to 8 bits has thresholds only with a name other than {@code none}. */
    public FrontEnd withThresholds(String name) {
        return new FrontEnd(settings, bits, bits != 1 && name.equalsIgnoreCase("none") ? "" : name);
    }

    /** The name of the strategy to bind; "" for the default. */
    public String thresholds() {
        return thresholds;
    }

    public boolean usesThresholds() {
        return bits == 1 || (bits > 1 && bits <= Adc.FEW_BITS && !thresholds.isEmpty());
    }

    /** 0 for no quantization. */
    public int bits() {
        return bits;
    }

    public ThresholdHardware hardware() {
        return hardware;
    }

    /** The scenario, if the keys suit it. A wrong receiver or interferer shows here, and not in the middle of a study. */
    public Scenario checked(Scenario scenario) {
        int count = Receivers.of(scenario.sensor()).count();
        List.of(FaultKeys.STUCK, FaultKeys.DEAD).forEach(key -> FaultKeys.receivers(settings, key, count));
        Optional<Interferer> unused = Interferer.of(settings, scenario.noiseSigma());
        return scenario;
    }

    /** The strategy matters only if it {@link #usesThresholds}. */
    public Observation observe(
            Signal signal, Configured<ThresholdStrategy> strategy, long seed, long pass, Progress progress) {
        Digitizers digitizers = new Digitizers(new Mixers(signal, settings, seed), settings, bits, pass);
        if (!usesThresholds()) {
            return digitizers.converted(Optional.empty(), signal.noiseSigma());
        }
        Observation signs = Thresholding.of(strategy, hardware)
                .capture(signal.sensor(), signal.noiseSigma(), digitizers, pass, progress);
        return bits == 1 ? signs : digitizers.converted(signs.thresholds(), signal.noiseSigma());
    }

    /** The true faults of what {@link #observe} gives with this seed. */
    public List<Fault> faults(Signal signal, long seed) {
        return TrueFaults.of(settings, new Mixers(signal, settings, seed), bits == 1);
    }
}
