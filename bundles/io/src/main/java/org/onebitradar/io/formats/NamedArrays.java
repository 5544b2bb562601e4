package org.onebitradar.io.formats;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onebitradar.model.InputException;

/**
 * The arrays of one file. A struct's fields are named {@code struct.field}, and also found by the field's name alone.
 */
public final class NamedArrays {
    /** The name of the only array of a file that has no names. */
    public static final String ONLY = "array";

    private static final int NEVER = 5;

    private final Map<String, NdArray> arrays = new LinkedHashMap<>();
    private final Map<String, String> unusable = new LinkedHashMap<>();

    private final Set<String> sparse = new HashSet<>();
    private final Set<String> unreadable = new LinkedHashSet<>();

    private final boolean keepsRanks;

    NamedArrays() {
        this(false);
    }

    NamedArrays(boolean keepsRanks) {
        this.keepsRanks = keepsRanks;
    }

    /** Whether last axes of length 1 are kept, as NumPy does and MATLAB does not. */
    public boolean keepsRanks() {
        return keepsRanks;
    }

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

    /** Numbers that could not be read. They may be the very ones that are wanted, so no others are picked in their place. */
    void putUnreadable(String name, String reason) {
        putUnusable(name, reason);
        unreadable.add(name);
    }

    void putSparse(String name, NdArray array) {
        put(name, array);
        sparse.add(name);
    }

    /** Of the numeric arrays, in the file's order. */
    public List<String> names() {
        return List.copyOf(arrays.keySet());
    }

    public Optional<NdArray> find(String name) {
        List<String> matches = arrays.containsKey(name) || unusable.containsKey(name)
                ? List.of(name)
                : Stream.concat(arrays.keySet().stream(), unusable.keySet().stream())
                        .filter(full -> isNamed(full, name))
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

    public boolean has(String name) {
        return Stream.concat(arrays.keySet().stream(), unusable.keySet().stream())
                .anyMatch(full -> isNamed(full, name));
    }

    /** Whether they state an FMCW radar. A capture may hold arrays of any other name, and is told by its waveforms. */
    public boolean isFrame() {
        return has("slope_hz_per_s") && !has("waveforms");
    }

    /** Whether an array of the file is found by a name. */
    public static boolean isNamed(String full, String name) {
        return full.equals(name) || full.endsWith("." + name) || isSpelling(full, name);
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

    /** The array that {@link #pickName} names. */
    public NdArray pick(Optional<String> name) {
        return require(pickName(name));
    }

    /** The given name, or else that of the only full matrix, or else of the only sparse one, vector or mask, in that order. */
    public String pickName(Optional<String> name) {
        if (name.isPresent()) {
            return name.get();
        }
        for (int rank = 0; rank < NEVER; rank++) {
            int wanted = rank;
            List<String> names = Stream.concat(
                            arrays.entrySet().stream()
                                    .filter(entry -> rank(entry.getKey(), entry.getValue()) == wanted)
                                    .map(Map.Entry::getKey),
                            unreadable.stream())
                    .toList();
            if (names.size() > 1) {
                throw new InputException("there are several arrays (" + String.join(", ", names) + "); "
                        + (names.contains("arr_0") ? "name them, as in np.savez(f, signs=signs, ...), or " : "")
                        + "pick one with --variable");
            }
            if (names.size() == 1) {
                return names.get(0);
            }
        }
        throw new InputException("there is no numeric matrix in the file"
                + unusable.entrySet().stream()
                        .findFirst()
                        .map(entry -> " (" + entry.getKey() + " " + entry.getValue() + ")")
                        .orElse(""));
    }

    private int rank(String name, NdArray array) {
        long axes = Arrays.stream(array.shape()).filter(length -> length > 1).count();
        return axes == 0
                ? NEVER
                : array.isLogical() ? (axes > 1 ? 3 : 4) : axes == 1 ? 2 : sparse.contains(name) ? 1 : 0;
    }
}
