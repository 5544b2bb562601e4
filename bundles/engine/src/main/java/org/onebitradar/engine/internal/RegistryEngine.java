package org.onebitradar.engine.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.engine.shared.Origins;
import org.onebitradar.model.Sensor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** The engine, on the OSGi service registry and Configuration Admin. */
// Under its API type alone: a host that cannot see every type of a service does not get the service.
@Component(immediate = true, service = Engine.class)
public final class RegistryEngine implements Engine, Origins {
    private final List<Registry> registries;
    private final ConfigurationAdmin configurations;
    private final Builds builds = new Builds();

    @Activate
    public RegistryEngine(
            BundleContext context,
            @Reference ServiceComponentRuntime components,
            @Reference ConfigurationAdmin configurations) {
        this.configurations = configurations;
        registries = Arrays.stream(Kind.values())
                .map(kind -> new Registry(context, kind, components))
                .toList();
        registries.forEach(Registry::open);
    }

    @Deactivate
    public void close() {
        registries.forEach(Registry::close);
    }

    @Override
    public List<Installed> installed(Class<? extends Service> kind) {
        return catalogue().installed(Kind.of(kind));
    }

    @Override
    public String defaultName(Class<? extends Service> kind) {
        return catalogue().defaultName(Kind.of(kind));
    }

    @Override
    public List<Installed> estimators(Class<? extends Sensor> sensor) {
        return catalogue().installed(Kind.estimating(sensor));
    }

    @Override
    public String defaultEstimator(Class<? extends Sensor> sensor) {
        return catalogue().defaultName(Kind.estimating(sensor));
    }

    @Override
    public List<String> problems() {
        return catalogue().problems();
    }

    @Override
    public Selection select(Map<String, String> settings) {
        return new Binder(catalogue(), settings);
    }

    @Override
    public List<Build> of(Object code) {
        return builds.behind(code instanceof Guard guard ? guard.implementation() : code.getClass());
    }

    private Catalogue catalogue() {
        List<Registry.Entry> entries = registries.stream()
                .flatMap(registry -> registry.preferredFirst().stream())
                .toList();
        List<Provider> providers =
                entries.stream().flatMap(entry -> entry.provider().stream()).toList();
        Defaults defaults = Defaults.of(configured(), providers);
        return new Catalogue(
                providers,
                defaults.values(),
                Stream.concat(entries.stream().flatMap(entry -> entry.problem().stream()), defaults.problems().stream())
                        .toList());
    }

    // Read for each run, not pushed: a change then holds from the moment that update() returns.
    private Map<String, Map<String, String>> configured() {
        Map<String, Map<String, String>> all = new HashMap<>();
        try {
            for (Configuration configuration : Objects.requireNonNullElse(
                    configurations.listConfigurations("(service.pid=org.onebitradar.*)"), new Configuration[0])) {
                read(configuration, all);
            }
        } catch (IOException | InvalidSyntaxException e) {
            throw new ServiceException("Configuration Admin cannot be read: " + e.getMessage(), e);
        }
        return all;
    }

    private static void read(Configuration configuration, Map<String, Map<String, String>> all) {
        try {
            Dictionary<String, Object> properties = configuration.getProperties();
            if (properties != null) {
                all.put(
                        configuration.getPid(),
                        Collections.list(properties.keys()).stream()
                                .collect(Collectors.toMap(key -> key, key -> String.valueOf(properties.get(key)))));
            }
        } catch (IllegalStateException deletedMeanwhile) {
            // It no longer applies.
        }
    }
}
