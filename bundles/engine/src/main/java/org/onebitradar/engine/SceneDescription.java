package org.onebitradar.engine;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Spelling;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Target;
import org.onebitradar.model.Timing;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;

/**
 * A scene and a front end in users' words: the keys of scene files, study files, flags and dialogs. Random parts await
 * a seed.
 */
public final class SceneDescription {
    private static final String SHARE = "; a number, all, or auto for the standard scene's share.";
    private static final List<String> CODES = List.of("qpsk", "orthogonal", "gold", "zadoff-chu");
    private static final Setting<Integer> TX = Setting.integer("tx", 6, 1, 4096, "M, the transmit antennas.");
    private static final Setting<Integer> RX = Setting.integer("rx", 6, 1, 4096, "N, the receive antennas.");
    private static final Setting<Integer> SLOTS = Setting.integer("slots", 36, 1, 65_536, "Q, the pulse slots.");
    private static final Setting<Integer> SAMPLES =
            Setting.integer("samples", 64, 1, 1_000_000, "L, the samples in a waveform.");
    private static final Setting<String> ACTIVE_TX =
            Setting.text("active-tx", "auto", "T, the transmitters on in a pulse" + SHARE);
    private static final Setting<String> ACTIVE_RX =
            Setting.text("active-rx", "auto", "R, the receivers on in a pulse" + SHARE);
    private static final Setting<String> PULSES = Setting.text("pulses", "auto", "P, the pulses sent" + SHARE);
    private static final Setting<String> WAVEFORMS =
            Setting.text("waveforms", "qpsk", "qpsk, orthogonal, gold, zadoff-chu, or a file with an M x L matrix.");
    private static final Setting<String> TARGETS = Setting.text(
            "targets",
            "standard",
            "standard, none, 'random K', 'diagonal K', or 'NSF NDF [MAGNITUDE [PHASE]]' for each, apart by |.");
    private static final Setting<Double> SNR = Setting.number(
            "snr", 20, -100, Double.POSITIVE_INFINITY, "The SNR in dB in each sample; inf for no noise.");
    private static final Setting<OptionalDouble> CARRIER = Setting.automatic(
            "carrier-hz", Double.MIN_VALUE, Double.MAX_VALUE, "The carrier; with pri-s, results also give m/s.");
    private static final Setting<OptionalDouble> PRI =
            Setting.automatic("pri-s", Double.MIN_VALUE, Double.MAX_VALUE, "The pulse repetition interval in seconds.");
    private static final Setting<Integer> BITS =
            Setting.integer("bits", 1, 0, 48, "The receivers' bit depth: 1 for comparators, 0 for no quantization.");
    private static final Setting<Integer> THRESHOLD_BITS = Setting.integer(
            "threshold-bits", 12, 0, 48, "The depth of the converter that makes the thresholds; 0 for exact ones.");

    /** The distance of a snapshot matrix's elements. It is no key of a scene, which gives positions. */
    public static final Setting<OptionalDouble> SPACING = Setting.automatic(
            "spacing",
            0.001,
            1000,
            "The distance of a snapshot matrix's elements in wavelengths; half of one if left out.");

    /** The keys of the antennas' positions and gains, and of the faults. By default the radar is the paper's ideal one. */
    public static final List<Setting<?>> HARDWARE_KEYS =
            Stream.concat(AntennaKeys.KEYS.stream(), FaultKeys.KEYS.stream()).toList();

    /** The keys that give targets delays. By default all are in one range bin. */
    public static final List<Setting<?>> RANGE_KEYS = RangeKeys.KEYS;

    /** Every key. */
    public static final List<Setting<?>> KEYS = Stream.concat(
                    Stream.<Setting<?>>of(
                            TX,
                            RX,
                            SLOTS,
                            SAMPLES,
                            ACTIVE_TX,
                            ACTIVE_RX,
                            PULSES,
                            WAVEFORMS,
                            TARGETS,
                            SNR,
                            CARRIER,
                            PRI,
                            BITS,
                            THRESHOLD_BITS),
                    Stream.concat(RANGE_KEYS.stream(), HARDWARE_KEYS.stream()))
            .toList();

    /** The keys that also apply to a measured snapshot matrix. */
    public static final List<Setting<?>> RECEIVER_KEYS =
            List.of(SAMPLES, ACTIVE_TX, ACTIVE_RX, PULSES, WAVEFORMS, CARRIER, PRI, BITS, THRESHOLD_BITS);

    private final Map<String, String> given;
    private final Settings settings;
    private final Optional<ComplexMatrix> ownWaveforms;
    private final AntennaKeys antennas;
    private final String thresholds;

    private SceneDescription(SceneDescription other, String thresholds) {
        given = other.given;
        settings = other.settings;
        ownWaveforms = other.ownWaveforms;
        antennas = other.antennas;
        this.thresholds = thresholds;
    }

