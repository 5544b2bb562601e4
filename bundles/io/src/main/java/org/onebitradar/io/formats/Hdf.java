package org.onebitradar.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.InputException;

/** MATLAB's v7.3 format, which is HDF5 with the axes reversed. Octave's {@code save -hdf5} is read too. */
final class Hdf {
    private final NamedArrays arrays = new NamedArrays();
    private String reading = "the first variable";
    private long bytes;

    private Hdf() {}

    static NamedArrays read(Path file) {
        Hdf hdf = new Hdf();
        try (HdfFile root = new HdfFile(file)) {
            hdf.addChildren(root, "");
        } catch (InputException e) {
            throw e.in(hdf.reading);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            // The library trusts the sizes and the nesting in a file, so damage shows in any of these ways.
            throw new InputException("the v7.3 .mat is damaged or cut off, at or after " + hdf.reading, e);
        }
        return hdf.arrays;
    }

    private void addChildren(Group group, String prefix) {
        // A link may lead to another file, and names with # are MATLAB's own.
        for (Node child : group.getChildren().values().stream()
                .filter(node -> !node.isLink() && !node.getName().startsWith("#"))
                .toList()) {
            reading = prefix + child.getName();
            Node node = child instanceof Group octave && child.getAttribute("OCTAVE_NEW_FORMAT") != null
                    ? octave.getChild("value")
                    : child;
            String type = node.getAttribute("MATLAB_class") == null
                    ? ""
                    : String.valueOf(node.getAttribute("MATLAB_class").getData());
            if (node.isLink()) {
                arrays.putUnusable(reading, "is a link, which is not followed");
            } else if (node instanceof Dataset dataset && type.matches("|double|single|logical|u?int\\d+")) {
                add(dataset, type);
            } else if (node instanceof Group struct && prefix.isEmpty() && type.matches("|struct")) {
                addChildren(struct, reading + ".");
            } else {
                arrays.putUnusable(reading, "is sparse, or of class " + type + ", not a full numeric array");
            }
        }
    }

    private void add(Dataset dataset, String type) {
        if (dataset.getAttribute("MATLAB_empty") != null
                || dataset.getAttribute("OCTAVE_EMPTY_MATRIX") != null
                || dataset.isEmpty()) {
            arrays.put(reading, NdArray.real(i -> 0, 0, 0));
            return;
        }
        int[] stored = dataset.getDimensions();
        long entries = Limits.entries(
                Arrays.stream(stored).mapToLong(Integer::toUnsignedLong).toArray());
        Limits.requireArray(entries, 0);
        bytes += entries * dataset.getDataType().getSize();
        Limits.requireArray(entries, bytes);
        Object data = dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
        Optional<IntToDoubleFunction> re = numbers(data instanceof Map<?, ?> parts ? parts.get("real") : data, entries);
        Optional<IntToDoubleFunction> im = numbers(data instanceof Map<?, ?> parts ? parts.get("imag") : null, entries);
        if (re.isEmpty()) {
            arrays.putUnusable(reading, "is not a numeric array");
        } else {
            int[] shape = IntStream.range(0, stored.length)
                    .map(axis -> stored[stored.length - 1 - axis])
                    .toArray();
            arrays.put(reading, new NdArray(shape, true, re.get(), im.orElse(null), type.equals("logical")));
        }
    }

    private static Optional<IntToDoubleFunction> numbers(@Nullable Object data, long entries) {
        if (data instanceof Number number) {
            return Optional.of(i -> number.doubleValue());
        }
        if (data == null || !data.getClass().isArray() || Array.getLength(data) != entries) {
            return Optional.empty();
        }
        if (data instanceof Number[] boxed) {
            return Optional.of(i -> boxed[i].doubleValue());
        }
        return data instanceof Object[] || data instanceof boolean[]
                ? Optional.empty()
                : Optional.of(i -> Array.getDouble(data, i));
    }
}
