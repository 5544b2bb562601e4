package org.onebitradar.examples.host;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Configured;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Target;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Source;

/** A source. It stands for hardware that loads all of a capture's thresholds before the first pulse. */
final class BenchRadar implements Source {
    private final Scene scene = Scene.standard(20, 1);
    private final RandomGenerator noise = Seeds.random(1, "noise");

    @Override
    public String name() {
        return "bench";
    }

    @Override
    public void run(Feed feed) throws InterruptedException {
        boolean wanted = true;
        for (long slot = 0; wanted; slot += scene.radar().schedule().slots()) {
            long first = slot;
            wanted = feed.acquire((double) first, strategy -> Input.of("slot " + first, capture(first, strategy)));
        }
    }

    private Capture capture(long slot, Configured<ThresholdStrategy> strategy) {
        Radar radar = scene.radar();
        ComplexMatrix signal = new Scene(radar, Target.after(scene.targets(), (double) slot), scene.noiseSigma())
                .illumination()
                .receive(noise);
        ComplexMatrix thresholds =
                OneBitReceiver.thresholdsAhead(radar, SignalRange.of(signal), OptionalDouble.empty(), strategy, slot);
        return new Capture.OneBit(radar, Quantizer.signs(signal, thresholds), thresholds, OptionalDouble.empty());
    }
}
