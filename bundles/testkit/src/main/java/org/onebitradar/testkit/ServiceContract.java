package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Series;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Waveforms;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What holds for every kind of service.
 *
 * @param <S> the extension interface
 */
@ConsumerType
public abstract class ServiceContract<S extends Service> {
    ServiceContract() {}

    /** The service under test. */
    protected abstract S service();

    /** Its settings: the defaults, unless overridden. */
    protected Settings settings() {
        return Settings.of(service().settings(), Map.of());
    }

    /** One whole run on a small problem, giving a value that equals that of a like run. */
    abstract Object run(S service, long seed, Progress progress);

    @Test
    public void declaresItselfInWordsThatUsersCanType() {
        S service = service();
        assertTrue(service.name().matches("[A-Za-z0-9][\\w-]*"), "the name " + service.name());
        assertEquals(
                service.settings().size(),
                service.settings().stream().map(Setting::key).distinct().count(),
                "a key is declared twice");
        service.settings().forEach(setting -> assertFalse(setting.help().isBlank(), setting.key() + " has no help"));
    }

    @Test
    public void oneInstanceServesSeveralThreadsAndRepeatsItself() {
        S service = service();
        List<Object> alone = LongStream.range(0, 4)
                .mapToObj(seed -> run(service, seed, Progress.NONE))
                .toList();
        List<CompletableFuture<Object>> together = LongStream.range(0, 4)
                .mapToObj(seed -> CompletableFuture.supplyAsync(
                        () -> run(service, seed, Progress.NONE), task -> new Thread(task).start()))
                .toList();
        assertEquals(
                alone,
                together.stream().map(CompletableFuture::join).toList(),
                "the service keeps state, or draws from a generator of its own");
    }

    @Test
    public void stopsWhenCancelled() {
        Progress cancelled = new Progress() {
            @Override
            public void show(double fraction) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        S service = service();
        assertThrows(CancellationException.class, () -> run(service, 1, cancelled), "call progress.step now and then");
    }

    /** Two targets at 20 dB. No two sizes are alike, so that mixed-up axes show. */
    static Scenario scenario(long seed) {
        CodedRadar radar = CodedRadar.of(
                Waveforms.qpsk(2, 24, Seeds.random(seed, "waveforms")),
                Schedule.full(2, 4, 7).thinned(2, 3, 6, Seeds.random(seed, "schedule")));
        return Scenario.atSnr(
                radar,
                List.of(Scatterer.of(0.21, -0.3, new Complex(1, 0)), Scatterer.of(-0.17, 0.12, new Complex(0, 0.8))),
                20);
    }

    /** One bit against uniform thresholds, with the noise level unknown. */
    static Observation bits(Scenario scenario, long seed) {
        Readings exact = scenario.receive(Seeds.random(seed, "noise")).readings();
        SignalRange range = exact.range();
        RandomGenerator random = Seeds.random(seed, "thresholds");
        Series thresholds = ComplexMatrix.of(1, exact.size(), (row, i) -> range.draw(random))
                .entries();
        Sensor sensor = scenario.sensor();
        return Observation.of(
                sensor,
                Readings.ofSigns(
                        sensor,
                        Quantizer.signs(exact.toMatrix(exact.size()), thresholds.toMatrix(exact.size()))
                                .entries()),
                Thresholds.of(sensor.extent(), thresholds));
    }
}
