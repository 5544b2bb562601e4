package org.onebitradar.simulate;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Timing;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;

/** The scenes of a coded radar. */
public final class CodedScenes implements Scenes {
    private static final String SHARE = "; a number, all, or auto for the standard scene's share.";
    private static final List<String> CODES =
            List.of("qpsk", "binary", "orthogonal", "gold", "zadoff-chu", "m-sequence");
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
    private static final Setting<String> WAVEFORMS = Setting.text(
            "waveforms",
            "qpsk",
            "qpsk, binary, orthogonal, gold, zadoff-chu, m-sequence, or a file with an M x L matrix.");
    private static final Setting<String> TARGETS = Setting.text(
            "targets",
            "standard",
            "standard, none, 'random K', 'street K', 'diagonal K', or 'NSF NDF [MAGNITUDE [PHASE [NEF]]]' for each, apart by |.");
    private static final Setting<Double> SNR = Setting.number(
            "snr", 20, -100, Double.POSITIVE_INFINITY, "The SNR in dB in each sample; inf for no noise.");
    private static final Setting<OptionalDouble> CARRIER = Setting.automatic(
            "carrier-hz", Double.MIN_VALUE, Double.MAX_VALUE, "The carrier; with pri-s, results also give m/s.");
    private static final Setting<OptionalDouble> PRI =
            Setting.automatic("pri-s", Double.MIN_VALUE, Double.MAX_VALUE, "The pulse repetition interval in seconds.");
    private static final Setting<Integer> BITS =
            Setting.integer("bits", 1, 0, 48, "The receivers' bit depth: 1 for comparators, 0 for no quantization.");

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

    /** The keys of the pulses, of the thresholds' DAC beside its bits, of what else is in a street, and of a world in metres. By default there is none of it. */
    public static final List<Setting<?>> STREET_KEYS = Stream.of(
                    PulseKeys.KEYS, DacKeys.KEYS, StreetKeys.KEYS, WorldKeys.KEYS)
            .flatMap(List::stream)
            .toList();

    /** Every key. */
    public static final List<Setting<?>> KEYS = Stream.of(
                    List.<Setting<?>>of(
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
                            DacKeys.BITS),
                    RANGE_KEYS,
                    STREET_KEYS,
                    HARDWARE_KEYS)
            .flatMap(List::stream)
            .toList();

    /** The keys that also apply to a measured snapshot matrix. */
    public static final List<Setting<?>> RECEIVER_KEYS = Stream.concat(
                    Stream.<Setting<?>>of(
                            SAMPLES, ACTIVE_TX, ACTIVE_RX, PULSES, WAVEFORMS, CARRIER, PRI, BITS, DacKeys.BITS),
                    DacKeys.KEYS.stream())
            .toList();

    private final Map<String, String> given;
    private final Settings settings;
    private final Optional<ComplexMatrix> ownWaveforms;
    private final AntennaKeys antennas;
    private final PulseKeys pulseKeys;
    private final boolean inMetres;

