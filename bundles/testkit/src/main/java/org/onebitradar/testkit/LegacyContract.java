package org.onebitradar.testkit;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Sensor;

/** Today's contract, for an estimator of a released interface. */
final class LegacyContract extends TargetEstimatorContract {
    private final ServiceContract<?> released;
    private final Class<? extends Sensor> sensor;
    private final BiFunction<Scenario, Long, Optional<Observation>> own;

    /** {@code own} gives the observation of a scenario, where the released contract has its own way to one. */
    LegacyContract(
            ServiceContract<?> released,
            Class<? extends Sensor> sensor,
            BiFunction<Scenario, Long, Optional<Observation>> own) {
        this.released = released;
        this.sensor = sensor;
        this.own = own;
    }

    @Override
    protected TargetEstimator service() {
        return adapted(released.service());
    }

    TargetEstimator adapted(Service estimator) {
        return new TargetEstimator() {
            @Override
            public String name() {
                return estimator.name();
            }

            @Override
            public Set<Class<? extends Sensor>> sensors() {
                return Set.of(sensor);
            }

            @Override
            public Findings estimate(
                    Observation observation, OptionalInt targets, Settings settings, Progress progress) {
                return LegacyServices.run(estimator, observation, targets, settings, progress);
            }
        };
    }

    @Override
    protected Settings settings() {
        return released.settings();
    }

    @Override
    protected Observation observe(Scenario scenario, long seed) {
        return own.apply(scenario, seed).orElseGet(() -> super.observe(scenario, seed));
    }
}
