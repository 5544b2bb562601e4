package org.onebitradar.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Target;
import org.onebitradar.model.Waveforms;

class TangleTest {
    @ParameterizedTest
    @CsvSource({"24,false", "18,true"})
    void aCrowdedLineIsSearchedAgainOnlyWhereThereAreAliases(int pulses, boolean again) {
        SplittableRandom random = new SplittableRandom(1);
        Radar radar =
                new Radar(Waveforms.qpsk(2, 8, random), Schedule.full(2, 2, 24).thinned(2, 2, pulses, random));
        RadarModel model = new RadarModel(radar);
        List<Target> targets = IntStream.range(0, 6)
                .mapToObj(k -> new Target(0.1, 0.15 * k - 0.4, new Complex(1, 0)))
                .toList();
        Likelihood likelihood = new Likelihood(model, Observations.ofSamples(radar.echo(targets)));
        Fit fit = likelihood.evaluate(
                targets.stream().map(target -> model.atom(target, 0.01)).toList(), 100);
        SearchRule rule = SearchRule.everywhere(model, SearchRule.FALSE_ALARM, SearchRule.CAP, OptionalInt.empty());
        AtomicBoolean searched = new AtomicBoolean();
        // The second search shows no progress, but it asks whether to stop.
        Progress watch = new Progress() {
            @Override
            public void show(double fraction) {}

            @Override
            public boolean cancelled() {
                searched.set(true);
                return false;
            }
        };

        assertEquals(fit, Tangle.undo(likelihood, fit, rule, watch));
        assertEquals(again, searched.get());
    }
}
