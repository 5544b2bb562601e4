package org.onebitradar.io.mmwave;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.InputException;

/** The configurations of TI's chips that have profiles and chirps. Commands that do not shape the data are passed over. */
final class TiConfig {
    /** No command of TI's: a chip of a cascade from 0, a profile, and the back-offs that the chip has in it. */
    static final String CHIP_BACK_OFF = "chip back-off";

    private static final int MOST_CHIRPS = 512;
    private static final String USE_A_CUBE =
            "; cut the data into cubes of one kind of chirp, and describe them in a properties file";

    private final TiCommands commands;

    /** What one chirp sends: masks of the transmitters that are on, and of those among them that are inverted. */
    private record Turn(int on, int inverted) {}

    TiConfig(TiCommands commands) {
        this.commands = commands;
    }

    Configuration configuration() {
        refuseOtherWaveforms();
        TiCommands.Command frame = commands.require("frameCfg");
        int first = frame.whole(0, "first-chirp", 0, MOST_CHIRPS - 1);
        List<Integer> indices = IntStream.rangeClosed(first, frame.whole(1, "last-chirp", first, MOST_CHIRPS - 1))
                .boxed()
                .toList();
        List<TiCommands.Command> loop = indices.stream()
                .map(index -> covering("chirpCfg", index)
                        .orElseThrow(() ->
                                new InputException("chirpCfg: missing for chirp " + index + ", which frameCfg uses")))
                .toList();
        List<Turn> all = indices.stream()
                .map(index -> turn(index, loop.get(index - first)))
                .toList();
        // A loop that repeats itself is several shorter ones.
        int period = IntStream.rangeClosed(1, all.size())
                .filter(step -> all.size() % step == 0
                        && all.subList(step, all.size()).equals(all.subList(0, all.size() - step)))
                .findFirst()
                .orElseThrow();
        Configuration.Channels channels = commands.find("ddmPhaseShiftAntOrder")
                .map(order -> dopplerDivision(order, all))
                .orElseGet(() -> channels(all.subList(0, period), loop.get(0)));
        TiCommands.Command profile = profile(loop);
        Chirp chirp = chirp(profile, loop);
        // The AWR294x has the number of samples before the frame's period.
        boolean third = frame.size() == 8;
        TiAntennas antennas = new TiAntennas(commands, channels, chirp, false);
        Map<String, String> options = new HashMap<>(antennas.options());
        if (frame.size() > 4) {
            options.put(
                    FmcwSetup.FRAME_PERIOD.key(),
                    Double.toString(1e-3 * frame.number(third ? 5 : 4, "frame-period", 0, 1e7)));
        }
        return new Configuration(
                new Configuration.Sweep(
                        chirp,
                        format() == 2,
                        frame.whole(2, "loops", 1, 65_536) * (all.size() / period),
                        period * chirp.period(),
                        frame.whole(3, "frames", 0, Integer.MAX_VALUE)),
                channels,
                antennas.antennas(
                        flaw(channels.order(), third || TiAntennas.isAt60(chirp)), tx -> backOff(profile, tx)),
                words(),
                options,
                antennas.warnings());
    }

    private void refuseOtherWaveforms() {
        Optional<TiCommands.Command> mode = commands.find("dfeDataOutputMode");
        if (mode.isEmpty() || mode.get().whole(0, "mode", 1, 5) != 1) {
            commands.refuse("advanced frames are not supported" + USE_A_CUBE, "advFrameCfg", "subFrameCfg");
            commands.refuse(
                    "only frames of like chirps (mode 1) are supported",
                    "dfeDataOutputMode",
                    "contModeCfg",
                    "advChirpCfg");
        }

        commands.refuse(
                "phase shifts from chirp to chirp are not supported; give the steps as tx_phase_steps in a properties file",
                "perChirpPhaseShiftCfg",
                "txPhaseShiftCfg",
                "phaseShiftCfg");
    }

    private Optional<TiCommands.Command> covering(String name, int index) {
        return commands.all(name).stream()
                .filter(command -> command.whole(0, "first-chirp", 0, MOST_CHIRPS) <= index
                        && index <= command.whole(1, "last-chirp", 0, MOST_CHIRPS))
                .reduce((one, later) -> later);
    }