    private SceneDescription(Map<String, String> values) {
        given = Map.copyOf(values);
        settings = Settings.of(KEYS, values);
        antennas = new AntennaKeys(settings);
        thresholds = "";
        String waveforms = settings.get(WAVEFORMS);
        if (CODES.contains(waveforms.toLowerCase(Locale.ROOT))) {
            ownWaveforms = Optional.empty();
        } else if (waveforms.contains(".")) {
            ownWaveforms = Optional.of(ArrayFiles.read(FileAccess.path(waveforms), arrays -> {
                NdArray array = arrays.find("waveforms").orElseGet(() -> arrays.pick(Optional.empty()));
                if (array.rank() > 2 || array.size() == 0) {
                    throw new InputException("waveforms: expected M x L, found " + array);
                }
                return array.toMatrix(array.rank() < 2 ? 1 : array.length(0));
            }));
        } else {
            throw Spelling.unknown("waveforms", waveforms, CODES);
        }
    }

    /**
     * The standard scene, except for the given keys.
     *
     * @throws InputException if a key is unknown or a value out of range
     */
    public static SceneDescription of(Map<String, String> values) {
        return new SceneDescription(values);
    }

    /**
     * The same, with the threshold strategy that a user named. A converter of 2 to 8 bits has thresholds only then.
     *
     * @param name "" if none was named; {@code none} says the same of a converter
     */
    public SceneDescription withThresholds(String name) {
        return new SceneDescription(this, !oneBit() && name.equalsIgnoreCase("none") ? "" : name);
    }

    /** The name of the strategy to bind; "" for the default. */
    public String thresholds() {
        return thresholds;
    }

    /** Whether the front end calls a threshold strategy. */
    public boolean usesThresholds() {
        return oneBit() || (Digitizers.areFew(bits()) && !thresholds.isEmpty());
    }

    /**
     * The scene that a seed gives. Each random part has its own stream, so changing one key leaves the other draws
     * alone. Its antennas have their true gains, errors included.
     */
    public Scene scene(long seed) {
        int transmitters = given.containsKey(TX.key())
                ? settings.get(TX)
                : ownWaveforms
                        .map(ComplexMatrix::rows)
                        .or(antennas::transmitters)
                        .orElse(settings.get(TX));
        int receivers = given.containsKey(RX.key())
                ? settings.get(RX)
                : antennas.receivers().orElse(settings.get(RX));
        Radar usual = radar(transmitters, receivers, settings.get(SLOTS), true, seed);
        // A wrong number shows now, and not in the middle of a study.
        List.of(FaultKeys.STUCK, FaultKeys.DEAD).forEach(key -> FaultKeys.receivers(settings, key, receivers));
        Radar radar = usual.with(new EchoFaults(settings, seed).actual(stated(usual.schedule())));
        List<Target> targets = TargetList.parse(settings.get(TARGETS), radar.schedule(), Seeds.random(seed, "targets"));
        return Scene.atSnr(
                radar,
                RangeKeys.delayed(targets, settings, radar.window(), Seeds.random(seed, "delays")),
                settings.get(SNR));
    }

    /** The scene's signal. Unlike {@link Scene#illumination}, it has the targets' fluctuation. */
    public Illumination illumination(Scene scene, long seed) {
        return new EchoFaults(settings, seed).illumination(scene);
    }

    /** What such a radar would receive of a measured snapshot matrix. It adds no noise, and {@code auto} means all. */
    public Illumination illuminate(ComplexMatrix snapshots, int transmitters, long seed) {
        return illuminate(snapshots, transmitters, OptionalDouble.empty(), seed);
    }

    /** The same for elements that are {@code spacing} wavelengths apart; empty for half a wavelength. */
    public Illumination illuminate(ComplexMatrix snapshots, int transmitters, OptionalDouble spacing, long seed) {
        if (transmitters < 1 || snapshots.rows() % transmitters != 0) {
            throw new InputException("tx: " + transmitters + " transmitters do not divide the matrix's "
                    + snapshots.rows() + " rows; it must be virtual elements x pulses, and this is a " + snapshots
                    + (transmitters > 0 && snapshots.columns() % transmitters == 0 ? ", which looks transposed" : ""));
        }
        Radar radar = radar(transmitters, snapshots.rows() / transmitters, snapshots.columns(), false, seed);
        Antennas spaced;
        try {
            spaced = radar.schedule().antennas().spaced(spacing.orElse(0.5));
            Limits.requireAperture(spaced, snapshots.columns());
        } catch (InputException e) {
            throw e.in(SPACING.key());
        }
        return new Illumination(radar.with(spaced), radar.forward(snapshots), OptionalDouble.empty());
    }

    public boolean oneBit() {
        return bits() == 1;
    }

