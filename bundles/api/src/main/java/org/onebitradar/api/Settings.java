package org.onebitradar.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.onebitradar.model.InputException;

/** Checked, immutable values for a list of declared settings. */
public final class Settings {
    private final Map<String, String> texts;
    private final Map<String, Configured<?>> services;

    private Settings(Map<String, String> texts, Map<String, Configured<?>> services) {
        this.texts = Collections.unmodifiableMap(texts);
        this.services = Collections.unmodifiableMap(services);
    }

    /**
     * The declared defaults, except for the given keys.
     *
     * @throws InputException if a key is not declared, or a value is out of range
     */
    public static Settings of(List<Setting<?>> declared, Map<String, String> values) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Setting<?> setting : declared) {
            String text =
                    values.getOrDefault(setting.key(), setting.defaultText()).strip();
            if (setting.type() != Setting.Type.SERVICE) {
                setting.parse(text);
            }
            texts.put(setting.key(), text);
        }
        for (String key : values.keySet()) {
            if (!texts.containsKey(key)) {
                throw Spelling.unknown("setting", key, texts.keySet());
            }
        }
        return new Settings(texts, new LinkedHashMap<>());
    }

    /** The same values, with a service bound to a setting made by {@link Setting#service}. */
    public Settings with(Setting<?> setting, Configured<?> service) {
        if (!setting.serviceType()
                .map(kind -> kind.isInstance(service.service()))
                .orElse(false)) {
            throw new IllegalArgumentException(
                    "'" + service.service().name() + "' does not fit the setting '" + setting.key() + "'");
        }
        Map<String, String> newTexts = new LinkedHashMap<>(texts);
        Map<String, Configured<?>> newServices = new LinkedHashMap<>(services);
        newTexts.put(setting.key(), service.service().name());
        newServices.put(setting.key(), service);
        return new Settings(newTexts, newServices);
    }

    @SuppressWarnings("unchecked") // with() checked the service against the setting's interface
    public <T> T get(Setting<T> setting) {
        String text = texts.get(setting.key());
        if (text == null) {
            throw new IllegalArgumentException(
                    "the setting '" + setting.key() + "' is missing from the service's settings()");
        }
        if (setting.type() != Setting.Type.SERVICE) {
            return setting.parse(text);
        }
        return (T) Objects.requireNonNull(
                services.get(setting.key()), () -> "no service is bound to '" + setting.key() + "'");
    }

    /** Every value as text, in the order of declaration. */
    public Map<String, String> texts() {
        return texts;
    }
}
