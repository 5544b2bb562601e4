package org.onebitradar.echo.coded.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Vectors;

/** How an echo's energy changes with its direction, where the waveforms that are sent together are not orthogonal. */
final class TransmitBeam {
    /** The floor keeps rounding in a null of the beam from looking like a target. */
    private static final double FLOOR = 1e-3;

    /** The correlation of two transmitters' echoes, summed by how far apart they are across and up. */
    private final Map<List<Double>, Complex> byDistance = new LinkedHashMap<>();

    private final double own;

    TransmitBeam(CodedRadar radar) {
        Antennas antennas = radar.antennas();
        double[][] codes = Vectors.split(radar.codes());
        double[][] sent = new double[codes.length][radar.pulses().size()];
        for (int p = 0; p < radar.pulses().size(); p++) {
            for (int m : radar.pulses().get(p).transmitters()) {
                Complex factor = radar.txCode(p, m).times(antennas.txGains().get(m));
                sent[2 * m][p] = factor.re();
                sent[2 * m + 1][p] = factor.im();
            }
        }
        double sum = 0;
        for (int m = 0; m < radar.transmitters(); m++) {
            for (int other = 0; other <= m; other++) {
                Complex product = Vectors.inner(codes, other, codes, m).times(Vectors.inner(sent, other, sent, m));
                sum += other == m ? product.re() : 0;
                byDistance.merge(
                        List.of(
                                antennas.txPositions().get(m)
                                        - antennas.txPositions().get(other),
                                antennas.txHeights().get(m)
                                        - antennas.txHeights().get(other)),
                        product.times(other == m ? 1 : 2),
                        Complex::plus);
            }
        }
        own = sum;
    }

    /** The energy in one direction, over what orthogonal waveforms would give. */
    double toward(double nsf, double nef) {
        double sum = 0;
        for (Map.Entry<List<Double>, Complex> each : byDistance.entrySet()) {
            sum += each.getValue()
                    .times(Cycles.turn(
                            each.getKey().get(0) * nsf + each.getKey().get(1) * nef))
                    .re();
        }
        return Math.max(FLOOR, sum / own);
    }
}
