package org.onebitradar.commands.internal;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.report.Fields;

/** A function of the caller's that is asked for each pulse's thresholds. */
record CallerStrategy(String name, Caller caller) implements ThresholdStrategy {
    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        long seed = acquisition.random().nextLong() >>> 1;
        return pulse -> ask(acquisition, pulse, seed);
    }

    // The caller keeps the earlier pulses, so only the last one is sent.
    private ComplexMatrix ask(Acquisition acquisition, int pulse, long seed) {
        Extent extent = acquisition.coded().extent();
        int length = extent.receivers() * extent.samples();
        ComplexMatrix waveforms = acquisition.coded().waveforms(0);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("waveforms", Caller.last(waveforms.entries(), waveforms.rows() * waveforms.columns()));
        acquisition.soFar().ifPresent(earlier -> {
            files.put("signs", Caller.last(earlier.readings(), length));
            files.put("thresholds", Caller.last(earlier.thresholds().orElseThrow(), length));
        });
        ByteBuffer answer = caller.ask(
                "thresholds",
                new Fields()
                        .with("name", name)
                        .with("pulse", pulse)
                        .with("shape", List.of(extent.pulses(), extent.receivers(), extent.samples()))
                        .with("transmitters", waveforms.rows())
                        .with("full_scale", acquisition.range().fullScale())
                        .with("rms", acquisition.rms())
                        .with("noise_sigma", acquisition.noiseSigma().orElse(Double.NaN))
                        .with("seed", seed),
                files);
        return acquisition.fill((receiver, sample) -> new Complex(answer.getDouble(), answer.getDouble()));
    }
}
