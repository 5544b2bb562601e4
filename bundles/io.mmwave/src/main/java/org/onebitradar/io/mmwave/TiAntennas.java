package org.onebitradar.io.mmwave;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.api.Setting;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;

/** What the commands of a .cfg say of the antennas: their places, as the keys of a properties file, and their gains. */
final class TiAntennas {
    /** Between neighbouring antennas on TI's boards for 60 GHz, but for the ODS. */
    static final double USUAL_MM = 2.5;

    private static final double ODS_MM = 2.426;

    /** The rows and columns of antGeometryCfg for the low-power chips' BOOST boards. */
    private static final List<String> BOOST = List.of("0 0 1 1 0 2 0 1 1 2 0 3".split(" ", -1));

    private final TiCommands commands;
    private final Configuration.Channels channels;
    private final int receivers;
    private final double spacing;
    private final Map<String, String> options = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private String source = "";

    /**
     * Reads the places. A row counts downward, and the lower antenna is farther from a target above, so it leads: rows are heights as they stand.
     *
     * @param lowPower whether the chip has three receivers, and antGeometryCfg's spacings are in millimetres and not in wavelengths
     */
    TiAntennas(TiCommands commands, Configuration.Channels channels, Chirp chirp, boolean lowPower) {
        this.commands = commands;
        this.channels = channels;
        receivers = lowPower ? 3 : 4;
        spacing = isAt60(chirp) && !lowPower ? Boards.halfWavelengths(USUAL_MM, chirp) : 1;
        double unit = lowPower ? Boards.halfWavelengths(1, chirp) : 2;
        commands.refuse(
                "it is not supported; take it out, and give --board or the antennas' positions",
                "antGeometryBoard",
                "antGeometryTX",
                "antGeometryRX",
                "antGeometryDist");
        if (commands.find("antGeometry0").isPresent()
                || commands.find("antGeometry1").isPresent()) {
            // These two count the other way.
            TiCommands.Command across = commands.require("antGeometry0");
            TiCommands.Command up = commands.require("antGeometry1");
            double step = spacing != 1 && isOds(across, up) ? Boards.halfWavelengths(ODS_MM, chirp) : spacing;
            put(
                    Placement.TX_POSITIONS,
                    Placement.RX_POSITIONS,
                    across,
                    across.size(),
                    at -> -step * across.number(at, "place", -1e4, 1e4));
            put(
                    Placement.TX_HEIGHTS,
                    Placement.RX_HEIGHTS,
                    up,
                    up.size(),
                    at -> -step * up.number(at, "place", -1e4, 1e4));
            source = "antGeometry0 and antGeometry1";
        }
        commands.find("antGeometryCfg").ifPresent(grid -> {
            boolean spaced = grid.size() % (2 * receivers) != 0;
            int count = grid.size() / 2 - (spaced ? 1 : 0);
            double wide = spaced ? unit * grid.number(Math.max(0, grid.size() - 2), "spacing", 0, 1e3) : 1;
            double high = spaced ? unit * grid.number(grid.size() - 1, "spacing", 0, 1e3) : 1;
            put(
                    Placement.TX_POSITIONS,
                    Placement.RX_POSITIONS,
                    grid,
                    count,
                    at -> wide * grid.number(2 * at + 1, "column", -1e4, 1e4));
            put(
                    Placement.TX_HEIGHTS,
                    Placement.RX_HEIGHTS,
                    grid,
                    count,
                    at -> high * grid.number(2 * at, "row", -1e4, 1e4));
            source = "antGeometryCfg";
        });
        if (!channels.phaseSteps().isEmpty()) {
            warnings.add(
                    "The phase steps are taken from TI's description of ddmPhaseShiftAntOrder, and have not been checked on a measured recording. Check the angle of a reflector that you know.");
        }
        if (source.isEmpty() && commands.platform().matches("(?i).*(18|68)xx.*AOP.*|.*ODS.*")) {
            options.put(
                    FmcwSetup.BOARD.key(),
                    commands.platform().matches("(?i).*ODS.*")
                            ? "iwr6843ods"
                            : commands.platform().contains("18") ? "awr1843aop" : "iwr6843aop");
        }
    }

    /** Whether a chip with profiles is a 68xx or a 64xx. No other of them sends in that band. */
    static boolean isAt60(Chirp chirp) {
        return Math.abs(chirp.carrierHz() - 61e9) < 4e9;
    }

    // Its receivers go round a square, where the AOP's zigzag.
    private static boolean isOds(TiCommands.Command across, TiCommands.Command up) {
        return Math.min(across.size(), up.size()) >= 4
                && across.fields().get(0).equals(across.fields().get(1))
                && up.fields().get(1).equals(up.fields().get(2))
                && !up.fields().get(0).equals(up.fields().get(1));
    }

