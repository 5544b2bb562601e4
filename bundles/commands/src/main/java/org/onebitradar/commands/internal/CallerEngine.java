package org.onebitradar.commands.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Service;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Sensor;

/**
 * An engine with more services: the functions of the worker's caller.
 *
 * @param functions for each "KIND NAME", its "HASH VERSION"
 */
record CallerEngine(Engine engine, Map<String, String> functions, Caller caller) implements Engine {
    @Override
    public List<Installed> installed(Class<? extends Service> kind) {
        return engine.installed(kind);
    }

    @Override
    public String defaultName(Class<? extends Service> kind) {
        return engine.defaultName(kind);
    }

    @Override
    public List<Installed> estimators(Class<? extends Sensor> sensor) {
        return engine.estimators(sensor);
    }

    @Override
    public String defaultEstimator(Class<? extends Sensor> sensor) {
        return engine.defaultEstimator(sensor);
    }

    @Override
    public List<String> problems() {
        return engine.problems();
    }

    @Override
    public Selection select(Map<String, String> settings) {
        Selection installed = engine.select(settings);
        return new Selection() {
            @Override
            public <S extends Service> Binding<S> bind(Class<S> kind, String name) {
                return Optional.of(kind)
                        .filter(ThresholdStrategy.class::equals)
                        .flatMap(any -> own(Kind.THRESHOLDS, kind.cast(new CallerStrategy(name, caller))))
                        .orElseGet(() -> installed.bind(kind, name));
            }

            @Override
            public Binding<TargetEstimator> estimator(Class<? extends Sensor> sensor, String name) {
                Optional<Binding<TargetEstimator>> own = own(Kind.ESTIMATOR, new CallerEstimator(name, caller));
                if (own.isPresent() && sensor != CodedRadar.class) {
                    throw new InputException(
                            "estimator: a function takes captures of the coded radar, and not FMCW frames");
                }
                return own.orElseGet(() -> installed.estimator(sensor, name));
            }

            @Override
            public void requireAllUsed() {
                installed.requireAllUsed();
            }
        };
    }

    private <S extends Service> Optional<Binding<S>> own(Kind kind, S service) {
        String name = service.name();
        return Optional.ofNullable(functions.get(kind.word + " " + name))
                .map(code -> code.split(" ", 2))
                .map(code -> new Binding<>(
                        Configured.of(service, Map.of()),
                        List.of(new Provenance(kind.word, name, "python." + name, code[1], Map.of(), code[0]))));
    }
}