    /** The standard scene, except for the given keys. */
    public CodedScenes(Map<String, String> values) {
        given = Map.copyOf(values);
        settings = Settings.of(KEYS, values);
        antennas = new AntennaKeys(settings);
        pulseKeys = new PulseKeys(settings);
        inMetres = WorldKeys.areMeantBy(values);
        ownWaveforms = MatrixKey.read(settings, WAVEFORMS, CODES, "M x L");
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public FrontEnd frontEnd() {
        return new FrontEnd(settings, settings.get(BITS), "");
    }

    @Override
    public Scenario scenario(long seed) {
        CodedRadar radar = actual(seed);
        return inMetres
                ? inWorld(new World(settings, radar, seed), 0, seed)
                : withOthers(normalized(radar, seed), OptionalDouble.empty(), seed);
    }

    @Override
    public Optional<Course> course(long seed) {
        return Optional.of(seed)
                .filter(any -> inMetres)
                .map(any -> new World(settings, actual(seed), seed))
                .map(world -> new Course(
                        world.period(),
                        capture -> inWorld(world, capture, seed),
                        world::movers,
                        (shape, range) -> world.sought(shape, range, 0)));
    }

    private Scenario inWorld(World world, long capture, long seed) {
        return withOthers(world.scenario(capture), world.leakage(), seed);
    }

    private CodedRadar actual(long seed) {
        int transmitters = given.containsKey(TX.key())
                ? settings.get(TX)
                : ownWaveforms
                        .map(ComplexMatrix::rows)
                        .or(antennas::transmitters)
                        .orElse(settings.get(TX));
        int receivers = given.containsKey(RX.key())
                ? settings.get(RX)
                : antennas.receivers().orElse(settings.get(RX));
        CodedRadar usual = radar(transmitters, receivers, settings.get(SLOTS), true, seed);
        return usual.with(new GainErrors(settings, seed).actual(stated(usual)));
    }

    private Scenario normalized(CodedRadar radar, long seed) {
        List<Scatterer> targets = CodedTargets.parse(
                settings.get(TARGETS), radar, settings.get(StreetKeys.SPREAD), Seeds.random(seed, "targets"));
        return Scenario.atSnr(
                radar, RangeKeys.delayed(targets, settings, radar, Seeds.random(seed, "delays")), settings.get(SNR));
    }

    // With any amplitude that a world leaks from each transmitter into each receiver.
    private Scenario withOthers(Scenario bare, OptionalDouble leakage, long seed) {
        CodedRadar radar = (CodedRadar) bare.sensor();
        Scenario all = StreetKeys.withStrongTarget(
                bare,
                settings,
                seed,
                random -> {
                    Scatterer one =
                            CodedTargets.parse("random 1", radar, 0, random).get(0);
                    return radar.has(Quantity.DELAY) ? one.withDelay(random.nextDouble(radar.longestDelay())) : one;
                },
                one -> radar.withRepeats(1).echo(List.of(one)).rms());
        return StreetKeys.withBackground(all, radar, settings, leakage, seed);
    }

    @Override
    public Signal signal(Scenario scenario, long pass) {
        CodedRadar radar = (CodedRadar) scenario.sensor();
        IntFunction<ComplexMatrix> echo = PhaseNoise.echo(
                settings,
                radar,
                scenario.scatterers(),
                pass,
                targets -> Fluctuation.factors(settings, targets.size(), radar.slots(), pass)
                        .map(factors -> byPulse(radar, Fluctuation.echo(radar, targets, factors)))
                        .orElseGet(() -> inMetres
                                ? QuickEcho.of(radar, targets)
                                : byPulse(radar, radar.echoOfRepeats(targets))));
        if (scenario.background().isEmpty()) {
            return signal(radar, echo, OptionalDouble.of(scenario.noiseSigma()));
        }
        IntFunction<ComplexMatrix> still = byPulse(
                radar, scenario.background().addedTo(ComplexMatrix.zeros(radar.rows(), radar.samples()), radar));
        return signal(
                radar,
                pulse -> {
                    ComplexMatrix moving = echo.apply(pulse);
                    ComplexMatrix each = still.apply(pulse);
                    return ComplexMatrix.of(
                            moving.rows(),
                            moving.columns(),
                            (row, l) -> moving.get(row, l).plus(each.get(row, l % each.columns())));
                },
                OptionalDouble.of(scenario.noiseSigma()));
    }

    private static IntFunction<ComplexMatrix> byPulse(CodedRadar radar, ComplexMatrix echo) {
        return pulse -> echo.rowRange(pulse * radar.activeReceivers(), (pulse + 1) * radar.activeReceivers());
    }

    /** That of a given echo, P*R x W, with any repeats side by side. */
    public Signal signal(CodedRadar radar, ComplexMatrix echo, OptionalDouble noiseSigma) {
        return signal(radar, byPulse(radar, echo), noiseSigma);
    }

    private Signal signal(CodedRadar radar, IntFunction<ComplexMatrix> pulses, OptionalDouble noiseSigma) {
        return new Signal(
                GainErrors.any(settings, radar.receivers()) ? radar.with(stated(radar)) : radar, pulses, noiseSigma);
    }

    /**
     * That of a measured snapshot matrix, of virtual elements x pulses. It gets no noise, and {@code auto} means all.
     *
     * @param spacing the distance of the elements in wavelengths; empty for half of one
     */
    public Signal signal(ComplexMatrix snapshots, int transmitters, OptionalDouble spacing, long seed) {
        if (transmitters < 1 || snapshots.rows() % transmitters != 0) {
            throw new InputException("tx: " + transmitters + " transmitters do not divide the matrix's "
                    + snapshots.rows() + " rows; it must be virtual elements x pulses, and this is a " + snapshots
                    + (transmitters > 0 && snapshots.columns() % transmitters == 0 ? ", which looks transposed" : ""));
        }
        CodedRadar radar = radar(transmitters, snapshots.rows() / transmitters, snapshots.columns(), false, seed);
        Antennas spaced;
        try {
            spaced = radar.antennas().spaced(spacing.orElse(0.5));
            Limits.requireAperture(spaced, snapshots.columns());
        } catch (InputException e) {
            throw e.in(SPACING.key());
        }
        return signal(radar.with(spaced), coded(snapshots, radar), OptionalDouble.empty());
    }

    // y[l] = sum over the active m of X[element(m, r), q] * txCode[p, m] * waveforms[m, l]
    private static ComplexMatrix coded(ComplexMatrix snapshots, CodedRadar radar) {
        ComplexMatrix waveforms = radar.waveforms(0);
        return ComplexMatrix.of(radar.rows(), radar.samples(), (row, l) -> {
            int p = row / radar.activeReceivers();
            Pulse pulse = radar.pulses().get(p);
            Complex sum = Complex.ZERO;
            for (int m : pulse.transmitters()) {
                Complex cell = snapshots.get(radar.antennas().element(m, radar.receiver(row)), pulse.slot());
                sum = sum.plus(cell.times(radar.txCode(p, m)).times(waveforms.get(m, l)));
            }
            return sum;
        });
    }

    private Antennas stated(CodedRadar radar) {
        return antennas.antennas(radar.transmitters(), radar.receivers(), radar.slots());
    }

    private CodedRadar radar(int transmitters, int receivers, int slots, boolean thin, long seed) {
        Limits.requireCells((long) transmitters * receivers, slots);
        String codes = settings.get(WAVEFORMS).toLowerCase(Locale.ROOT);
        int samples = ownWaveforms
                .map(ComplexMatrix::columns)
                .orElse(
                        codes.matches("gold|m-sequence") && !given.containsKey(SAMPLES.key())
                                ? 63
                                : settings.get(SAMPLES));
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
        long entries = Math.max((long) pulses * activeReceivers, transmitters)
                * window.samples()
                * settings.get(PulseKeys.REPEATS);
        Limits.requireArray(entries, 32 * entries);
        RandomGenerator random = Seeds.random(seed, "waveforms");
        ComplexMatrix waveforms = ownWaveforms.orElseGet(() -> switch (codes) {
            case "qpsk" -> Waveforms.qpsk(transmitters, samples, random);
            case "binary" -> Waveforms.binary(transmitters, samples, random);
            case "gold" -> Waveforms.gold(transmitters, samples, random);
            case "m-sequence" -> Waveforms.mSequence(transmitters, samples);
            case "zadoff-chu" -> Waveforms.zadoffChu(transmitters, samples, random);
            default -> Waveforms.orthogonal(transmitters, samples, random);
        });
        // In a world a magnitude is over the noise in a sample, so each code has the power 1.
        CodedRadar radar = pulseKeys.radar(
                inMetres ? waveforms.times(1 / waveforms.rms()) : waveforms,
                schedule,
                window,
                settings.get(PRI),
                given.keySet());
        return RangeKeys.ranged(radar.withTiming(timing(radar)), settings, codes.equals("m-sequence"));
    }

    private Optional<Timing> timing(CodedRadar radar) {
        OptionalDouble carrier = settings.get(CARRIER);
        OptionalDouble interval = settings.get(PRI);
        if (carrier.isPresent()
                && interval.isEmpty()
                && radar.samplesPerSlot().isPresent()
                && radar.window().sampleRateHz().isPresent()) {
            interval = OptionalDouble.of(radar.samplesPerSlot().getAsDouble()
                    / radar.window().sampleRateHz().getAsDouble());
        }
        if (carrier.isPresent() != interval.isPresent()) {
            throw new InputException("carrier-hz and pri-s: give both or neither");
        }
        return carrier.isPresent()
                ? Optional.of(new Timing(carrier.getAsDouble(), interval.getAsDouble()))
                : Optional.empty();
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
