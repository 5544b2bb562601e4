package org.onebitradar.io.mmwave;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;

/** A configuration file with the user's choices: the chirps, the channels to use and where they are. */
public final class FmcwSetup {
    static final Setting<String> BOARD = Setting.text(
            "board", "", "The antennas' layout: " + String.join(", ", Boards.BUILT_IN) + ", or a .board file.");
    static final Setting<String> LINE = Setting.text(
            "line",
            "",
            "Use only these transmitters, such as 1,3. With no positions given, they form a uniform line in this order.");
    static final Setting<String> CHANNELS = Setting.text(
            "channels",
            "",
            "Use only these channels of the recording, from 1, such as 1-4,9-12. With no positions given, they form a uniform line in this order.");
    static final Setting<String> LAYOUT = Setting.choice(
            "layout",
            Stream.concat(Stream.of("auto"), Stream.of(WordLayout.values()).map(WordLayout::toString))
                    .toList(),
            "The order of the words in a .bin; auto tells it from the data.");
    private static final Setting<OptionalInt> SKIP = Setting.automaticInteger(
            "skip-bytes",
            0,
            Integer.MAX_VALUE,
            "The bytes in a .bin before its first whole frame (default: told from the data).");
    static final Setting<String> AXES = Setting.text(
            "axes",
            "",
            "A cube's axes, from among frame, loop, chirp, tx, rx, channel, sample and iq, such as sample,rx,chirp.");
    private static final Setting<Boolean> SWAP =
            Setting.flag("swap-iq", false, "Q comes before I, whatever the configuration says.");
    private static final Setting<Boolean> NO_SWAP =
            Setting.flag("no-swap-iq", false, "I comes before Q, whatever the configuration says.");
    static final Setting<String> CALIBRATION = Setting.text(
            "calibration",
            "",
            "A .npy, .mat or .csv with a complex factor for each channel as recorded; FILE:NAME picks a variable.");
    private static final Setting<Integer> JOIN = Setting.integer(
            "join",
            1,
            1,
            65_536,
            "Join this many frames into one. It gives velocities to a radar that records one loop a frame.");
    static final Setting<OptionalDouble> FRAME_PERIOD = Setting.automatic(
            "frame-period-s",
            0,
            1e4,
            "For --join and time_s: the time from one frame to the next, if the configuration lacks it.");
    private static final Setting<OptionalDouble> MIN_RANGE = Setting.automatic(
            "min-range",
            0,
            Double.MAX_VALUE,
            "Leave out antenna coupling nearer than this, in metres (default: 0.2, or 2 range bins).");
    private static final Setting<Boolean> MOVING = Setting.flag("moving-only", false, "Remove static clutter.");
    private static final Setting<Integer> MAX_TARGETS = Setting.integer(
            "max-targets", 2000, 1, 20_000, "The most components to look for; reaching it gives a warning.");

    /** The keys that are flags, dialog fields and lines of a properties file. */
    public static final List<Setting<?>> KEYS = List.of(
            BOARD,
            LINE,
            CHANNELS,
            Placement.ORDER,
            LAYOUT,
            SKIP,
            KeptSamples.KEY,
            AXES,
            SWAP,
            NO_SWAP,
            CALIBRATION,
            JOIN,
            FRAME_PERIOD,
            MIN_RANGE,
            MOVING,
            MAX_TARGETS,
            Placement.TX_POSITIONS,
            Placement.RX_POSITIONS,
            Placement.TX_HEIGHTS,
            Placement.RX_HEIGHTS,
            Boards.TX_SIGNS,
            Boards.RX_SIGNS);

    private static final int COUPLING_BINS = 2;
    private static final double COUPLING_METRES = 0.2;

    final Configuration config;
    final Settings settings;
    final ArraySetup array;
    final KeptSamples kept;

    private final FrameShape shape;
    private final Map<String, String> given = new HashMap<>();
    private final String source;
    private final Optional<String> boardWarning;

