package org.onebitradar.metatype.internal;

import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.ObjectClassDefinition;

/** The description of one configuration. Every attribute has a default, so none is required. */
record Definition(String pid, String name, String description, List<Attribute> attributes)
        implements ObjectClassDefinition {
    @Override
    public String getName() {
        return name;
    }

    @Override
    public String getID() {
        return pid;
    }

    @Override
    public String getDescription() {
        return description;
    }

    @Override
    public AttributeDefinition[] getAttributeDefinitions(int filter) {
        return attributes.stream().filter(attribute -> filter != REQUIRED).toArray(AttributeDefinition[]::new);
    }

    @Override
    public @Nullable InputStream getIcon(int size) {
        return null;
    }
}