    // In the second chirp of bpmCfg's pair, the last transmitter is inverted. bpmCfgAdvanced has two bits for each, of
    // which the higher counts.
    private Turn turn(int index, TiCommands.Command chirp) {
        int on = chirp.whole(7, "transmitter-mask", 1, 0xFFFF);
        if (commands.find("bpmCfg")
                .filter(bpm -> bpm.whole(bpm.size() < 4 ? 0 : 1, "enabled", 0, 1) == 1
                        && bpm.whole(bpm.size() < 4 ? 2 : 3, "second-chirp", 0, MOST_CHIRPS) == index)
                .isPresent()) {
            return new Turn(on, Integer.highestOneBit(on));
        }
        int bits = covering("bpmCfgAdvanced", index)
                .map(bpm -> bpm.whole(2, "phases", 0, Integer.MAX_VALUE))
                .orElse(0);
        return new Turn(
                on,
                on
                        & IntStream.range(0, 15)
                                .map(tx -> (bits >> (2 * tx + 1) & 1) << tx)
                                .sum());
    }

    private Configuration.Channels channels(List<Turn> turns, TiCommands.Command chirp) {

        // A lone chirp on several transmitters is one beam, and works as one transmitter.
        List<Integer> order = turns.stream()
                .flatMap(turn -> TiCommands.antennas(turn.on).stream())
                .distinct()
                .limit(turns.size() == 1 ? 1 : Long.MAX_VALUE)
                .toList();
        boolean plain = turns.size() == 1
                || turns.stream().allMatch(turn -> Integer.bitCount(turn.on) == 1 && turn.inverted == 0);
        if (order.size() != turns.size() || (!plain && turns.stream().allMatch(turn -> turn.inverted == 0))) {
            throw chirp.refusal(
                    plain
                            ? "a transmitter sends twice in one loop, which is not supported" + USE_A_CUBE
                            : "several transmitters are on at once; they must take turns, or have BPM with one chirp for each");
        }
        return new Configuration.Channels(
                order,
                plain
                        ? List.of()
                        : turns.stream()
                                .map(turn -> order.stream()
                                        .map(tx -> (turn.on >> (tx - 1) & 1) - 2 * (turn.inverted >> (tx - 1) & 1))
                                        .toList())
                                .toList(),
                receivers(),
                false);
    }

    // The demo divides the Doppler axis into a band for each transmitter and one empty band, or two beside four.
    private Configuration.Channels dopplerDivision(TiCommands.Command rising, List<Turn> turns) {
        List<Integer> on = TiCommands.antennas(turns.get(0).on);
        List<Integer> order = IntStream.range(0, rising.size())
                .mapToObj(at -> rising.whole(at, "transmitter", 0, 3) + 1)
                .filter(on::contains)
                .distinct()
                .toList();
        int bands = order.size() + (order.size() == 4 ? 2 : 1);
        if (order.size() != on.size()
                || on.size() < 2
                || turns.size() % bands != 0
                || turns.stream().distinct().count() > 1) {
            throw rising.refusal(
                    "it must list each transmitter that is on. They must all be on in every chirp, and a loop must have "
                            + bands + " chirps");
        }
        return new Configuration.Channels(
                order,
                List.of(),
                receivers(),
                false,
                IntStream.range(0, order.size())
                        .mapToObj(band -> (double) band / bands)
                        .toList());
    }

    private List<Integer> receivers() {
        return TiCommands.antennas(commands.require("channelCfg").whole(0, "receiver-mask", 1, 0xFFFF));
    }

    private TiCommands.Command profile(List<TiCommands.Command> loop) {
        double used = common(loop, 2, "profile", 99);
        TiCommands.Command profile = commands.all("profileCfg").stream()
                .filter(each -> each.whole(0, "profile", 0, 99) == used)
                .reduce((one, later) -> later)
                .orElseThrow(() -> new InputException("profileCfg: missing for profile " + (int) used));
        if (profile.number(6, "phase-shifter", 0, 1e10) != 0) {
            throw profile.refusal(
                    "phase-shifter: it is not supported; set it to 0 here, and give the phases with --calibration");
        }
        return profile;
    }

    private static double common(List<TiCommands.Command> loop, int field, String what, double most) {
        double first = loop.get(0).number(field, what, 0, most);
        for (TiCommands.Command chirp : loop) {
            if (chirp.number(field, what, 0, most) != first) {
                throw chirp.refusal(
                        what + ": it differs among the chirps of a loop, which is not supported" + USE_A_CUBE);
            }
        }
        return first;
    }

