package org.onebitradar.examples.solver;

import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Radar;
import org.osgi.service.component.annotations.Component;

/** No optimization at all: the matched-filter outputs as X. It is a floor that any real solver should beat. */
@Component
public final class MatchedFilterSolver implements Solver {
    @Override
    public String name() {
        return "matched";
    }

    @Override
    public Solution solve(Capture capture, Settings settings, Progress progress) {
        progress.step(0);
        ComplexMatrix samples;
        if (capture instanceof Capture.OneBit bits) {
            // Against thresholds uniform on +-A, threshold + A * sign has the sample as its mean.
            samples = bits.thresholds()
                    .plus(bits.signs().times(Math.sqrt(1.5) * bits.thresholds().rms()));
        } else {
            samples = ((Capture.HighBit) capture).samples();
        }
        Radar radar = capture.radar();
        double energy = radar.samples() * Math.pow(radar.waveforms().rms(), 2);
        ComplexMatrix x = radar.adjoint(samples).times(1 / energy);
        // It minimizes nothing, so it has no finite objective to report.
        return new Solution(x, Solution.Status.SOLVED, Double.POSITIVE_INFINITY, 1);
    }
}
