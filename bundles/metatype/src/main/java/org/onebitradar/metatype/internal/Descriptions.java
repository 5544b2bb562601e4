package org.onebitradar.metatype.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Kind;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.service.metatype.ObjectClassDefinition;
import org.osgi.util.tracker.ServiceTracker;

/** Offers a description for the configuration of the engine and of each service, as services come and go. */
@Component(service = {})
public final class Descriptions implements MetaTypeProvider {
    private final Engine engine;
    private final ServiceRegistration<MetaTypeProvider> registration;
    private final List<ServiceTracker<?, String>> trackers = new ArrayList<>();
    // A list, as a replacement has the identity of the service that it replaces.
    private final List<String> identities = new CopyOnWriteArrayList<>(List.of(Kind.ENGINE_PID));

    @Activate
    public Descriptions(BundleContext context, @Reference Engine engine) {
        this.engine = engine;
        registration = context.registerService(MetaTypeProvider.class, this, properties(identities));
        for (Kind kind : Kind.values()) {
            trackers.add(new ServiceTracker<Service, String>(context, kind.type.getName(), null) {
                @Override
                public @Nullable String addingService(ServiceReference<Service> reference) {
                    try {
                        String identity = kind.pid(context.getService(reference).name());
                        change(() -> identities.add(identity));
                        return identity;
                    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError broken) {
                        // The engine reports it.
                        return null;
                    }
                }

                @Override
                public void removedService(ServiceReference<Service> reference, String identity) {
                    change(() -> identities.remove(identity));
                    context.ungetService(reference);
                }
            });
        }
        trackers.forEach(ServiceTracker::open);
    }

    @Deactivate
    public void close() {
        trackers.forEach(ServiceTracker::close);
        registration.unregister();
    }

    private synchronized void change(Runnable edit) {
        edit.run();
        registration.setProperties(properties(identities));
    }

    private static Dictionary<String, Object> properties(List<String> identities) {
        return FrameworkUtil.asDictionary(
                Map.of(METATYPE_PID, identities.stream().distinct().toArray(String[]::new)));
    }

    @Override
    public ObjectClassDefinition getObjectClassDefinition(String pid, @Nullable String locale) {
        if (pid.equals(Kind.ENGINE_PID)) {
            return new Definition(
                    pid,
                    "OneBit Radar",
                    "The services that are used where none is named.",
                    Arrays.stream(Kind.values())
                            .map(kind -> attribute(Setting.service(
                                    kind.word, kind.type, kind.defaultName, "The default " + kind.noun + ".")))
                            .toList());
        }
        return Arrays.stream(Kind.values())
                .flatMap(kind -> kind.installed(engine).stream()
                        .filter(service -> kind.pid(service.name()).equals(pid))
                        .map(service -> new Definition(
                                pid,
                                "OneBit Radar " + kind.noun + " " + service.name(),
                                service.summary(),
                                service.settings().stream().map(this::attribute).toList())))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no service has the configuration " + pid));
    }

    @Override
    public String @Nullable [] getLocales() {
        return null;
    }

    private Attribute attribute(Setting<?> setting) {
        return new Attribute(
                setting,
                setting.serviceType()
                        .map(type -> engine.installed(type).stream()
                                .map(Installed::name)
                                .toList())
                        .orElse(setting.choices()));
    }
}
