package org.onebitradar.commands.internal;

import java.util.Optional;
import org.onebitradar.api.ServiceException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** Finds the services that only some hosts have, by their property {@code onebit.role}. */
final class Roles {
    private Roles() {}

    static <T> Optional<T> find(Class<T> type, String role) {
        Bundle own = FrameworkUtil.getBundle(Roles.class);
        if (own == null) {
            return Optional.empty();
        }
        BundleContext context = own.getBundleContext();
        try {
            return context.getServiceReferences(type, "(onebit.role=" + role + ")").stream()
                    .findFirst()
                    .map(context::getService);
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(role, e);
        }
    }

    /** A service that needs no role, as its type is its own. */
    static <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(FrameworkUtil.getBundle(Roles.class))
                .map(Bundle::getBundleContext)
                .flatMap(context ->
                        Optional.ofNullable(context.getServiceReference(type)).map(context::getService));
    }

    static <T> T require(Class<T> type, String role) {
        return find(type, role).orElseThrow(() -> new ServiceException("this host has no " + role + " service"));
    }
}
