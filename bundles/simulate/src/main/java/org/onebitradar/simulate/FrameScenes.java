package org.onebitradar.simulate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;

/** The scenes of an FMCW radar. */
public final class FrameScenes implements Scenes {
    /** The key that makes a scene one of these. */
    public static final Setting<Boolean> FRAME = Setting.flag(
            "frame",
            false,
            "Simulate a raw FMCW frame. It has 2 x 4 antennas, 128 samples and no quantization, and its targets are 'random K' (64) or 'RANGE ANGLE VELOCITY [MAGNITUDE [ELEVATION]]' for each, apart by |.");

    private static final Setting<Integer> TX = Setting.integer("tx", 2, 1, 4096, "The transmitters.");
    private static final Setting<Integer> RX = Setting.integer("rx", 4, 1, 4096, "The receivers.");
    private static final Setting<Integer> SAMPLES =
            Setting.integer("samples", 128, 1, 65_536, "The samples in a chirp.");
    private static final Setting<Integer> LOOPS = Setting.integer("loops", 128, 1, 65_536, "For a frame: its loops.");
    private static final Setting<Double> START =
            Setting.number("start-frequency-hz", 77e9, 1e6, 1e15, "For a frame: the frequency at the first sample.");
    private static final Setting<Double> SLOPE =
            Setting.number("slope-hz-per-s", 60e12, 1e6, 1e18, "For a frame: the chirp's slope.");
    private static final Setting<Double> RATE =
            Setting.number("sample-rate-hz", 2.5e6, 1e3, 1e12, "For a frame: the sample rate.");
    private static final Setting<Double> PERIOD =
            Setting.number("chirp-period-s", 92e-6, 1e-9, 1, "For a frame: the time from one chirp to the next.");
    private static final Setting<String> TARGETS = Setting.text("targets", "random 64", "The points.");
    private static final Setting<Double> SPREAD = Setting.number(
            "spread-db", 30, 0, 200, "For a frame: how far below 1 the magnitudes of random targets reach.");
    private static final Setting<Double> SNR =
            Setting.number("snr", 20, -100, Double.POSITIVE_INFINITY, "The SNR in dB in each sample.");
    private static final Setting<Integer> BITS = Setting.integer("bits", 0, 0, 48, "The bit depth.");

    private static final List<Setting<?>> RADAR_KEYS = List.of(
            TX,
            RX,
            SAMPLES,
            LOOPS,
            START,
            SLOPE,
            RATE,
            PERIOD,
            Placement.TX_POSITIONS,
            Placement.RX_POSITIONS,
            Placement.TX_HEIGHTS,
            Placement.RX_HEIGHTS,
            Placement.ORDER);

    /** The keys of faults, and of what else is heard. By default there is none of it. */
    public static final List<Setting<?>> FAULT_KEYS = Stream.concat(
                    FaultKeys.KEYS.stream(), Stream.of(FaultKeys.INTERFERER, StreetKeys.STRONG))
            .toList();

    /** Every key. */
    public static final List<Setting<?>> KEYS = Stream.of(
                    List.<Setting<?>>of(FRAME, TARGETS, SPREAD, SNR, BITS, DacKeys.BITS),
                    DacKeys.KEYS,
                    RADAR_KEYS,
                    FAULT_KEYS,
                    WorldKeys.KEYS)
            .flatMap(List::stream)
            .toList();

    /** Those that a coded radar does not have too. */
    public static final List<Setting<?>> OWN_KEYS =
            KEYS.stream().filter(key -> !has(CodedScenes.KEYS, key.key())).toList();

    private final Settings settings;
    private final FrameShape shape;
    private final boolean inMetres;

    /** The usual frame, except for the given keys, and on any given radar. */
    public FrameScenes(Map<String, String> values, Optional<FrameShape> given) {
        for (String key : new TreeSet<>(values.keySet())) {
            if (!has(KEYS, key) && has(CodedScenes.KEYS, key)) {
                throw new InputException(key + ": a frame has no such key");
            }
            if (given.isPresent() && has(RADAR_KEYS, key)) {
                throw new InputException(key + ": the configuration gives the radar; change it there");
            }
        }
        settings = Settings.of(KEYS, values);
        inMetres = WorldKeys.areMeantBy(values);
        shape = given.orElseGet(() -> shapeOf(settings));
        Limits.requireArray(shape.size(), 16L * shape.size());
    }

