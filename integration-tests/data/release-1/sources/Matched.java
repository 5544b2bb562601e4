package released;

import org.onebitradar.api.*;
import org.onebitradar.model.*;

/** The matched-filter outputs as X, with their norm as the objective. */
public class Matched implements Solver {
    public String name() {
        return "matched";
    }

    public Solution solve(Capture capture, Settings settings, Progress progress) {
        ComplexMatrix samples = capture instanceof Capture.OneBit bits
                ? bits.thresholds().plus(bits.signs().times(Math.sqrt(1.5) * bits.thresholds().rms()))
                : ((Capture.HighBit) capture).samples();
        Radar radar = capture.radar();
        ComplexMatrix x = radar.adjoint(samples).times(1 / (radar.samples() * Math.pow(radar.waveforms().rms(), 2)));
        return new Solution(x, Solution.Status.SOLVED, x.norm(), 1);
    }
}
