package org.onebitradar.likelihood.fit;

import java.util.Optional;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** Writes a fit's margins, which are its signal less the levels, in units of the noise. */
final class Margins {
    /** Floats do while the signal's level over the noise, times the root of the count, is under this. Rounding then moves the merit by about 0.001. */
    private static final double SINGLE_PRECISION = 5000;

    private final Fit fit;
    private final Superposition signal;
    private final Optional<Superposition.Exact> exact;

    Margins(Fit fit) {
        this.fit = fit;
        signal = fit.model().signal(fit.atoms());
        exact = level(fit) < SINGLE_PRECISION * fit.roughness() ? Optional.empty() : signal.exactly();
    }

    private static double level(Fit fit) {
        return Math.max(
                        fit.precision() * fit.receiver().rms(),
                        Math.sqrt(fit.snr() + fit.model().stillPower()))
                * Math.sqrt(fit.receiver().count());
    }

    /** About the nats by which rounding moves the merit. */
    double rounding() {
        return exact.isEmpty() ? Refit.FINE * level(fit) / SINGLE_PRECISION : 0;
    }

    /** Those of the rows of samples from one up to another. */
    void write(float[][] margins, int from, int to) {
        Receiver receiver = fit.receiver();
        if (exact.isEmpty()) {
            receiver.startMargins(fit.precision(), margins, 2 * from, 2 * to);
            signal.add(margins, from, to);
            return;
        }
        double[][] parts = new double[2][receiver.extent().samples()];
        for (int row = from; row < to; row++) {
            receiver.levels(row, parts[0], parts[1]);
            for (double[] part : parts) {
                Vectors.mix(part, -fit.precision(), part, 0, part);
            }
            exact.get().add(row, parts[0], parts[1]);
            for (int part = 0; part < (receiver.real() ? 1 : 2); part++) {
                Floats.set(margins[2 * row + part], 1, parts[part]);
            }
        }
    }
}
