package org.onebitradar.api;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** What every extension says of itself. Implementations are stateless and thread-safe: one instance serves all runs. */
@ConsumerType
public interface Service {
    /** What users type to choose it: letters, digits, hyphens and underscores. */
    String name();

    /** One sentence for lists and dialogs. */
    default String summary() {
        return "";
    }

    /** The one declaration of its settings. Help, checks, dialogs and Metatype all come from it. */
    default List<Setting<?>> settings() {
        return List.of();
    }
}
