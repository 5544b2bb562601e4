package org.onebitradar.engine;

import java.util.List;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;

/**
 * A service ready to run. It stays the same whatever is installed or removed later. Its failures, and answers of the wrong
 * shape, come as a {@link ServiceException} that names it.
 *
 * @param provenance the service first, then those that it uses
 */
public record Binding<S extends Service>(Configured<S> configured, List<Provenance> provenance) {
    public Binding {
        provenance = List.copyOf(provenance);
    }

    public String name() {
        return provenance.get(0).name();
    }
}
