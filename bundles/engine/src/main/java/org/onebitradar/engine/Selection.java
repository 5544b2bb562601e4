package org.onebitradar.engine;

import org.onebitradar.api.Service;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Sensor;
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

    /** The same among the estimators for one kind of sensor. {@link #bind} gives those for a coded radar. */
    Binding<TargetEstimator> estimator(Class<? extends Sensor> sensor, String name);

    /** Refuses a setting that none of the bound services declares. */
    void requireAllUsed();
}
