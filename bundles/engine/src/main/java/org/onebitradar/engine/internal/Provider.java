package org.onebitradar.engine.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.shared.Declarations;
import org.onebitradar.engine.shared.Kind;

/**
 * A registered service, with its declaration as read once.
 *
 * @param present whether it is still registered
 */
record Provider(
        Kind kind,
        Service service,
        String name,
        String summary,
        List<Setting<?>> settings,
        String bundle,
        String version,
        String hash,
        BooleanSupplier present) {
    /** Asks the service about itself, and refuses answers that would break commands or dialogs. */
    static Provider of(
            Kind kind, Service service, String bundle, String version, String hash, BooleanSupplier present) {
        String name = service.name();

        List<Setting<?>> settings = List.copyOf(service.settings());
        Declarations.check(name, settings);
        return new Provider(
                kind,
                service,
                name,
                Objects.requireNonNullElse(service.summary(), ""),
                settings,
                bundle,
                version,
                hash,
                present);
    }

    /** The identity of its configuration. */
    String pid() {
        return kind.pid(name);
    }

    /** How messages name it. */
    String label() {
        return kind.noun + " '" + name + "' (" + bundle + " " + version + ")";
    }
}
