package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Timing;

/** An FMCW frame as a threshold strategy meets it: one pulse after another. */
final class Chirps {
    private Chirps() {}

    // Channels that do not come as the same receivers for each transmitter in turn are one pulse a loop.
    static CodedRadar of(FrameShape shape) {
        List<ArrayGeometry.Channel> channels = shape.array().channels();
        int count = (int)
                channels.stream().map(ArrayGeometry.Channel::turn).distinct().count();
        int each = channels.size() / count;
        boolean regular = channels.size() % count == 0
                && IntStream.range(1, channels.size())
                        .allMatch(c -> c % each == 0
                                ? channels.get(c).turn() > channels.get(c - 1).turn()
                                : channels.get(c).turn() == channels.get(c - 1).turn());
        int tx = regular ? count : 1;
        int rx = channels.size() / tx;
        List<Integer> receivers = IntStream.range(0, rx).boxed().toList();
        List<Pulse> pulses = IntStream.range(0, shape.loops() * tx)
                .mapToObj(pulse -> new Pulse(
                        pulse / tx * shape.turns()
                                + (regular ? channels.get(pulse % tx * rx).turn() : 0),
                        List.of(pulse % tx),
                        receivers))
                .toList();
        Antennas antennas = Antennas.standard(tx, rx)
                .withPositions(
                        IntStream.range(0, tx)
                                .mapToObj(m -> channels.get(m * rx).across())
                                .toList(),
                        receivers.stream()
                                .map(r -> channels.get(r).across()
                                        - channels.get(0).across())
                                .toList());
        return CodedRadar.of(
                        ComplexMatrix.of(tx, shape.samples(), (m, l) -> new Complex(1, 0)),
                        new Schedule(tx, rx, shape.loops() * shape.turns(), pulses).with(antennas))
                .withRealSamples(shape.real())
                .withTiming(Optional.of(
                        new Timing(shape.chirp().carrierHz(), shape.chirp().period())));
    }
}
