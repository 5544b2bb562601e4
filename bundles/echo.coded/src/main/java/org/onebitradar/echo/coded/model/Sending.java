package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.Collections;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;

/**
 * What the transmitters send from pulse to pulse, as a sum of groups. The transmitters of a group keep their weights among themselves, and
 * share one factor in each pulse. Where every pulse is alike, one group does for all; otherwise each transmitter is a group.
 */
final class Sending {
    /** For each group, split rows of its factor in each pulse. */
    final double[][] factors;

    final int groups;
    private final Complex[] weights;

    /** With {@code apart}, each transmitter is a group in any case. */
    Sending(CodedRadar radar, boolean apart) {
        int pulses = radar.pulses().size();
        Complex[][] sent = new Complex[pulses][radar.transmitters()];
        for (int p = 0; p < pulses; p++) {
            Arrays.fill(sent[p], Complex.ZERO);
            for (int m : radar.pulses().get(p).transmitters()) {
                sent[p][m] = radar.txCode(p, m);
            }
        }
        boolean alike = !apart && Arrays.stream(sent).allMatch(pulse -> Arrays.equals(pulse, sent[0]));
        groups = alike ? 1 : radar.transmitters();
        weights =
                alike ? sent[0] : Collections.nCopies(groups, new Complex(1, 0)).toArray(Complex[]::new);
        factors = new double[2 * groups][pulses];
        for (int g = 0; g < groups; g++) {
            for (int p = 0; p < pulses; p++) {
                factors[2 * g][p] = alike ? 1 : sent[p][g].re();
                factors[2 * g + 1][p] = alike ? 0 : sent[p][g].im();
            }
        }
    }

    int group(int transmitter) {
        return groups == 1 ? 0 : transmitter;
    }

    /** A transmitter's weight within its group. */
    Complex weight(int transmitter) {
        return weights[transmitter];
    }

    Complex factor(int group, int pulse) {
        return new Complex(factors[2 * group][pulse], factors[2 * group + 1][pulse]);
    }
}
