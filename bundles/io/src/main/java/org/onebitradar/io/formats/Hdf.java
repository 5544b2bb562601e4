package org.onebitradar.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.HdfTypeException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.InputException;

/** HDF5: plain, as h5py writes it, or with the axes reversed, as in MATLAB's v7.3 format and Octave's {@code save -hdf5}. */
final class Hdf {
    /** HDF5's classes of whole numbers, floats, compounds and enumerations. References and text are not among them. */
    private static final Set<Integer> NUMERIC = Set.of(0, 1, 6, 8);

    /** Hard links may form a loop. */
    private static final int MOST_NODES = 10_000;

    private static final int MOST_LEVELS = 16;

    private final NamedArrays arrays = new NamedArrays();
    private final boolean matlab;
    private String reading = "the first variable";
    private long bytes;
    private int nodes;

    private Hdf(boolean matlab) {
        this.matlab = matlab;
    }

    /** With {@code matlab}, the file has MATLAB's heading. */
    static NamedArrays read(Path file, boolean matlab) throws IOException {
        Hdf hdf = new Hdf(matlab);
        // Given a path, the library would map the file; see FileBytes.
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                HdfFile root = new HdfFile(channel, URI.create("input"))) {
            hdf.addChildren(root, "", 0);
        } catch (InputException e) {
            throw e.in(hdf.reading);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            // The library trusts the sizes and the nesting in a file, so damage shows in any of these ways.
            throw new InputException(
                    "the " + (matlab ? "v7.3 .mat" : "HDF5 file") + " is damaged or cut off, at or after "
                            + hdf.reading,
                    e);
        }
        return hdf.arrays;
    }

    private void addChildren(Group group, String prefix, int level) {
        for (Node child : group.getChildren().values()) {
            reading = prefix + child.getName();
            if (++nodes > MOST_NODES) {
                throw new InputException("too large: the limit is " + MOST_NODES + " arrays and groups");
            }
            if (child.isLink()) {
                arrays.putUnusable(reading, "is a link, which is not followed");
            } else if (!child.getName().startsWith("#")) {
                // Names with # are MATLAB's own.
                try {
                    add(reading, child, level);
                } catch (UnsupportedHdfException | HdfTypeException | HdfFilterException e) {
                    arrays.putUnreadable(
                            reading, "has a type or a compression that cannot be read; save it as plain numbers");
                }
            }
        }
    }

    private void add(String name, Node node, int level) {
        String type = attribute(node, "MATLAB_class");
        if (node instanceof Group octave && node.getAttribute("OCTAVE_NEW_FORMAT") != null) {
            addOctave(name, String.valueOf(dataset(octave, "type").getData()), octave, level);
        } else if (!type.matches("|struct|double|single|logical|u?int\\d+")) {
            arrays.putUnusable(name, "is of class " + type + ", not a numeric array");
        } else if (node instanceof Dataset dataset) {
            addFull(name, dataset, matlab || !type.isEmpty(), type.equals("logical"));
        } else if (node instanceof Group sparse && node.getAttribute("MATLAB_sparse") != null) {
            long columns = Limits.entries(dataset(sparse, "jc").getDimensionsAsLong()) - 1;
            addSparse(
                    name,
                    new long[] {Long.parseLong(attribute(node, "MATLAB_sparse")), columns},
                    sparse,
                    "ir",
                    "jc",
                    type.equals("logical"));
        } else if (node instanceof Group group && level < (matlab ? 1 : MOST_LEVELS)) {
            addChildren(group, name + ".", level + 1);
        } else {
            arrays.putUnusable(name, "is a struct inside a struct, not a numeric array");
        }
    }

    private void addOctave(String name, String type, Group variable, int level) {
        Node value = variable.getChild("value");
        if (value instanceof Dataset empty
                && value.getAttribute("OCTAVE_EMPTY_MATRIX") != null
                && type.endsWith("matrix")) {
            addFull(name, empty, true, false);
        } else if (value instanceof Group sparse && type.startsWith("sparse")) {
            long[] shape = Stream.of("nr", "nc")
                    .mapToLong(size -> (long) part(data(dataset(sparse, size)), "real")
                            .orElseThrow()
                            .get(0))
                    .toArray();
            addSparse(name, shape, sparse, "ridx", "cidx", type.contains("bool"));
        } else if (value instanceof Group struct && type.equals("scalar struct") && level == 0) {
            addChildren(struct, name + ".", 1);
        } else if (value instanceof Dataset range && type.endsWith("range")) {
            Object ends = data(range);
            double first = part(ends, "base").orElseThrow().get(0);
            double step = part(ends, "increment").orElseThrow().get(0);
            long count = value.getAttribute("OCTAVE_RANGE_NELEM") != null
                    ? Long.parseLong(attribute(value, "OCTAVE_RANGE_NELEM"))
                    : (long) Math.max(0, (part(ends, "limit").orElseThrow().get(0) - first) / step + 1 + 1e-9);
            arrays.put(name, NdArray.real(i -> first + i * step, Limits.shape(new long[] {1, count})));
        } else if (value instanceof Dataset full
                && type.matches("bool|.*(scalar|matrix)")
                && !type.matches(".*(diagonal|permutation).*")) {
            addFull(name, full, true, type.startsWith("bool"));
        } else {
            arrays.putUnusable(name, "is of type " + type + ", not a numeric array");
        }
    }

    private void addFull(String name, Dataset dataset, boolean reversed, boolean logical) {
        if (dataset.getAttribute("MATLAB_empty") != null || dataset.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
            arrays.put(name, NdArray.real(i -> 0, 0, 0));
            return;
        }
        if (!NUMERIC.contains(dataset.getDataType().getDataClass())) {
            arrays.putUnusable(name, "holds text or references, as a field of a struct array does, and no numbers");
            return;
        }
        Object data = data(dataset);
        Optional<Numbers> re = part(data, "real");
        long[] stored = dataset.getDimensionsAsLong();
        if (dataset.isEmpty()) {
            arrays.put(name, NdArray.real(i -> 0, 0, 0));
        } else if (re.isEmpty()) {
            arrays.putUnusable(name, "is not a numeric array");
        } else {
            long[] shape = IntStream.range(0, stored.length)
                    .mapToLong(axis -> stored[reversed ? stored.length - 1 - axis : axis])
                    .toArray();
            arrays.put(
                    name,
                    Numbers.array(
                            shape,
                            reversed,
                            re.get(),
                            part(data, "imag").orElse(null),
                            logical || data instanceof String[]));
        }
    }

    // A matrix of zeros has neither rows nor values.
    private void addSparse(String name, long[] shape, Group sparse, String rows, String starts, boolean logical) {
        Function<String, @Nullable Object> read =
                child -> sparse.getChild(child) == null ? null : data(dataset(sparse, child));
        Object values = read.apply("data");
        Sparse.put(
                arrays,
                name,
                shape,
                part(read.apply(rows), "real").orElse(Numbers.NONE),
                part(read.apply(starts), "real").orElse(Numbers.NONE),
                part(values, "real").orElse(Numbers.NONE),
                part(values, "imag").orElse(null),
                logical);
    }

    private static Dataset dataset(Group group, String name) {
        if (group.getChild(name) instanceof Dataset dataset) {
            return dataset;
        }
        throw new InputException("damaged: it has no '" + name + "'");
    }

    private static String attribute(Node node, String name) {
        Object value =
                node.getAttribute(name) == null ? "" : node.getAttribute(name).getData();
        return String.valueOf(value != null && value.getClass().isArray() ? Array.get(value, 0) : value);
    }

    private @Nullable Object data(Dataset dataset) {
        long entries = Limits.entries(dataset.getDimensionsAsLong());
        Limits.requireArray(entries, 0);
        bytes += entries * Integer.toUnsignedLong(dataset.getDataType().getSize());
        Limits.requireArray(entries, bytes);
        return dataset.isEmpty() || entries == 0
                ? null
                : dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
    }

    // A member of a compound, which may be named as r, re or real is. Plain numbers have only a real part.
    private static Optional<Numbers> part(@Nullable Object data, String name) {
        if (data instanceof Map<?, ?> members) {
            return members.keySet().stream()
                    .filter(key -> members.size() > 1
                            && name.startsWith(String.valueOf(key).toLowerCase(Locale.ROOT)))
                    .findFirst()
                    .flatMap(key -> part(members.get(key), "real"));
        }
        if (data == null || !name.equals("real")) {
            return Optional.empty();
        }
        if (data instanceof Number number) {
            return Optional.of(new Numbers(1, i -> number.doubleValue()));
        }
        if (data instanceof Number[] boxed) {
            return Optional.of(new Numbers(boxed.length, i -> boxed[i].doubleValue()));
        }
        // h5py stores booleans as an enumeration.
        if (data instanceof String[] words
                && Arrays.stream(words).allMatch(word -> "TRUE".equals(word) || "FALSE".equals(word))) {
            return Optional.of(new Numbers(words.length, i -> words[i].equals("TRUE") ? 1 : 0));
        }
        return !data.getClass().isArray() || data instanceof Object[] || data instanceof boolean[]
                ? Optional.empty()
                : Optional.of(new Numbers(Array.getLength(data), i -> Array.getDouble(data, i)));
    }
}
