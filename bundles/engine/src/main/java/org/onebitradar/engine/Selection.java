package org.onebitradar.engine;

import org.onebitradar.api.Service;
import org.onebitradar.model.InputException;
import org.osgi.annotation.versioning.ProviderType;

/** The choice of services for one run, from those installed when it began. It is for one thread. */
@ProviderType
public interface Selection {
    /**
     * The service of that name, or the default for "", with its settings and the services that those name.
     *
     * @throws InputException if there is none, or a value is out of range
     */
    <S extends Service> Binding<S> bind(Class<S> kind, String name);

    /** Refuses a setting that none of the bound services declares. */
    void requireAllUsed();
}
