package org.onebitradar.examples.host;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Configured;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Source;

/** A source. It stands for hardware that loads all of a capture's thresholds before the first pulse. */
final class BenchRadar implements Source {
    private final Scenario scene = Scenario.standard(20, 1);
    private final CodedRadar radar = (CodedRadar) scene.sensor();
    private final RandomGenerator noise = Seeds.random(1, "noise");

    @Override
    public String name() {
        return "bench";
    }

    @Override
    public void run(Feed feed) throws InterruptedException {
        boolean wanted = true;
        for (long slot = 0; wanted; slot += radar.slots()) {
            long first = slot;
            wanted = feed.acquire((double) first, strategy -> Input.of("slot " + first, capture(first, strategy)));
        }
    }

    private Observation capture(long slot, Configured<ThresholdStrategy> strategy) {
        ComplexMatrix signal =
                scene.after((double) slot).receive(noise).readings().toMatrix(radar.samples());
        Thresholds thresholds = Thresholding.of(strategy, ThresholdHardware.ofBits(12))
                .ahead(radar, SignalRange.of(signal), OptionalDouble.empty(), slot);
        ComplexMatrix signs = Quantizer.signs(signal, thresholds.toMatrix(radar.samples()));
        return Observation.of(radar, Readings.ofSigns(radar, signs.entries()), thresholds);
    }
}
