package org.onebitradar.io.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.onebitradar.model.InputException;

/**
 * The arrays of one file. A struct's fields are named {@code struct.field}, and also found by the field's name alone.
 */
public final class NamedArrays {
    /** The name of the only array of a file that has no names. */
    static final String ONLY = "array";

    private final Map<String, NdArray> arrays = new LinkedHashMap<>();
    private final Map<String, String> unusable = new LinkedHashMap<>();

    NamedArrays() {}

    static NamedArrays only(NdArray array) {
        NamedArrays arrays = new NamedArrays();
        arrays.put(ONLY, array);
        return arrays;
    }

    void put(String name, NdArray array) {
        arrays.put(name, array);
    }

    /** Other variables may sit beside ours. They are an error only when asked for. */
    void putUnusable(String name, String reason) {
        unusable.put(name, reason);
    }

    public Optional<NdArray> find(String name) {
        List<String> matches = arrays.containsKey(name) || unusable.containsKey(name)
                ? List.of(name)
                : Stream.concat(arrays.keySet().stream(), unusable.keySet().stream())
                        .filter(full -> full.endsWith("." + name) || isSpelling(full, name))
                        .toList();
        if (matches.size() > 1) {
            throw new InputException(
                    name + ": found several times (" + String.join(", ", matches) + "); save only one");
        }
        if (matches.size() == 1 && unusable.containsKey(matches.get(0))) {
            throw new InputException(name + ": " + unusable.get(matches.get(0)));
        }
        return matches.stream().findFirst().map(arrays::get);
    }

    // noiseSigma for noise_sigma. An optional array would otherwise be passed over in silence.
    private static boolean isSpelling(String full, String name) {
        return name.contains("_")
                && full.substring(full.lastIndexOf('.') + 1).replace("_", "").equalsIgnoreCase(name.replace("_", ""));
    }

    public NdArray require(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(name + ": missing; the file has "
                        + (arrays.isEmpty() ? "no numeric array" : String.join(", ", arrays.keySet()))));
    }

    /** The named array, or else the only one that is not a number or a vector, or else the only vector. */
    public NdArray pick(Optional<String> name) {
        if (name.isPresent()) {
            return require(name.get());
        }
        for (int leastAxes = 2; leastAxes > 0; leastAxes--) {
            int least = leastAxes;
            List<String> names = arrays.entrySet().stream()
                    .filter(entry -> Arrays.stream(entry.getValue().shape())
                                    .filter(length -> length > 1)
                                    .count()
                            >= least)
                    .map(Map.Entry::getKey)
                    .toList();
            if (names.size() > 1) {
                throw new InputException("there are several arrays (" + String.join(", ", names) + "); "
                        + (names.contains("arr_0") ? "name them, as in np.savez(f, signs=signs, ...), or " : "")
                        + "pick one with --variable");
            }
            if (names.size() == 1) {
                return require(names.get(0));
            }
        }
        throw new InputException("there is no numeric matrix in the file"
                + unusable.entrySet().stream()
                        .findFirst()
                        .map(entry -> " (" + entry.getKey() + " " + entry.getValue() + ")")
                        .orElse(""));
    }
}
