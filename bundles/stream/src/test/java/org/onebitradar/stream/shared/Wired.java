package org.onebitradar.stream.shared;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.Service;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.testing.scenes.Services;

/** An engine over the services on the class path, with no framework. */
final class Wired implements Engine {
    /** Stands in for the estimator of that name. */
    volatile Optional<Estimator> standIn = Optional.empty();

    @Override
    public List<Installed> installed(Class<? extends Service> kind) {
        return List.of();
    }

    @Override
    public String defaultName(Class<? extends Service> kind) {
        return kind == ThresholdStrategy.class ? "uniform" : kind == FrameEstimator.class ? "fft" : "ml";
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
            public void requireAllUsed() {}
        };
    }
}
