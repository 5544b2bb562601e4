package org.onebitradar.engine.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Spelling;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Sensor;

/** Routes a run's settings to the services that declare them. */
final class Binder implements Selection {
    /** The estimator that a solver, or a solver's setting, implies. */
    private static final String CONVEX_ESTIMATOR = "anm";

    private static final int MAX_DEPTH = 8;

    private final Catalogue catalogue;
    private final Map<String, String> values = new TreeMap<>();
    private final Set<String> declared = new TreeSet<>();
    private final Set<String> bound = new LinkedHashSet<>();

    Binder(Catalogue catalogue, Map<String, String> values) {
        this.catalogue = catalogue;
        values.forEach((key, value) -> this.values.put(key.strip().toLowerCase(Locale.ROOT), value.strip()));
    }

    @Override
    public <S extends Service> Binding<S> bind(Class<S> type, String name) {
        return bind(Kind.of(type), type, name);
    }

    @Override
    public Binding<TargetEstimator> estimator(Class<? extends Sensor> sensor, String name) {
        return bind(Kind.estimating(sensor), TargetEstimator.class, name);
    }

    private <S extends Service> Binding<S> bind(Kind kind, Class<S> type, String name) {
        List<Provenance> provenance = new ArrayList<>();
        return new Binding<>(configure(kind, type, name.isEmpty() ? implied(kind) : name, provenance, 0), provenance);
    }

    @Override
    public void requireAllUsed() {
        for (String key : unused()) {
            List<String> offered = declared.stream()
                    .filter(known -> known.contains(".") == key.contains("."))
                    .toList();
            throw Spelling.unknown("setting", key, offered).in(bound.isEmpty() ? "--set" : String.join(", ", bound));
        }
    }

    private List<String> unused() {
        return values.keySet().stream().filter(key -> !declared.contains(key)).toList();
    }

    private String implied(Kind kind) {
        String usual = catalogue.defaultName(kind);
        boolean open =
                kind == Kind.ESTIMATOR && catalogue.names(kind).contains(CONVEX_ESTIMATOR) && !unused().isEmpty();
        return open && unusedWith(usual) > 0 && unusedWith(CONVEX_ESTIMATOR) < unusedWith(usual)
                ? CONVEX_ESTIMATOR
                : usual;
    }

    private int unusedWith(String estimator) {
        Binder trial = new Binder(catalogue, values);
        trial.declared.addAll(declared);
        trial.estimator(CodedRadar.class, estimator);
        return trial.unused().size();
    }

    private <S extends Service> Configured<S> configure(
            Kind kind, Class<S> type, String name, List<Provenance> provenance, int depth) {
        Provider provider = catalogue.find(kind, name);
        if (depth > MAX_DEPTH) {
            throw new InputException(provider.label() + " is set to use itself");
        }
        try {
            Settings.of(provider.settings(), catalogue.configuration(provider.pid()));
        } catch (InputException e) {
            throw e.in("configuration " + provider.pid());
        }
        bound.add(provider.kind().noun + " '" + provider.name() + "'");
        Map<String, String> texts = new HashMap<>();
        for (Setting<?> setting : provider.settings()) {
            String qualified = provider.name().toLowerCase(Locale.ROOT) + "." + setting.key();
            declared.addAll(List.of(setting.key(), qualified));
            texts.put(
                    setting.key(),
                    values.getOrDefault(
                            qualified, values.getOrDefault(setting.key(), catalogue.defaultOf(provider, setting))));
        }
        Settings settings = Settings.of(provider.settings(), texts);
        int place = provenance.size();
        for (Setting<?> setting : provider.settings()) {
            if (setting.serviceType().isPresent()) {
                Class<? extends Service> used = setting.serviceType().get();
                settings = settings.with(
                        setting,
                        configure(
                                kind.using(used).orElseGet(() -> Kind.of(used)),
                                used,
                                texts.getOrDefault(setting.key(), ""),
                                provenance,
                                depth + 1));
            }
        }
        provenance.add(
                place,
                new Provenance(
                        provider.kind().word,
                        provider.name(),
                        provider.bundle(),
                        provider.version(),
                        settings.texts(),
                        provider.hash()));
        return new Configured<>(type.cast(Guard.around(provider)), settings);
    }
}