    /** Whether some keys describe a frame. If not, this refuses those that only a frame has. */
    public static boolean isMeantBy(Map<String, String> values) {
        if (FRAME.parse(values.getOrDefault(FRAME.key(), "false"))) {
            return true;
        }
        for (Setting<?> key : OWN_KEYS) {
            if (!key.equals(FRAME) && values.containsKey(key.key())) {
                throw new InputException(
                        key.key() + ": it is a key of FMCW frames; add --frame, or in a file frame = true");
            }
        }
        return false;
    }

    private static boolean has(List<Setting<?>> keys, String name) {
        return keys.stream().anyMatch(key -> key.key().equals(name));
    }

    private static FrameShape shapeOf(Settings settings) {
        int samples = settings.get(SAMPLES);
        if (samples / settings.get(RATE) > settings.get(PERIOD)) {
            throw new InputException("samples: " + samples + " at this sample-rate-hz take longer than chirp-period-s");
        }
        Limits.requireCells(settings.get(TX), settings.get(RX));
        Placement.requireCount(settings, settings.get(TX), settings.get(RX));
        List<Integer> tx = Placement.order(settings, Placement.upTo(settings.get(TX)));
        List<Integer> rx = Placement.upTo(settings.get(RX));
        return new FrameShape(
                Chirp.from(settings.get(START), samples, settings.get(SLOPE), settings.get(RATE), settings.get(PERIOD)),
                settings.get(LOOPS),
                tx.size(),
                ArrayGeometry.of(
                        Placement.places(settings, Placement.TX_POSITIONS, tx, number -> (number - 1.0) * rx.size()),
                        Placement.places(settings, Placement.TX_HEIGHTS, tx, number -> 0),
                        Placement.places(settings, Placement.RX_POSITIONS, rx, number -> number - 1),
                        Placement.places(settings, Placement.RX_HEIGHTS, rx, number -> 0)));
    }

    /** The SNR is that of all its points together, or with none that of one of magnitude 1. */
    @Override
    public Scenario scenario(long seed) {
        if (inMetres) {
            return course(seed).orElseThrow().scenarios().apply(0);
        }
        List<Scatterer> points =
                FrameTargets.parse(settings.get(TARGETS), shape, settings.get(SPREAD), Seeds.random(seed, "targets"));
        double power = points.isEmpty()
                ? 1
                : points.stream()
                        .mapToDouble(point -> Math.pow(point.magnitude(), 2))
                        .sum();
        Scenario bare = Scenario.of(
                new GainErrors(settings, seed).actual(shape),
                points,
                Math.sqrt(power) * Math.pow(10, -settings.get(SNR) / 20));
        return withStrongTarget(bare, seed);
    }

    private Scenario withStrongTarget(Scenario bare, long seed) {
        return StreetKeys.withStrongTarget(
                bare, settings, seed, random -> FrameTargets.drawn(shape, 0, random), Scatterer::magnitude);
    }

    /** The leakage is one more point, at zero range. */
    @Override
    public Optional<Course> course(long seed) {
        return Optional.of(seed)
                .filter(any -> inMetres)
                .map(any -> new World(settings, new GainErrors(settings, seed).actual(shape), seed))
                .map(world -> new Course(
                        world.period(),
                        capture -> {
                            Scenario bare = world.scenario(capture);
                            Stream<Scatterer> coupling = world.leakage().stream()
                                    .mapToObj(size -> shape.scattererAt(
                                            0,
                                            0,
                                            0,
                                            0,
                                            Cycles.turn(Seeds.random(seed, "leakage")
                                                            .nextDouble())
                                                    .times(size)));
                            return withStrongTarget(
                                    bare.with(Stream.concat(bare.scatterers().stream(), coupling)
                                            .toList()),
                                    seed);
                        },
                        world::movers,
                        (form, range) -> world.sought(form, range, 0)));
    }

    @Override
    public Signal signal(Scenario scenario, long pass) {
        FrameShape actual = (FrameShape) scenario.sensor();

        return new Signal(
                GainErrors.any(settings, actual.receivers())
                        ? actual.withGains(shape.array().channels().stream()
                                .map(ArrayGeometry.Channel::gain)
                                .toList())
                        : actual,
                PhaseNoise.echo(settings, actual, scenario.scatterers(), pass, targets -> {
                    Optional<ComplexMatrix> factors =
                            Fluctuation.factors(settings, targets.size(), actual.loops(), pass);
                    return loop -> actual.echo(
                            factors.map(all -> Fluctuation.inLoop(targets, all, loop))
                                    .orElse(targets),
                            loop);
                }),
                OptionalDouble.of(scenario.noiseSigma()));
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public FrontEnd frontEnd() {
        return new FrontEnd(settings, settings.get(BITS), "");
    }
}
