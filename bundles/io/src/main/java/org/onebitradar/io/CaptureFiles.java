package org.onebitradar.io;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Thresholds;

/** Captures as .npz or .mat, and snapshot matrices. */
public final class CaptureFiles {
    /** The newest version of the capture format. */
    public static final int FORMAT_VERSION = 4;

    private CaptureFiles() {}

    /** Reads a capture, or a snapshot matrix as a capture at full precision. NaN in a matrix is a lost sample. */
    public static Recorded load(Path file) {
        return load(file, MatrixLayout.USUAL, new Remarks());
    }

    /**
     * The same, with what the user should know of how the file was read.
     *
     * @throws InputException if a capture is given a spacing or is to be transposed
     */
    public static Recorded load(Path file, MatrixLayout layout, Remarks remarks) {
        return ArrayFiles.read(file, remarks, arrays -> {
            if (layout.variable.isEmpty() && arrays.isFrame()) {
                throw new InputException("this is an FMCW frame, not a capture or a snapshot matrix");
            }
            if (layout.variable.isEmpty() && CaptureReader.isCapture(arrays)) {
                if (layout.spacing.isPresent()) {
                    throw new InputException(
                            "spacing: it is for a snapshot matrix, and this is a capture, which takes tx_positions and rx_positions");
                }
                if (layout.transposed) {
                    throw new InputException(
                            "transpose: it is for a snapshot matrix, and this is a capture, whose axes are fixed");
                }
                return new CaptureReader(arrays).read(remarks);
            }
            SnapshotReader.Snapshots snapshots = SnapshotReader.read(arrays, layout, true, remarks);
            ComplexMatrix matrix = snapshots.matrix();
            CaptureFields others = new CaptureFields(arrays);
            others.find(arrays.pickName(layout.variable));
            others.warnOfUnused(remarks, "a snapshot matrix");
            CodedRadar usual = CodedRadar.of(
                    ComplexMatrix.of(1, 1, (m, l) -> new Complex(1, 0)),
                    Schedule.full(1, matrix.rows(), matrix.columns()));
            try {
                Antennas antennas = usual.antennas().spaced(layout.spacing.orElse(0.5));
                Limits.requireAperture(antennas, usual.slots());

                return Recorded.of(Observation.of(usual.with(antennas), snapshots.readings()), Optional.empty());
            } catch (InputException e) {
                throw e.in("spacing");
            }
        });
    }

    /** Reads a matrix of virtual elements x pulses. */
    public static ComplexMatrix readSnapshots(Path file, Optional<String> variable) {
        return readSnapshots(file, MatrixLayout.USUAL.withVariable(variable), new Remarks());
    }

    /** The same, with what the user should know of how it was read. The layout's spacing is not used. */
    public static ComplexMatrix readSnapshots(Path file, MatrixLayout layout, Remarks remarks) {
        return ArrayFiles.read(file, remarks, arrays -> {
            if (layout.variable.isEmpty() && CaptureReader.isCapture(arrays)) {
                throw new InputException("this is a capture, not a snapshot matrix");
            }
            return SnapshotReader.read(arrays, layout, false, remarks).matrix();
        });
    }

    /** Reads thresholds for samples of some extent: the array of that name or the only one, whose axes may each be 1. */
    public static Thresholds readThresholds(Path file, Extent extent) {
        return ArrayFiles.read(file, arrays -> {
            NdArray array = arrays.find("thresholds").orElseGet(() -> arrays.pick(Optional.empty()));
            return new CaptureFields(arrays).thresholds(array, extent, 1);
        });
    }

    /** Writes a .npy, or a .mat with the variable {@code X}. */
    public static void writeSnapshots(Path file, ComplexMatrix snapshots) {
        ArrayFiles.write(file, "X", NdArray.of(snapshots, snapshots.rows(), snapshots.columns()));
    }

    /** Writes a .npz or a .mat. An existing file is replaced only once the new one is whole.
     *
     * @param provenance a text on how the capture was made, for the array of that name; "" for none
     */
    public static void save(Path file, Recorded capture, String provenance) {
        save(file, capture, provenance, false);
    }

    /** The same, and with {@code packed} eight signs to a byte and the thresholds in their shortest form. */
    public static void save(Path file, Recorded capture, String provenance, boolean packed) {
        ArrayFiles.write(
                file,
                CaptureWriter.arrays(capture, packed),
                provenance.isEmpty() ? Map.of() : Map.of("provenance", provenance));
    }

    /** @deprecated use {@link #load(Path)} */
    @Deprecated
    public static Recording read(Path file) {
        return read(file, Optional.empty());
    }

    /** @deprecated use {@link #load(Path, MatrixLayout, Remarks)} */
    @Deprecated
    public static Recording read(Path file, Optional<String> variable) {
        return read(file, variable, OptionalDouble.empty());
    }

    /** @deprecated use {@link #load(Path, MatrixLayout, Remarks)} */
    @Deprecated
    public static Recording read(Path file, Optional<String> variable, OptionalDouble spacing) {
        return read(file, MatrixLayout.USUAL.withVariable(variable).withSpacing(spacing), new Remarks());
    }

    /** @deprecated use {@link #load(Path, MatrixLayout, Remarks)} */
    @Deprecated
    public static Recording read(Path file, MatrixLayout layout, Remarks remarks) {
        Recorded capture = load(file, layout, remarks);
        return FileAccess.read(file, () -> Legacy.recording(capture));
    }

    /** @deprecated use {@link #save} */
    @Deprecated
    public static void write(Path file, Recording recording) {
        write(file, recording, "");
    }

    /** @deprecated use {@link #save} */
    @Deprecated
    public static void write(Path file, Recording recording, String provenance) {
        save(file, Legacy.recorded(recording), provenance);
    }
}
