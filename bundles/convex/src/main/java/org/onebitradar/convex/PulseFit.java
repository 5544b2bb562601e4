package org.onebitradar.convex;

import java.util.List;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Radar;
import org.onebitradar.numerics.LinearAlgebra;

/**
 * The nearest that any X can come to one pulse's samples.
 *
 * @param samples R x L, in the span of the waveforms that were sent
 * @param misfit the norm of what is left
 */
public record PulseFit(ComplexMatrix samples, double misfit) {
    public static PulseFit of(Capture.HighBit capture, int pulse) {
        Radar radar = capture.radar();
        int receivers = radar.schedule().activeReceivers();
        List<Integer> transmitters = radar.schedule().pulses().get(pulse).transmitters();
        ComplexMatrix sent = ComplexMatrix.of(
                radar.samples(),
                transmitters.size(),
                (l, t) -> radar.waveforms().get(transmitters.get(t), l).conjugate());
        ComplexMatrix received = capture.samples().rowRange(pulse * receivers, (pulse + 1) * receivers);
        ComplexMatrix fitted = LinearAlgebra.adjoint(
                LinearAlgebra.multiply(sent, LinearAlgebra.leastSquares(sent, LinearAlgebra.adjoint(received))));
        return new PulseFit(fitted, received.minus(fitted).norm());
    }
}
