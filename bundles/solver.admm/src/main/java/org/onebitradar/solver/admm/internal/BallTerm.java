package org.onebitradar.solver.admm.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.convex.PulseFit;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Vectors;

/**
 * Each pulse's samples lie within epsilon of the captured ones. The part of those that no X can reach is taken out of the
 * centre and the radius, which leaves the same problem and converges far sooner.
 */
final class BallTerm implements DataTerm {
    private final double[][] centre;
    private final double[] radius;
    private final int rowsPerPulse;
    private final boolean empty;

    BallTerm(Capture.HighBit capture, double epsilon) {
        List<PulseFit> fits = IntStream.range(
                        0, capture.radar().schedule().pulses().size())
                .mapToObj(pulse -> PulseFit.of(capture, pulse))
                .toList();
        centre = Vectors.split(
                ComplexMatrix.stack(fits.stream().map(PulseFit::samples).toList()));
        radius = fits.stream()
                .mapToDouble(fit -> Math.sqrt(Math.max(0, epsilon * epsilon - fit.misfit() * fit.misfit())))
                .toArray();
        rowsPerPulse = centre.length / radius.length;
        empty = fits.stream()
                .anyMatch(fit -> fit.misfit() > epsilon + 1e-9 * fit.samples().norm());
    }

    @Override
    public void prox(double[][] samples, double mu) {
        for (int pulse = 0; pulse < radius.length; pulse++) {
            double squared = 0;
            for (int row = pulse * rowsPerPulse; row < (pulse + 1) * rowsPerPulse; row++) {
                for (int l = 0; l < centre[row].length; l++) {
                    squared += (samples[row][l] - centre[row][l]) * (samples[row][l] - centre[row][l]);
                }
            }
            double pull = squared > radius[pulse] * radius[pulse] ? 1 - radius[pulse] / Math.sqrt(squared) : 0;
            for (int row = pulse * rowsPerPulse; row < (pulse + 1) * rowsPerPulse; row++) {
                Vectors.add(samples[row], pull, centre[row], -pull, samples[row], centre[row].length);
            }
        }
    }

    @Override
    public double cost(double[][] samples) {
        return 0;
    }

    // Each pulse has cells of its own, so balls that are not empty can all be reached.
    @Override
    public double support(double[][] direction) {
        return empty ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
}
