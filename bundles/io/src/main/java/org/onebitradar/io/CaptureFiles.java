package org.onebitradar.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Converter;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Window;

/** Captures as .npz or .mat, and snapshot matrices. */
public final class CaptureFiles {
    /** The newest version of the capture format. */
    public static final int FORMAT_VERSION = 2;

    private CaptureFiles() {}

    /**
     * Reads a capture, or a snapshot matrix as a high-bit capture.
     *
     * @param variable the name of the snapshot matrix, in a file with several
     */
    public static Recording read(Path file, Optional<String> variable) {
        return read(file, variable, OptionalDouble.empty());
    }

    /**
     * The same for a snapshot matrix whose elements are {@code spacing} wavelengths apart; empty for half a wavelength.
     *
     * @throws InputException if a spacing is given for a capture, which states its own positions
     */
    public static Recording read(Path file, Optional<String> variable, OptionalDouble spacing) {
        return read(file, MatrixLayout.USUAL.withVariable(variable).withSpacing(spacing), new Remarks());
    }

    /**
     * The same, with what the user should know of how the file was read.
     *
     * @throws InputException if a capture is given a spacing or is to be transposed
     */
    public static Recording read(Path file, MatrixLayout layout, Remarks remarks) {
        return ArrayFiles.read(file, remarks, arrays -> {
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
            Capture.HighBit usual = Capture.HighBit.ofSnapshots(SnapshotReader.read(arrays, layout, remarks));
            Schedule schedule = usual.radar().schedule();
            try {
                Antennas antennas = schedule.antennas().spaced(layout.spacing.orElse(0.5));
                Limits.requireAperture(antennas, schedule.slots());
                return new Recording(
                        new Capture.HighBit(usual.radar().with(antennas), usual.samples(), usual.noiseSigma()),
                        Optional.empty());
            } catch (InputException e) {
                throw e.in("spacing");
            }
        });
    }

    public static Recording read(Path file) {
        return read(file, Optional.empty());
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
            return SnapshotReader.read(arrays, layout, remarks);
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
        Map<String, NdArray> newer = secondVersion(recording);
        // The first release can read the rest, and must refuse what it would misread.
        arrays.put(
                "format_version",
                NdArray.real(i -> newer.isEmpty() && !radar.window().hasRange() ? 1 : 2));
        arrays.put("waveforms", NdArray.of(radar.codes(), tx, radar.window().codeLength()));
        arrays.put("pulse_mask", NdArray.mask(sent::contains, schedule.slots()));
        arrays.put(
                "tx_mask", NdArray.mask(i -> pulses.get(i / tx).transmitters().contains(i % tx), pulses.size(), tx));
        arrays.put("rx_mask", NdArray.mask(i -> pulses.get(i / rx).receivers().contains(i % rx), pulses.size(), rx));
        if (capture instanceof Capture.OneBit bits) {
            arrays.put("signs", NdArray.of(bits.signs(), data));
            arrays.put("thresholds", NdArray.of(bits.thresholds(), data));
        } else {
            Capture.HighBit high = (Capture.HighBit) capture;
            ComplexMatrix outputs = high.converter()
                    .map(converter -> converter.convert(high.samples()))
                    .orElse(high.samples());
            arrays.put("samples", NdArray.of(outputs, data));
            high.converter()
                    .flatMap(Converter::thresholds)
                    .ifPresent(thresholds -> arrays.put("thresholds", NdArray.of(thresholds, data)));
        }
        arrays.putAll(newer);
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

    private static Map<String, NdArray> secondVersion(Recording recording) {
        Capture capture = recording.capture();
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        Window window = capture.radar().window();
        if (window.periodic()) {
            arrays.put("periodic", NdArray.real(i -> 1));
        }
        window.sampleRateHz().ifPresent(rate -> arrays.put("sample_rate_hz", NdArray.real(i -> rate)));
        if (window.hasRange() && !recording.delays().isEmpty()) {
            arrays.put("true_delay", vector(recording.delays()));
        }
        Antennas antennas = capture.radar().schedule().antennas();
        if (!antennas.standardPositions()) {
            arrays.put("tx_positions", vector(antennas.txPositions()));
            arrays.put("rx_positions", vector(antennas.rxPositions()));
        }
        if (!antennas.unitGains()) {
            arrays.put(
                    "tx_gains",
                    NdArray.complex(antennas.txGains()::get, antennas.txGains().size()));
            arrays.put(
                    "rx_gains",
                    NdArray.complex(antennas.rxGains()::get, antennas.rxGains().size()));
        }
        if (capture instanceof Capture.HighBit high) {
            high.converter().ifPresent(converter -> arrays.put("levels", vector(converter.levels())));
        }
        return arrays;
    }

    private static NdArray vector(List<Double> values) {
        return NdArray.real(values::get, values.size());
    }
}
