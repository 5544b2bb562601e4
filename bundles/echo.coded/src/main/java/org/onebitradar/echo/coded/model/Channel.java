package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Vectors;

/**
 * A pair of antennas that is in use.
 *
 * @param across its position, in half-wavelengths; and {@code up} its height
 * @param share its part of an echo's energy, where the transmitters' signals are orthogonal
 */
public record Channel(int receiver, int transmitter, double across, double up, double share) {
    /** By receiver, then by transmitter. */
    public static List<Channel> of(RadarModel model) {
        Paths paths = model.paths();
        CodedRadar radar = paths.radar();
        Antennas antennas = radar.antennas();

        double[][] energies = new double[radar.receivers()][radar.transmitters()];
        for (int c = 0; c < paths.count(); c++) {
            Complex gain = model.gain(c);
            energies[paths.receiver(c)][paths.transmitter(c)] +=
                    model.energy(c) * (gain.re() * gain.re() + gain.im() * gain.im());
        }
        double whole = Vectors.sum(energies);
        BitSet pairs = paths.pairs();
        List<Channel> channels = new ArrayList<>();
        for (int r = 0; r < radar.receivers(); r++) {
            for (int m = 0; m < radar.transmitters(); m++) {
                if (pairs.get(r * radar.transmitters() + m)) {
                    channels.add(new Channel(
                            r,
                            m,
                            antennas.txPositions().get(m)
                                    + antennas.rxPositions().get(r),
                            antennas.txHeights().get(m) + antennas.rxHeights().get(r),
                            energies[r][m] / whole));
                }
            }
        }
        return channels;
    }

    /** For snapshots in which each channel's matched output is divided by the root of its share, so that their noise is white. */
    public static Beamformer beamformer(List<Channel> channels) {
        return new Beamformer(new ArrayGeometry(channels.stream()
                .map(channel -> new ArrayGeometry.Channel(
                        channel.across, channel.up, 0, new Complex(Math.sqrt(channel.share), 0)))
                .toList()));
    }
}
