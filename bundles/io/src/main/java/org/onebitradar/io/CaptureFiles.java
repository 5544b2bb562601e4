package org.onebitradar.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Schedule;

/** Captures as .npz or .mat, and snapshot matrices. */
public final class CaptureFiles {
    /** The newest version of the capture format. */
    public static final int FORMAT_VERSION = 1;

    private CaptureFiles() {}

    /**
     * Reads a capture, or a snapshot matrix as a high-bit capture.
     *
     * @param variable the name of the snapshot matrix, in a file with several
     */
    public static Recording read(Path file, Optional<String> variable) {
        return ArrayFiles.read(
                file,
                arrays -> variable.isEmpty() && CaptureReader.isCapture(arrays)
                        ? new CaptureReader(arrays).read()
                        : new Recording(Capture.HighBit.ofSnapshots(snapshots(arrays, variable)), Optional.empty()));
    }

    public static Recording read(Path file) {
        return read(file, Optional.empty());
    }

    /** Reads a matrix of virtual elements x pulses. */
    public static ComplexMatrix readSnapshots(Path file, Optional<String> variable) {
        return ArrayFiles.read(file, arrays -> {
            if (variable.isEmpty() && CaptureReader.isCapture(arrays)) {
                throw new InputException("this is a capture, not a snapshot matrix");
            }
            return snapshots(arrays, variable);
        });
    }

    /** Writes a .npy, or a .mat with the variable {@code X}. */
    public static void writeSnapshots(Path file, ComplexMatrix snapshots) {
        ArrayFiles.write(file, "X", NdArray.of(snapshots, snapshots.rows(), snapshots.columns()));
    }

    /** Writes a .npz or a .mat. An existing file is replaced only once the new one is whole. */
    public static void write(Path file, Recording recording) {
        write(file, recording, "");
    }

    /** The same, with a text on how the capture was made, as the array {@code provenance}. */
    public static void write(Path file, Recording recording, String provenance) {
        Capture capture = recording.capture();
        Radar radar = capture.radar();
        Schedule schedule = radar.schedule();
        List<Pulse> pulses = schedule.pulses();
        int tx = schedule.transmitters();
        int rx = schedule.receivers();
        int[] data = {pulses.size(), schedule.activeReceivers(), radar.samples()};
        Set<Integer> sent = pulses.stream().map(Pulse::slot).collect(Collectors.toSet());
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        arrays.put("format_version", NdArray.real(i -> FORMAT_VERSION));
        arrays.put("waveforms", NdArray.of(radar.waveforms(), tx, radar.samples()));
        arrays.put("pulse_mask", NdArray.mask(sent::contains, schedule.slots()));
        arrays.put(
                "tx_mask", NdArray.mask(i -> pulses.get(i / tx).transmitters().contains(i % tx), pulses.size(), tx));
        arrays.put("rx_mask", NdArray.mask(i -> pulses.get(i / rx).receivers().contains(i % rx), pulses.size(), rx));
        if (capture instanceof Capture.OneBit bits) {
            arrays.put("signs", NdArray.of(bits.signs(), data));
            arrays.put("thresholds", NdArray.of(bits.thresholds(), data));
        } else {
            arrays.put("samples", NdArray.of(((Capture.HighBit) capture).samples(), data));
        }
        capture.noiseSigma().ifPresent(sigma -> arrays.put("noise_sigma", NdArray.real(i -> sigma)));
        radar.timing().ifPresent(timing -> {
            arrays.put("carrier_hz", NdArray.real(i -> timing.carrierHz()));
            arrays.put("pri_s", NdArray.real(i -> timing.priSeconds()));
        });
        recording.truth().ifPresent(truth -> {
            arrays.put("true_nsf", NdArray.real(k -> truth.get(k).nsf(), truth.size()));
            arrays.put("true_ndf", NdArray.real(k -> truth.get(k).ndf(), truth.size()));
            arrays.put("true_amplitude", NdArray.complex(k -> truth.get(k).amplitude(), truth.size()));
        });
        ArrayFiles.write(file, arrays, provenance.isEmpty() ? Map.of() : Map.of("provenance", provenance));
    }

    private static ComplexMatrix snapshots(NamedArrays arrays, Optional<String> variable) {
        NdArray array = arrays.pick(variable);
        String name = variable.orElse("the snapshot matrix");
        int[] shape = array.rank() > 2
                ? Arrays.stream(array.shape()).filter(length -> length != 1).toArray()
                : array.shape();
        if (shape.length > 2 || array.size() < 2) {
            throw new InputException(name + ": expected virtual elements x pulses, found " + array
                    + (shape.length > 2 ? "; for a raw cube use the fmcw command" : ""));
        }
        Limits.requireCells(shape[0], array.size() / shape[0]);
        return CaptureReader.finite(name, array, shape[0]);
    }
}
