package org.onebitradar.io.mmwave;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** The channels that are used and where they are, from a configuration, a board and the user's keys. */
final class ArraySetup {
    /** Where each chosen channel is in the recording. */
    final List<Integer> recorded;

    private final Configuration config;
    private final Settings settings;
    private final List<Integer> order;

    /** With a {@code board}, the lists of positions may have more antennas than are in use. */
    ArraySetup(Configuration config, Settings settings, boolean board) {
        this.config = config;
        this.settings = settings;
        int known = Placement.values(settings, Placement.TX_POSITIONS, config.senders())
                .size();
        if (config.channels().complete() && board && known > config.senders()) {
            order = isGiven(Placement.ORDER)
                    ? Placement.numbers(settings, Placement.ORDER, Placement.upTo(known))
                    : List.of();
            if (order.size() != config.senders()) {
                throw new InputException("tx_order: the board has " + known + " transmitters, and tx is "
                        + config.senders() + "; say which were used, such as tx_order = 1,3");
            }
        } else {
            order = Placement.order(settings, config.channels().order());
        }
        if (config.channels().complete() && !board) {
            Placement.requireCount(settings, config.senders(), config.rx());
        }
        recorded = chosen();
        if (!(config.channels().codes().isEmpty()
                        && config.channels().phaseSteps().isEmpty())
                && !recorded.equals(IntStream.range(0, config.senders() * config.rx())
                        .boxed()
                        .toList())) {
            throw new InputException(
                    "line, channels: with BPM or Doppler division every chirp holds several transmitters, so all channels are needed; give --board or the positions");
        }
    }

    private boolean isGiven(Setting<String> key) {
        return !settings.get(key).isEmpty();
    }

    boolean isPicked() {
        return isGiven(FmcwSetup.LINE) || isGiven(FmcwSetup.CHANNELS);
    }

    boolean hasPositions() {
        return isGiven(Placement.TX_POSITIONS) || isGiven(Placement.RX_POSITIONS);
    }

    /** Whether so many transmitters were put on a line with nothing to say that they are. */
    boolean isDoubtful() {
        return order.size() > 2 && !isPicked() && !isGiven(Placement.TX_POSITIONS);
    }

    /** Why some antennas may be inverted, unless the user has settled that. */
    Optional<String> signDoubt() {
        return config.antennas()
                .signDoubt()
                .filter(doubt -> Stream.of(FmcwSetup.BOARD, FmcwSetup.CALIBRATION, Boards.TX_SIGNS, Boards.RX_SIGNS)
                        .noneMatch(this::isGiven));
    }

    /** In the order of sending. */
    List<Integer> transmitters() {
        return order;
    }

    private List<Integer> chosen() {
        if (isGiven(FmcwSetup.CHANNELS)) {
            if (isGiven(FmcwSetup.LINE)) {
                throw new InputException("line and channels: give one or the other");
            }
            return Placement.numbers(settings, FmcwSetup.CHANNELS, Placement.upTo(config.senders() * config.rx()))
                    .stream()
                    .map(channel -> channel - 1)
                    .toList();
        }
        config.antennas()
                .flaw()
                .filter(flaw ->
                        !(isGiven(Placement.TX_POSITIONS) && (flaw.byTransmitter() || isGiven(Placement.RX_POSITIONS))))
                .filter(flaw -> !(flaw.byTransmitter() && isGiven(FmcwSetup.LINE)))
                .ifPresent(flaw -> {
                    throw new InputException("the array is not a uniform line: " + flaw.reason()
                            + ". Give its geometry with --board (" + String.join(", ", Boards.BUILT_IN) + ") or "
                            + (flaw.byTransmitter()
                                    ? "--tx-positions and --tx-heights, or pick a line with --line (transmitters, such as 1,3) or "
                                    : "--tx-positions, --tx-heights, --rx-positions and --rx-heights, or pick a line with ")
                            + "--channels (half a wavelength apart, in order)");
                });
        List<Integer> used = isGiven(FmcwSetup.LINE) ? Placement.numbers(settings, FmcwSetup.LINE, order) : order;
        return IntStream.range(0, config.senders() * config.rx())
                .filter(index -> used.contains(order.get(index / config.rx())))
                .boxed()
                .toList();
    }

    /** The factors that undo each recorded channel's gain. */
    List<Complex> calibration() {
        List<Complex> factors = isGiven(FmcwSetup.CALIBRATION)
                ? Calibration.read(settings.get(FmcwSetup.CALIBRATION), config.senders(), config.rx())
                : config.antennas().calibration();
        List<Double> sending = signs(Boards.TX_SIGNS, order);
        List<Double> hearing = signs(Boards.RX_SIGNS, config.channels().receivers());
        return Calibration.withSigns(
                factors, List.of(i -> sending.get(i / config.rx()), i -> hearing.get(i % config.rx())));
    }

    private List<Double> signs(Setting<String> key, List<Integer> antennas) {
        List<Double> signs = Placement.places(settings, key, antennas, antenna -> 1);
        if (signs.stream().anyMatch(sign -> Math.abs(sign) != 1)) {
            throw new InputException(key.key() + ": each must be 1 or -1");
        }
        return signs;
    }

    ArrayGeometry geometry(List<Complex> factors) {
        List<Integer> along = isGiven(FmcwSetup.LINE)
                ? Placement.numbers(settings, FmcwSetup.LINE, order)
                : order.stream().sorted().toList();
        List<Integer> receivers = config.channels().receivers();
        double spacing = config.antennas().spacing();
        double stride = spacing * (config.channels().complete() ? config.rx() : 4);
        List<ArrayGeometry.Channel> all = ArrayGeometry.of(
                        Placement.places(settings, Placement.TX_POSITIONS, order, tx -> along.indexOf(tx) * stride),
                        Placement.places(settings, Placement.TX_HEIGHTS, order, tx -> 0),
                        Placement.places(settings, Placement.RX_POSITIONS, receivers, rx -> spacing * (rx - 1)),
                        Placement.places(settings, Placement.RX_HEIGHTS, receivers, rx -> 0))
                .channels();
        boolean inLine = isGiven(FmcwSetup.CHANNELS) && !hasPositions();
        return new ArrayGeometry(IntStream.range(0, recorded.size())
                .mapToObj(n -> {
                    int index = recorded.get(n);
                    Complex factor = factors.get(index);
                    if (!(factor.abs() > 1e-12 && factor.abs() < 1e12)) {
                        throw new InputException("calibration: the factor of channel " + (index + 1)
                                + " has the magnitude " + factor.abs());
                    }
                    ArrayGeometry.Channel channel = all.get(index);
                    return new ArrayGeometry.Channel(
                            inLine ? spacing * n : channel.across(),
                            channel.up(),
                            channel.turn(),
                            factor.conjugate().times(1 / (factor.abs() * factor.abs())));
                })
                .toList());
    }
}
