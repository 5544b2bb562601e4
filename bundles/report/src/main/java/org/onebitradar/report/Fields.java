package org.onebitradar.report;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Values by key, in the order given: one JSON object, or one row of a table. */
public final class Fields extends AbstractMap<String, Object> {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Adds a value, and returns this. */
    public Fields with(String key, Object value) {
        values.put(key, value);
        return this;
    }

    public Fields with(Map<String, ?> more) {
        values.putAll(more);
        return this;
    }

    /** The number under a key; NaN if there is none. */
    public double number(String key) {
        return values.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return Collections.unmodifiableMap(values).entrySet();
    }

    /** The keys of all rows, in order of first appearance. */
    public static List<String> keys(List<Fields> rows) {
        return rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    }
}
