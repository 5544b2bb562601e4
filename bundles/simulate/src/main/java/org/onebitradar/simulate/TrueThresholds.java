package org.onebitradar.simulate;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntFunction;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Sensor;

/** The thresholds that the comparators meet in truth, where the DAC settles slowly or its accumulators droop. It takes the rows in order, on one thread. */
final class TrueThresholds {
    private final double droop;

    /** The share of a step that is still missing after a sample. */
    private final double lag;

    private final int repeats;

    /** For each receiver that is on: what each sample's accumulator has lost, and the DAC's last output. */
    private final Complex[][] lost;

    private final Complex[] last;

    TrueThresholds(Settings settings, Sensor sensor) {
        droop = settings.get(FaultKeys.SERVO_DROOP);
        lag = Math.exp(-1 / settings.get(FaultKeys.DAC_SETTLING));
        repeats = sensor.repeats();
        lost = new Complex[sensor.byPulse().receivers()][sensor.extent().samples()];
        Arrays.stream(lost).forEach(row -> Arrays.fill(row, Complex.ZERO));
        last = Collections.nCopies(lost.length, Complex.ZERO).toArray(Complex[]::new);
    }

    /** Those of one row with its repeats side by side, from the stated ones. */
    Complex[] of(int row, IntFunction<Complex> stated) {
        int receiver = row % lost.length;
        Complex[] gone = lost[receiver];
        Complex[] met = new Complex[repeats * gone.length];
        for (int l = 0; l < met.length; l++) {
            Complex wanted = stated.apply(l % gone.length).minus(gone[l % gone.length]);
            met[l] =
                    lag == 0 ? wanted : wanted.plus(last[receiver].minus(wanted).times(lag));
            last[receiver] = met[l];
        }
        for (int l = 0; l < gone.length && droop > 0; l++) {
            gone[l] = gone[l].plus(stated.apply(l).minus(gone[l]).times(droop));
        }
        return met;
    }
}
