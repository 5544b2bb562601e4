package org.onebitradar.engine.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Service;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.engine.shared.Kind;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Filter;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Follows the services of one kind in the OSGi registry. It lets go of each as it leaves, so that its class loader can.
 */
final class Registry extends ServiceTracker<Object, Registry.Entry> {
    /** A usable service, or the reason why it is not. */
    record Entry(Optional<Provider> provider, Optional<String> problem, long installed, long bundleId) {}

    private final Kind kind;
    private final ServiceComponentRuntime components;

    Registry(BundleContext context, Kind kind, ServiceComponentRuntime components) {
        super(context, filter(context, kind), null);
        this.kind = kind;
        this.components = components;
    }

    private static Filter filter(BundleContext context, Kind kind) {
        try {
            return context.createFilter(kind.types().stream()
                    .map(type -> "(objectClass=" + type.getName() + ")")
                    .collect(Collectors.joining("", "(|", ")")));
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public @Nullable Entry addingService(ServiceReference<Object> reference) {
        Bundle bundle = reference.getBundle();
        if (bundle == null) {
            return null;
        }
        String name = String.valueOf(bundle.getSymbolicName());
        String reason;
        try {
            Object service = context.getService(reference);
            if (service != null && !kind.includes(service)) {
                return new Entry(Optional.empty(), Optional.empty(), 0, 0);
            }
            if (service != null) {
                Provider provider = Provider.of(
                        kind,
                        (Service) service,
                        name,
                        bundle.getVersion().toString(),
                        Build.isOurs(name)
                                ? ""
                                : Builds.hashed(bundle.adapt(BundleWiring.class))
                                        .hash(),
                        () -> reference.getBundle() != null);
                return new Entry(
                        Optional.of(provider), Optional.empty(), bundle.getLastModified(), bundle.getBundleId());
            }
            reason = "it could not be created" + failure(bundle);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            reason = e.toString();
        }
        // An estimator that cannot say which sensors it takes is named once, under the first kind that it may have.
        boolean own = Stream.of((String[]) reference.getProperty(Constants.OBJECTCLASS))
                .anyMatch(type -> kind.types().stream()
                        .anyMatch(known -> known.getName().equals(type) && Kind.of(known) == kind));
        return new Entry(
                Optional.empty(),
                Optional.of("The " + kind.noun + " in " + name + " " + bundle.getVersion() + " cannot be used: "
                                + reason)
                        .filter(line -> own),
                0,
                0);
    }

    /** The highest ranking wins. Among equals OSGi would keep the oldest, but a replacement should take over. */
    List<Entry> preferredFirst() {
        Comparator<Map.Entry<ServiceReference<Object>, Entry>> byRanking = Comparator.comparingInt(tracked ->
                tracked.getKey().getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0);
        return getTracked().entrySet().stream()
                .sorted(byRanking
                        .thenComparingLong(tracked -> tracked.getValue().installed())
                        .thenComparingLong(tracked -> tracked.getValue().bundleId())
                        .thenComparingLong(tracked ->
                                tracked.getKey().getProperty(Constants.SERVICE_ID) instanceof Long id ? id : 0)
                        .reversed())
                .map(Map.Entry::getValue)
                .toList();
    }

    // Declarative Services keeps a stack trace, whose last cause is the plug-in's own.
    private String failure(Bundle bundle) {
        return components.getComponentDescriptionDTOs(bundle).stream()
                .flatMap(description -> components.getComponentConfigurationDTOs(description).stream())
                .filter(component -> component.failure != null)
                .flatMap(component -> component.failure.lines())
                .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                .reduce((first, second) -> second)
                .map(line -> ": " + line.replace("Caused by: ", ""))
                .orElse("");
    }
}
