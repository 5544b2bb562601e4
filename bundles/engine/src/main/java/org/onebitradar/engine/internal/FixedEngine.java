package org.onebitradar.engine.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.onebitradar.api.Service;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.Sensor;

/** The engine of a process that has no framework: its services are given once, and nothing configures them. */
public final class FixedEngine implements Engine {
    private final Catalogue catalogue;

    /** A service, with the bundle that it was built in. */
    public record Entry(Service service, String bundle, String version) {}

    public FixedEngine(List<Entry> entries) {
        List<Provider> providers = new ArrayList<>();
        for (Entry entry : entries) {
            for (Kind kind : Kind.values()) {
                if (kind.includes(entry.service)) {
                    providers.add(Provider.of(kind, entry.service, entry.bundle, entry.version, "", () -> true));
                }
            }
        }
        catalogue = new Catalogue(List.copyOf(providers), Map.of(), List.of());
    }

    @Override
    public List<Installed> installed(Class<? extends Service> kind) {
        return catalogue.installed(Kind.of(kind));
    }

    @Override
    public String defaultName(Class<? extends Service> kind) {
        return catalogue.defaultName(Kind.of(kind));
    }

    @Override
    public List<Installed> estimators(Class<? extends Sensor> sensor) {
        return catalogue.installed(Kind.estimating(sensor));
    }

    @Override
    public String defaultEstimator(Class<? extends Sensor> sensor) {
        return catalogue.defaultName(Kind.estimating(sensor));
    }

    @Override
    public List<String> problems() {
        return catalogue.problems();
    }

    @Override
    public Selection select(Map<String, String> settings) {
        return new Binder(catalogue, settings);
    }
}