    /** The receivers' bit depth; 0 for no quantization. */
    public int bits() {
        return settings.get(BITS);
    }

    /**
     * Passes a signal through the front end, with its faults. The strategy matters only if that {@link #usesThresholds}.
     * The capture states the antennas' known gains, without their errors.
     */
    public Capture capture(Illumination signal, Configured<ThresholdStrategy> strategy, long seed, Progress progress) {
        return capture(signal, strategy, seed, seed, progress);
    }

    /** The same for one of many captures by one radar: its faults come from {@code seed}, and its noise and thresholds from {@code pass}. */
    public Capture capture(
            Illumination signal, Configured<ThresholdStrategy> strategy, long seed, long pass, Progress progress) {
        Schedule schedule = signal.radar().schedule();
        Illumination known = new EchoFaults(settings, seed).changeGains(schedule.receivers())
                ? new Illumination(signal.radar().with(stated(schedule)), signal.echo(), signal.noiseSigma())
                : signal;
        Digitizers digitizers = new Digitizers(new Mixers(signal, settings, seed), settings, bits(), pass);
        if (!usesThresholds()) {
            return Digitizers.areFew(bits()) ? digitizers.fewBits(known, Optional.empty()) : digitizers.manyBits(known);
        }
        Capture.OneBit bits =
                OneBitReceiver.capture(known, digitizers, strategy, settings.get(THRESHOLD_BITS), pass, progress);
        return oneBit() ? bits : digitizers.fewBits(known, Optional.of(bits.thresholds()));
    }

    /** The true faults of the capture that this signal and seed give, for its bound. */
    public List<Fault> faults(Illumination signal, long seed) {
        return TrueFaults.of(
                settings,
                new Mixers(signal, settings, seed),
                new EchoFaults(settings, seed)
                        .changeGains(signal.radar().schedule().receivers()),
                oneBit());
    }

    /** Every key's value as text. */
    public Map<String, String> texts() {
        return settings.texts();
    }

    private Antennas stated(Schedule schedule) {
        return antennas.antennas(schedule.transmitters(), schedule.receivers(), schedule.slots());
    }

    private Radar radar(int transmitters, int receivers, int slots, boolean thin, long seed) {
        Limits.requireCells((long) transmitters * receivers, slots);
        String codes = settings.get(WAVEFORMS).toLowerCase(Locale.ROOT);
        int samples = ownWaveforms
                .map(ComplexMatrix::columns)
                .orElse(codes.equals("gold") && !given.containsKey(SAMPLES.key()) ? 63 : settings.get(SAMPLES));
        if (given.containsKey(SAMPLES.key()) && samples != settings.get(SAMPLES)) {
            throw new InputException(
                    "samples: " + settings.get(SAMPLES) + " were asked for, but the waveforms have " + samples);
        }
        int activeReceivers = count(ACTIVE_RX, receivers, thin ? 5.0 / 6 : 1, 1);
        int pulses = count(PULSES, slots, thin ? 20.0 / 36 : 1, Math.min(2, slots));
        Schedule schedule = Schedule.full(transmitters, receivers, slots)
                .thinned(
                        count(ACTIVE_TX, transmitters, thin ? 4.0 / 6 : 1, 1),
                        activeReceivers,
                        pulses,
                        Seeds.random(seed, "schedule"));
        Window window = RangeKeys.window(settings, samples);
        long entries = Math.max((long) pulses * activeReceivers, transmitters) * window.samples();
        Limits.requireArray(entries, 32 * entries);
        RandomGenerator random = Seeds.random(seed, "waveforms");
        ComplexMatrix waveforms = ownWaveforms.orElseGet(() -> switch (codes) {
            case "qpsk" -> Waveforms.qpsk(transmitters, samples, random);
            case "gold" -> Waveforms.gold(transmitters, samples, random);
            case "zadoff-chu" -> Waveforms.zadoffChu(transmitters, samples, random);
            default -> Waveforms.orthogonal(transmitters, samples, random);
        });
        OptionalDouble carrier = settings.get(CARRIER);
        OptionalDouble interval = settings.get(PRI);
        if (carrier.isPresent() != interval.isPresent()) {
            throw new InputException("carrier-hz and pri-s: give both or neither");
        }
        return new Radar(
                        waveforms,
                        schedule,
                        carrier.isPresent()
                                ? Optional.of(new Timing(carrier.getAsDouble(), interval.getAsDouble()))
                                : Optional.empty())
                .with(window);
    }

    private int count(Setting<String> setting, int all, double share, int least) {
        String text = settings.get(setting).toLowerCase(Locale.ROOT);
        return switch (text) {
            case "all" -> all;
            case "auto" -> (int) Math.max(least, Math.round(share * all));
            default ->
                Setting.integer(setting.key(), 1, 1, Integer.MAX_VALUE, "").parse(text);
        };
    }
}
