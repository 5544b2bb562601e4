package released;

import java.util.*;
import org.onebitradar.api.*;
import org.onebitradar.model.*;
import org.onebitradar.stream.*;

/** Two captures of one target at the delay 5.5, and then a frame of one point at 3 m. */
public class Bench implements Source {
    public String name() {
        return "bench";
    }

    public void run(Feed feed) throws InterruptedException {
        Radar radar = new Radar(Waveforms.qpsk(2, 32, Seeds.random(1, "codes")), Schedule.full(2, 3, 8))
                .with(new Window(32, 48, false, OptionalDouble.empty()));
        Scene scene = Scene.atSnr(radar, Delayed.of(List.of(new Target(0.125, 0.2, new Complex(1, 0))), List.of(5.5)), 15);
        for (int n = 0; n < 2; n++) {
            long slot = 8L * n;
            List<Target> now = Target.after(scene.targets(), slot);
            ComplexMatrix signal = new Scene(radar, now, scene.noiseSigma()).illumination().receive(Seeds.random(n, "noise"));
            feed.acquire(slot, strategy -> {
                ComplexMatrix thresholds =
                        OneBitReceiver.thresholdsAhead(radar, SignalRange.of(signal), OptionalDouble.empty(), strategy, slot);
                Capture capture = new Capture.OneBit(radar, Quantizer.signs(signal, thresholds), thresholds, OptionalDouble.empty());
                return new Input.OfCapture("slot " + slot, new Recording(capture, Optional.of(now)), List.of("From the bench."));
            });
        }
        FrameShape shape = new FrameShape(Chirp.from(77e9, 32, 60e12, 2.5e6, 92e-6), 16, 2, ArrayGeometry.line(2, 3));
        List<Point> truth = List.of(new Point(3, 1, 20, 0, new Complex(1, 0)));
        feed.give(new Input.OfFrame("frame", new FrameScene(shape, truth, 0.3).receive(Seeds.random(1, "noise")), Optional.of(truth)));
    }
}
