package org.onebitradar.stream.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Flow;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Source;
import org.onebitradar.stream.Streams;
import org.onebitradar.stream.shared.Pipeline;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.util.tracker.ServiceTracker;

/** Connects the registered sources to the registered listeners. */
@Component(immediate = true, service = Streams.class)
public final class Whiteboard implements Streams {
    private static final String OPTION = "onebit.stream.";

    private final Engine engine;
    private final ServiceTracker<Listener, Listener> listeners;
    private final ServiceTracker<Runnable, Runnable> plugins;
    private final ServiceTracker<Source, Registered> sources;

    /** A source, with the streams that must end when it leaves. */
    private record Registered(Source source, Set<Flow> flows) {}

    @Activate
    public Whiteboard(BundleContext context, @Reference Engine engine) throws InvalidSyntaxException {
        this.engine = engine;
        listeners = new ServiceTracker<>(context, Listener.class, null);
        plugins = new ServiceTracker<>(
                context, context.createFilter("(&(objectClass=java.lang.Runnable)(onebit.role=plugins))"), null);
        sources = new ServiceTracker<>(context, Source.class, null) {
            @Override
            public @Nullable Registered addingService(ServiceReference<Source> reference) {
                Source source = context.getService(reference);
                return source == null ? null : arrived(source, reference);
            }

            @Override
            public void removedService(ServiceReference<Source> reference, Registered registered) {
                List.copyOf(registered.flows()).forEach(Flow::close);
                context.ungetService(reference);
            }
        };
        List.of(listeners, plugins, sources).forEach(ServiceTracker::open);
    }

    @Deactivate
    public void close() {
        List.of(sources, plugins, listeners).forEach(ServiceTracker::close);
    }

    // At a framework's start the services that it names may come later, so they are not checked here.
    private Registered arrived(Source source, ServiceReference<Source> reference) {
        Registered registered =
                new Registered(source, Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>())));
        if (Boolean.parseBoolean(String.valueOf(reference.getProperty(Source.START)))) {
            Map<String, String> options = Stream.of(reference.getPropertyKeys())
                    .filter(key -> key.startsWith(OPTION) && !key.equals(Source.START))
                    .collect(Collectors.toMap(
                            key -> key.substring(OPTION.length()), key -> String.valueOf(reference.getProperty(key))));
            try {
                registered.flows().add(pipeline(source, options, List.of()).start());
            } catch (InputException e) {
                listeners.getTracked().values().forEach(listener -> listener.failed(source.name(), e));
            }
        }
        return registered;
    }

    @Override
    public Source source(String name) {
        List<Source> all =
                sources.getTracked().values().stream().map(Registered::source).toList();
        return all.stream()
                .filter(source -> name.equals(source.name()))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "source",
                        name,
                        all.stream()
                                .map(source -> String.valueOf(source.name()))
                                .toList()));
    }

    @Override
    public Flow start(Source source, Map<String, String> options, Listener listener) {
        Pipeline pipeline = pipeline(source, options, List.of(listener)).checked();
        sources.getTracked().values().stream()
                .filter(registered -> registered.source().equals(source))
                .forEach(registered -> registered.flows().add(pipeline));
        return pipeline.start();
    }

    private Pipeline pipeline(Source source, Map<String, String> options, List<Listener> own) {
        return new Pipeline(
                engine,
                () -> plugins.getTracked().values().forEach(Runnable::run),
                source,
                options,
                () -> Stream.concat(own.stream(), listeners.getTracked().values().stream())
                        .toList());
    }
}
