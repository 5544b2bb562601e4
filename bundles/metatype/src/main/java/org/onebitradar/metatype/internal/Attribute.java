package org.onebitradar.metatype.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Setting;
import org.onebitradar.model.InputException;
import org.osgi.service.metatype.AttributeDefinition;

/**
 * A setting in Metatype's terms. Numbers that are not whole are text, since they may be {@code inf} or {@code auto}.
 */
record Attribute(Setting<?> setting, List<String> options) implements AttributeDefinition {
    @Override
    public String getName() {
        return setting.key();
    }

    @Override
    public String getID() {
        return setting.key();
    }

    @Override
    public String getDescription() {
        return setting.help() + " (" + setting.range() + ")";
    }

    @Override
    public int getCardinality() {
        return 0;
    }

    @Override
    public int getType() {
        return switch (setting.type()) {
            case INTEGER -> INTEGER;
            case FLAG -> BOOLEAN;
            default -> STRING;
        };
    }

    @Override
    public String @Nullable [] getOptionValues() {
        return options.isEmpty() ? null : options.toArray(String[]::new);
    }

    @Override
    public String @Nullable [] getOptionLabels() {
        return getOptionValues();
    }

    @Override
    public String validate(String value) {
        try {
            (options.isEmpty() ? setting : Setting.choice(setting.key(), options, "")).parse(value);
            return "";
        } catch (InputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    @Override
    public String[] getDefaultValue() {
        return new String[] {setting.defaultText()};
    }
}
