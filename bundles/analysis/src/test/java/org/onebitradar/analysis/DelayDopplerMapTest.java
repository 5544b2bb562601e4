package org.onebitradar.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Target;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;

class DelayDopplerMapTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 13.5, 31.9})
    void aUnitTargetPeaksAtItsOwnDelayUpToAWholePeriod(double delay) {
        Radar radar = new Radar(Waveforms.qpsk(2, 32, new SplittableRandom(1)), Schedule.full(2, 3, 8))
                .with(new Window(32, 32, true, OptionalDouble.empty()));
        List<Target> targets = Delayed.of(List.of(new Target(0, 0, new Complex(1, 0))), List.of(delay));
        DelayDopplerMap map =
                DelayDopplerMap.of(new Capture.HighBit(radar, radar.echo(targets), OptionalDouble.empty()));
        assertEquals(0, map.levelDb((int) Math.round(delay / map.delay(1)), map.rows() / 2), 1.5);
    }
}
