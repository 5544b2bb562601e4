package org.onebitradar.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.formats.UnsignedWords;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Readings;

/** Makes a snapshot matrix from a file's arrays. It has no known shape to check, so this says how it took the axes. */
final class SnapshotReader {
    private SnapshotReader() {}

    /** Elements x pulses, with zeros for the samples that are {@code missing}, which are counted pulse by pulse. */
    record Snapshots(ComplexMatrix matrix, BitSet missing) {
        Readings readings() {
            return Readings.ofSamples(ComplexMatrix.of(matrix.columns(), matrix.rows(), (q, n) -> matrix.get(n, q)))
                    .without(missing);
        }
    }

    /** NaN is a missing sample if the caller {@code takesGaps}, and is refused otherwise. */
    static Snapshots read(NamedArrays arrays, MatrixLayout layout, boolean takesGaps, Remarks remarks) {
        for (String name : List.of("tx_positions", "rx_positions", "tx_gains", "rx_gains")) {
            if (layout.variable.isEmpty() && arrays.find(name).isPresent()) {
                throw new InputException(
                        name
                                + ": only a capture takes it, and a snapshot matrix is a uniform line; to read the matrix alone, name it with --variable");
            }
        }
        String variable = arrays.pickName(layout.variable);
        NdArray stored = arrays.require(variable);
        String name = layout.variable.orElse("the snapshot matrix");
        int[] axes = IntStream.range(0, stored.rank())
                .filter(axis -> stored.rank() <= 2 || stored.length(axis) != 1)
                .toArray();
        if (axes.length > 2 || stored.size() < 2) {
            throw new InputException(name + ": expected virtual elements x pulses, found " + stored
                    + (axes.length > 2 ? "; for a raw cube use the fmcw command" : ""));
        }
        int second = axes.length > 1 ? axes[1] : stored.rank();
        NdArray array = layout.transposed ? stored.permuted(second, axes[0]) : stored.permuted(axes[0], second);
        int elements = array.length(0);
        int pulses = array.length(1);
        Limits.requireCells(elements, pulses);
        Memory.require("the matrix", 64.0 * elements * pulses);
        BitSet missing = new BitSet();
        IntStream.range(0, elements * pulses)
                .filter(i -> Double.isNaN(array.get(i).re())
                        || Double.isNaN(array.get(i).im()))
                .forEach(i -> missing.set(i % pulses * elements + i / pulses));
        if (!missing.isEmpty()) {
            int first = missing.nextSetBit(0);
            String gaps =
                    missing.cardinality() + " of the " + elements * pulses + " samples are NaN, the first at element "
                            + first % elements + " of pulse " + first / elements + " (counting from 0)";
            if (!takesGaps || missing.cardinality() == elements * pulses) {
                throw new InputException(
                        name + ": " + gaps + (takesGaps ? "" : "; only estimate can leave missing samples out"));
            }
            remarks.warn(gaps + ". They were taken as missing, and are left out of the fit.");
        }
        NdArray signed = UnsignedWords.decoded(array, remarks);
        ComplexMatrix matrix = CaptureFields.finite(
                name,
                NdArray.complex(
                        i -> missing.get(i % pulses * elements + i / pulses) ? Complex.ZERO : signed.get(i),
                        elements,
                        pulses),
                elements);
        remarks.note("Read " + (variable.equals(NamedArrays.ONLY) ? "the matrix" : variable)
                + (layout.transposed ? ", transposed," : "") + " as " + elements + " virtual elements x " + pulses
                + " pulses.");
        if (!layout.transposed && elements == 1) {
            remarks.warn("The matrix is a single row, which was read as one antenna and " + pulses
                    + " pulses, so it tells no angle. If it is one snapshot of " + pulses
                    + " antennas, add --transpose.");
        } else if (!layout.transposed && elements > pulses && pulses > 1) {
            remarks.warn("The matrix is tall, and was read as " + elements + " virtual elements x " + pulses
                    + " pulses. It may be transposed: if its rows are pulses, add --transpose.");
        }
        if (Arrays.stream(matrix.imaginaryParts()).allMatch(part -> part == 0)) {
            remarks.warn(
                    "The matrix is real, so each target comes with a mirror image at the opposite angle and Doppler, and half its magnitude. Save the complex samples if you have them.");
        }
        return new Snapshots(matrix, missing);
    }
}
