package org.onebitradar.testing.streams;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.onebitradar.testing.scenes.Services;

/** An engine over the services on the class path, with no framework. */
public final class Wired implements Engine {
    /** Stands in for the estimator of that name. */
    public volatile Optional<Estimator> standIn = Optional.empty();

    @Override
    public List<Installed> installed(Class<? extends Service> kind) {
        return List.of();
    }

    @Override
    public String defaultName(Class<? extends Service> kind) {
        return kind == ThresholdStrategy.class ? "uniform" : kind == FrameEstimator.class ? "fft" : "ml";
    }

    @Override
    public List<Installed> estimators(Class<? extends Sensor> sensor) {
        return List.of();
    }

    @Override
    public String defaultEstimator(Class<? extends Sensor> sensor) {
        return defaultName(Kind.estimating(sensor).types().get(1));
    }

    @Override
    public List<String> problems() {
        return List.of();
    }

    @Override
    public Selection select(Map<String, String> settings) {
        return new Selection() {
            @Override
            public <S extends Service> Binding<S> bind(Class<S> kind, String name) {
                Configured<S> found = standIn.filter(kind::isInstance)
                        .map(own -> Services.of(kind.cast(own)))
                        .orElseGet(() -> Services.named(kind, name.isEmpty() ? defaultName(kind) : name));
                return new Binding<>(
                        found,
                        List.of(new Provenance(
                                Kind.of(kind).word, found.service().name(), "test", "1", Map.of())));
            }

            @Override
            public Binding<TargetEstimator> estimator(Class<? extends Sensor> sensor, String name) {
                Kind kind = Kind.estimating(sensor);
                Binding<?> bound = bind(kind.types().get(1), name);
                Service found = bound.configured().service();
                return new Binding<>(
                        new Configured<>(
                                found instanceof TargetEstimator current
                                        ? current
                                        : new TargetEstimator() {
                                            @Override
                                            public String name() {
                                                return found.name();
                                            }

                                            @Override
                                            public Findings estimate(
                                                    Observation observation,
                                                    OptionalInt targets,
                                                    Settings own,
                                                    Progress progress) {
                                                return LegacyServices.run(found, observation, targets, own, progress);
                                            }
                                        },
                                bound.configured().settings()),
                        bound.provenance());
            }

            @Override
            public void requireAllUsed() {}
        };
    }
}