    // A chirp's variations are added to its profile: in Hz, in kHz/us, and the two times in us.
    private Chirp chirp(TiCommands.Command profile, List<TiCommands.Command> loop) {
        double slope = 1e12 * profile.number(7, "slope", -1e6, 1e6) + 1e9 * common(loop, 4, "slope-variation", 1e9);
        if (Math.abs(slope) < 1e6) {
            throw profile.refusal("slope: it is zero, so the chirp tells no range");
        }
        double delay = 1e-6 * (profile.number(3, "adc-start", 0, 1e6) + common(loop, 6, "adc-start-variation", 1e6));
        Chirp chirp = Chirp.from(
                1e9 * profile.number(1, "start-frequency", 1e-3, 1e6)
                        + common(loop, 3, "start-frequency-variation", 1e12)
                        + slope * delay,
                profile.whole(9, "samples", 1, 65_536),
                slope,
                1e3 * profile.number(10, "sample-rate", 1, 1e6),
                1e-6
                        * (profile.number(2, "idle-time", 0, 1e6)
                                + common(loop, 5, "idle-time-variation", 1e6)
                                + profile.number(4, "ramp-end", 1e-3, 1e6)));
        return format() % 3 == 0 || buffer(0, "output-format").orElse(false) ? chirp.withRealSamples() : chirp;
    }

    // 0 is real, 1 and 2 are complex 1x and 2x, and 3 is the real part of complex samples.
    private int format() {
        return commands.find("adcCfg").map(adc -> adc.whole(1, "format", 0, 3)).orElse(1);
    }

    // The first versions of the SDK have no sub-frame before the fields.
    private Optional<Boolean> buffer(int field, String what) {
        return commands.find("adcbufCfg")
                .map(command -> command.whole(field + (command.size() > 4 ? 1 : 0), what, 0, 1) == 1);
    }

    private Configuration.Words words() {
        return new Configuration.Words(
                commands.find("adcCfg")
                        .map(adc -> 12 + 2 * adc.whole(0, "bits", 0, 2))
                        .orElse(16),
                buffer(1, "sample-swap").orElse(false),
                commands.find("adcbufCfg")
                        .filter(command -> command.size() > 2)
                        .flatMap(command -> buffer(2, "interleave"))
                        .map(apart -> !apart),
                false,
                commands.find("lvdsStreamCfg")
                        .filter(stream -> stream.whole(2, "data-format", 0, 99) > 1)
                        .map(
                                stream -> stream.place()
                                        + " adds chirp parameters or quality data to the samples, which is not supported; record with the data format 1"));
    }

    // One byte for each transmitter, in dB. A chip of a cascade has three, and a lone chip up to four.
    private double backOff(TiCommands.Command profile, int tx) {
        int each = tx > 4 || isCascade() ? 3 : 4;
        int chip = (tx - 1) / each;
        double bytes = commands.all(CHIP_BACK_OFF).stream()
                .filter(own -> own.whole(0, "chip", 0, 99) == chip
                        && own.whole(1, "profile", 0, 99) == profile.whole(0, "profile", 0, 99))
                .reduce((one, later) -> later)
                .map(own -> own.number(2, "back-off", 0, 1e10))
                .orElseGet(() -> profile.number(5, "back-off", 0, 1e10));
        return ((long) bytes >> (8 * ((tx - 1) % each))) & 0xFF;
    }

    private boolean isCascade() {
        return commands.require("channelCfg").whole(0, "receiver-mask", 1, 0xFFFF) > 15
                || commands.find(CHIP_BACK_OFF).isPresent();
    }

    // TI's boards put their azimuth transmitters two wavelengths apart, which four receivers just fill. The chip may be
    // known to have a third transmitter.
    private Optional<Configuration.Flaw> flaw(List<Integer> order, boolean third) {
        String platform = commands.platform();
        if (platform.matches("(?i).*(AOP|ODS).*")) {
            return Optional.of(new Configuration.Flaw("the antennas of the " + platform + " lie in a plane", false));
        }
        if (isCascade()) {
            return Optional.of(new Configuration.Flaw("the receivers of a cascade board leave gaps", false));
        }
        if (order.size() > 2
                || (order.size() == 2
                        && order.contains(2)
                        && (order.contains(3)
                                || order.contains(4)
                                || third
                                || platform.matches("(?i).*(12|14|18|22|29|64|68)xx.*")))) {
            return Optional.of(new Configuration.Flaw(
                    "on TI's boards with three or more transmitters, such as those of the 18xx, 68xx and 294x, TX2 is raised above the line of TX1 and TX3",
                    true));
        }
        return Optional.empty();
    }
}