    // A virtual channel sits at the sum of its two antennas' places.
    private void put(
            Setting<String> txKey,
            Setting<String> rxKey,
            TiCommands.Command command,
            int count,
            IntToDoubleFunction place) {
        List<Integer> tx = channels.order().stream().sorted().toList();
        List<Integer> rx = channels.receivers();
        ToDoubleBiFunction<Integer, Integer> at = (m, r) -> place.applyAsDouble(index(command, count, m, r));
        List<Double> sending =
                tx.stream().map(m -> at.applyAsDouble(m, rx.get(0))).toList();
        List<Double> hearing = rx.stream()
                .map(r -> at.applyAsDouble(tx.get(0), r) - sending.get(0))
                .toList();
        for (int i = 0; i < tx.size() * rx.size(); i++) {
            if (Math.abs(at.applyAsDouble(tx.get(i / rx.size()), rx.get(i % rx.size()))
                            - sending.get(i / rx.size())
                            - hearing.get(i % rx.size()))
                    > 1e-6) {
                throw command.refusal(
                        "the receivers' pattern differs from one transmitter to another, as on no real array; list TX1's channels first, then TX2's, and so on");
            }
        }
        options.put(txKey.key(), sending.stream().map(String::valueOf).collect(Collectors.joining(" ")));
        options.put(rxKey.key(), hearing.stream().map(String::valueOf).collect(Collectors.joining(" ")));
        if (command.name().matches("(?i)antGeometry.") && !channels.order().equals(Placement.upTo(tx.size()))) {
            warnings.add(
                    "antGeometry0 and antGeometry1 were taken by antenna number, and the transmitters send in the order "
                            + channels.order() + ". If they are listed in that order, give --board or the positions.");
        }
    }

    // A list has every antenna up to the last one that is on, or only those that are on.
    private int index(TiCommands.Command command, int count, int tx, int rx) {
        List<Integer> sorted = channels.order().stream().sorted().toList();
        if (count >= sorted.get(sorted.size() - 1) * receivers && rx <= receivers) {
            return (tx - 1) * receivers + rx - 1;
        }
        if (count != sorted.size() * channels.receivers().size()) {
            throw command.refusal("expected a value for each of " + sorted.get(sorted.size() - 1) * receivers
                    + " virtual channels, found " + count);
        }
        return sorted.indexOf(tx) * channels.receivers().size()
                + channels.receivers().indexOf(rx);
    }

    Map<String, String> options() {
        return options;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A transmitter's {@code backOff} is in dB. A measured calibration has it already. */
    Configuration.Antennas antennas(Optional<Configuration.Flaw> flaw, IntToDoubleFunction backOff) {
        Optional<TiCommands.Command> measured = commands.find("compRangeBiasAndRxChanPhase");
        List<Complex> factors = each((tx, rx) -> commands.find("antennaCalibParams")
                .filter(any -> !channels.phaseSteps().isEmpty())
                .map(command -> ofBand(command, tx, rx))
                .or(() -> measured.map(command -> factor(command, tx, rx)))
                .orElse(new Complex(1, 0)));
        double least = channels.order().stream()
                .mapToDouble(backOff::applyAsDouble)
                .min()
                .orElse(0);
        List<Complex> levelled = factors.stream().allMatch(factor -> factor.abs() == 1)
                ? IntStream.range(0, factors.size())
                        .mapToObj(i -> factors.get(i)
                                .times(Math.pow(
                                        10,
                                        (backOff.applyAsDouble(channels.order()
                                                                .get(i
                                                                        / channels.receivers()
                                                                                .size()))
                                                        - least)
                                                / 20)))
                        .toList()
                : factors;
        return new Configuration.Antennas(
                source,
                flaw,
                commands.find("antPhaseRot")
                        .map(signs -> each((tx, rx) ->
                                Math.copySign(1, signs.number(index(signs, signs.size(), tx, rx), "sign", -1, 1))))
                        .map(signs -> Calibration.withSigns(levelled, List.of(signs::get)))
                        .orElse(levelled),
                measured.map(command -> command.number(0, "range-bias", -1e3, 1e3))
                        .orElse(0.0),
                spacing,
                commands.find("antGeometryCfg")
                        .filter(grid -> grid.fields().stream()
                                        .limit(BOOST.size())
                                        .toList()
                                        .equals(BOOST)
                                && factors.size() > 1
                                && factors.stream().allMatch(factor -> factor.re() == 1))
                        .map(
                                grid ->
                                        "antGeometryCfg is that of TI's BOOST board, whose TX2 and RX2 are inverted, but compRangeBiasAndRxChanPhase does not give those signs. On that board the angles are then wrong: give --board xwrl6432. On another, --rx-signs 1,1,1 says that none is inverted."));
    }

    // A list that ends early is an untouched default from a smaller chip.
    private Complex factor(TiCommands.Command command, int tx, int rx) {
        int count = (command.size() - 1) / 2;
        int at = count == channels.order().size() * channels.receivers().size()
                ? index(command, count, tx, rx)
                : (tx - 1) * receivers + rx - 1;
        return at < count
                ? new Complex(
                        command.number(1 + 2 * at, "factor", -1e6, 1e6),
                        command.number(2 + 2 * at, "factor", -1e6, 1e6))
                : new Complex(1, 0);
    }

    // The demo for Doppler division lists the channels band by band, each with its imaginary part first.
    private Complex ofBand(TiCommands.Command command, int tx, int rx) {
        int at = 2 * (channels.order().indexOf(tx) * receivers + rx - 1);
        return new Complex(command.number(at + 1, "factor", -1e6, 1e6), command.number(at, "factor", -1e6, 1e6));
    }

    private <T> List<T> each(BiFunction<Integer, Integer, T> value) {
        return channels.order().stream()
                .flatMap(tx -> channels.receivers().stream().map(rx -> value.apply(tx, rx)))
                .toList();
    }
}
