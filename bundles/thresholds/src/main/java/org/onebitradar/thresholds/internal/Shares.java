package org.onebitradar.thresholds.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;

/** Levels in rms of one part of the signal, and the share of the time that each is on. */
record Shares(List<Double> levels, List<Double> shares) {
    /** Each level gets its exact share of the DAC's settings, for I and for Q apart. The order is random, as a regular one has a Doppler of its own. */
    ThresholdStrategy.Sequence played(Acquisition acquisition, ThresholdHardware dac) {
        CodedRadar radar = acquisition.coded();
        int lines = dac.shared() ? 1 : radar.activeReceivers();
        int changes = (radar.samples() - 1) / dac.hold() + 1;
        double[] re = shuffled(radar.pulses().size() * lines * changes, acquisition);
        double[] im = shuffled(re.length, acquisition);
        return pulse -> acquisition.fill((receiver, sample) -> {
            int at = (pulse * lines + receiver % lines) * changes + sample / dac.hold();
            return new Complex(re[at], im[at]);
        });
    }

    private double[] shuffled(int count, Acquisition acquisition) {
        RandomGenerator random = acquisition.random();
        double whole = shares.stream().mapToDouble(share -> share).sum();
        double start = random.nextDouble();
        double[] values = new double[count];
        double reached = shares.get(0);
        for (int i = 0, level = 0; i < count; i++) {
            while (level + 1 < levels.size() && reached <= (i + start) / count * whole) {
                reached += shares.get(++level);
            }
            int other = random.nextInt(i + 1);
            values[i] = values[other];
            values[other] = levels.get(level) * acquisition.rms();
        }
        return values;
    }
}
