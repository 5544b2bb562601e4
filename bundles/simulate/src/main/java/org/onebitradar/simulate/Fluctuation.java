package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Seeds;

/** Targets that are not steady. */
final class Fluctuation {
    private Fluctuation() {}

    /** What each target's amplitude is multiplied by in each slot or loop; empty if they are steady. */
    static Optional<ComplexMatrix> factors(Settings settings, int targets, int slots, long pass) {
        double spread = settings.get(FaultKeys.FLUCTUATION) / Math.sqrt(2);
        RandomGenerator random = Seeds.random(pass, "fluctuation");
        return spread == 0 || targets == 0
                ? Optional.empty()
                : Optional.of(ComplexMatrix.of(
                        targets,
                        slots,
                        (k, q) -> new Complex(1 + spread * random.nextGaussian(), spread * random.nextGaussian())));
    }

    /** A capture's echo, with the repeats side by side. */
    static ComplexMatrix echo(CodedRadar radar, List<Scatterer> targets, ComplexMatrix factors) {
        ComplexMatrix echo = ComplexMatrix.zeros(radar.rows(), radar.repeats() * radar.samples());
        for (int k = 0; k < targets.size(); k++) {
            ComplexMatrix steady = radar.withRealSamples(false).echoOfRepeats(targets.subList(k, k + 1));
            ComplexMatrix own = factors.rowRange(k, k + 1);
            echo = echo.plus(ComplexMatrix.of(echo.rows(), echo.columns(), (row, l) -> {
                int slot = radar.pulses().get(row / radar.activeReceivers()).slot();
                Complex value = steady.get(row, l).times(own.get(0, slot));
                return radar.real() ? new Complex(value.re(), 0) : value;
            }));
        }
        return echo;
    }

    /** A frame's targets as they are in one loop. */
    static List<Scatterer> inLoop(List<Scatterer> targets, ComplexMatrix factors, int loop) {
        return IntStream.range(0, targets.size())
                .mapToObj(k ->
                        targets.get(k).withAmplitude(targets.get(k).amplitude().times(factors.get(k, loop))))
                .toList();
    }
}