    /** The given values replace the file's. The file may also be a .npz or a .mat that has the keys of a properties file. */
    public FmcwSetup(Path file, Map<String, String> values) {
        config = ConfigurationFiles.read(file);
        String origin = config.antennas().source().isEmpty()
                ? "the positions given"
                : config.antennas().source();
        Optional<String> warning = Optional.empty();
        for (Map<String, String> layer : List.of(config.options(), values)) {
            String board = layer.getOrDefault(BOARD.key(), "");
            if (!board.isEmpty()) {
                Boards.Board known = Boards.read(board, config.sweep().chirp());
                given.putAll(known.values());
                warning = known.warning();
                origin = "the board " + board;
            }
            if (layer.containsKey(SWAP.key()) || layer.containsKey(NO_SWAP.key())) {
                given.keySet().removeAll(List.of(SWAP.key(), NO_SWAP.key()));
            }
            given.putAll(layer);
        }
        boardWarning = warning;
        settings = Settings.of(KEYS, given);
        source = values.containsKey(Placement.TX_POSITIONS.key()) ? "the positions given" : origin;
        try {
            if (settings.get(SWAP) && settings.get(NO_SWAP)) {
                throw new InputException("swap-iq and no-swap-iq: give one or the other");
            }
            kept = KeptSamples.of(settings.get(KeptSamples.KEY), config.samples());
            array = new ArraySetup(config, settings, !settings.get(BOARD).isEmpty());
            shape = shape(array.geometry(array.calibration()));
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    private FrameShape shape(ArrayGeometry geometry) {
        Configuration.Sweep sweep = config.sweep();
        if (!config.channels().phaseSteps().isEmpty()) {
            if (joined() > 1) {
                throw new InputException("join: frames with Doppler division cannot be joined");
            }
            return FrameShape.dopplerDivision(
                    kept.of(sweep.chirp()),
                    sweep.loops(),
                    geometry,
                    config.channels().phaseSteps());
        }
        FrameShape plain = new FrameShape(
                        kept.of(sweep.chirp()),
                        (int) Math.min(Integer.MAX_VALUE, (long) joined() * sweep.loops()),
                        config.tx(),
                        geometry)
                .withLoopPeriod(joined() > 1 ? joinedPeriod() : sweep.loopPeriod());
        return config.channels().codes().isEmpty()
                ? plain
                : plain.withCodes(config.channels().codes());
    }

    /** The seconds from the first frame to this one, if the frames' period is known. */
    public OptionalDouble time(int frame) {
        return settings.get(FRAME_PERIOD).stream()
                .filter(period -> period > 0)
                .map(period -> period * joined() * frame)
                .findAny();
    }

    private double joinedPeriod() {
        double period = settings.get(FRAME_PERIOD).orElse(0) / config.loops();
        if (period == 0) {
            throw new InputException("join: the time from one frame to the next is not known; give --frame-period-s");
        }
        if (config.loops() > 1 && Math.abs(period / config.sweep().loopPeriod() - 1) > 1e-4) {
            throw new InputException(
                    "join: the loops would not be evenly spaced; it needs one loop a frame, or frames with no pause between them");
        }
        return period;
    }

    /** Whether a recording may stand for its own configuration, which it holds or has beside it. */
    public static boolean comesWith(Path recording) {
        return ConfigurationFiles.comesWith(recording);
    }

    /** The radar of a configuration as one to simulate, whose file can stand alone: with all its channels, and no gains. The
     * board may be "".
     */
    public static FrameShape ideal(Path file, String board) {
        FmcwSetup setup = new FmcwSetup(file, board.isEmpty() ? Map.of() : Map.of(BOARD.key(), board));
        if (setup.array.isPicked()) {
            throw new InputException(
                    file + ": line, channels: a simulated frame has every channel; give the antennas' positions");
        }
        return setup.shape(setup.array.geometry(Collections.nCopies(setup.array.recorded.size(), new Complex(1, 0))));
    }

    public FrameShape shape() {
        return shape;
    }

    /** In metres, to take off each range. */
    public double rangeBias() {
        return config.antennas().rangeBias();
    }

    /** In metres, before the bias is taken off. Beyond it lies the image band, if the samples have one. */
    public double topRange() {
        return config.sweep().imageBand()
                ? Math.abs(shape.chirp().range(0.5))
                : shape.chirp().topRange();
    }

    /** In metres, if the user gave one. */
    public OptionalDouble minRange() {
        return settings.get(MIN_RANGE);
    }

    /** How far antenna coupling reaches, in metres and before the bias is taken off. */
    public double coupling() {
        return Math.min(topRange() / 8, Math.max(COUPLING_BINS * shape.rangeBin(), COUPLING_METRES));
    }

    /** The nearest range that is reported, likewise. */
    public double nearest() {
        return minRange().isPresent() ? minRange().getAsDouble() + rangeBias() : coupling();
    }

    public boolean movingOnly() {
        return settings.get(MOVING);
    }

    /** The receivers in each chirp, if every channel is used in the order of the recording. */
    public OptionalInt receivers() {
        return array.isPicked() ? OptionalInt.empty() : OptionalInt.of(config.rx());
    }

    /** Those of the keys that are meant for the estimator, if they were given. */
    public Map<String, String> estimatorSettings() {
        return given.containsKey(MAX_TARGETS.key())
                ? Map.of(MAX_TARGETS.key(), settings.get(MAX_TARGETS).toString())
                : Map.of();
    }

    int joined() {
        return settings.get(JOIN);
    }

    OptionalLong skipped() {
        return settings.get(SKIP).stream().asLongStream().findFirst();
    }

    /** Whether Q comes first, if the user said. */
    Optional<Boolean> swapped() {
        return settings.get(NO_SWAP) || given.containsKey(SWAP.key())
                ? Optional.of(settings.get(SWAP))
                : Optional.empty();
    }

    /** States the geometry, the axes and the limits. */
    void describe(Remarks remarks) {
        ArrayGeometry geometry = shape.array();
        remarks.note(String.format(
                Locale.ROOT,
                "Geometry: %s, with %d channel%s over %.1f half-wavelengths across and %.1f up. The transmitters %s %s.",
                array.hasPositions()
                        ? "from " + source
                        : config.antennas().spacing() == 1
                                ? "a level line at half a wavelength is assumed"
                                : "a level line at " + TiAntennas.USUAL_MM
                                        + " mm is assumed, as on TI's boards for 60 GHz",
                array.recorded.size(),
                array.recorded.size() == 1 ? "" : "s",
                geometry.width(),
                geometry.height(),
                !shape.sendTogether()
                        ? "take turns in the order"
                        : shape.codes().isEmpty() ? "with Doppler division are" : "with BPM are",
                array.transmitters().stream().map(String::valueOf).collect(Collectors.joining(","))));
        remarks.note(
                "Axes: x across and z up, each toward where the higher positions lead in phase; y ahead; velocity positive away.");
        remarks.note(String.format(
                Locale.ROOT,
                "Limits: the top range is %.2f m%s. What is nearer than %.2f m is left out as antenna coupling; see --min-range.",
                topRange() - rangeBias(),
                shape.loops() > 1
                        ? String.format(
                                Locale.ROOT,
                                ", and the top unambiguous speed is %.3g m/s",
                                shape.velocity(shape.span() / 2.0))
                        : "",
                nearest() - rangeBias()));
        if (shape.span() > 1 && config.loops() % shape.span() != 0) {
            remarks.note("The transmitters' phases repeat every " + shape.span() + " chirps, so the last "
                    + config.loops() % shape.span() + " of each frame are not used.");
        }
        config.warnings().forEach(remarks::warn);
        boardWarning.ifPresent(remarks::warn);
        array.signDoubt().ifPresent(remarks::warn);
        if (array.isDoubtful()) {
            remarks.warn(
                    "No geometry is given, so the " + config.senders()
                            + " transmitters were taken as a uniform line. On most boards one is raised, and angles are then wrong; give --board or the positions.");
        }
        if (geometry.isSlanted()) {
            remarks.warn("The channels lie on a slanted line, which cannot tell azimuth from elevation; the "
                    + (geometry.tellsAzimuth() ? "elevation" : "azimuth") + " is taken as zero.");
        }
        if (shape.loops() == 1) {
            remarks.warn("One loop a frame tells no velocity, so it is held at zero"
                    + (config.tx() > 1 ? ", and a moving target's angle may be off" : "")
                    + ". --join N makes N frames the loops of one.");
        }
    }
}
