package org.onebitradar.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Complex;

/** The faults that a scene's keys give an observation, as an estimator that knew everything would name them. */
final class TrueFaults {
    private TrueFaults() {}

    static List<Fault> of(Settings settings, Mixers mixers, boolean oneBit) {
        List<Fault> faults = new ArrayList<>();
        double flips = settings.get(FaultKeys.FLIPS);
        if (flips > 0) {
            faults.add(new Fault(
                    Fault.FLIPS, "Some outputs are wrong.", OptionalInt.empty(), OptionalDouble.of(flips), Map.of()));
        }
        List<Integer> lost = Stream.of(FaultKeys.STUCK, FaultKeys.DEAD)
                .flatMap(key -> mixers.listed(key).stream())
                .distinct()
                .toList();
        for (int receiver = 0; receiver < mixers.offsets().size(); receiver++) {
            Complex offset = mixers.offsets().get(receiver);
            if (!lost.contains(receiver)) {
                faults.add(new Fault(
                        Fault.OFFSET,
                        "Receiver " + receiver + " has an offset.",
                        OptionalInt.of(receiver),
                        OptionalDouble.of(offset.abs()),
                        Map.of("re", offset.re(), "im", offset.im())));
            }
        }
        lost.forEach(receiver -> faults.add(new Fault(
                Fault.STUCK,
                "Receiver " + receiver + " is stuck or dead.",
                OptionalInt.of(receiver),
                OptionalDouble.empty(),
                Map.of())));
        if (GainErrors.any(settings, mixers.receivers().count())) {
            faults.add(general(Fault.GAINS, "The gains are not as stated.", Map.of()));
        }
        if (!settings.get(FaultKeys.INTERFERER).equalsIgnoreCase("none")) {
            faults.add(general(Fault.INTERFERENCE, "Another radar is heard.", Map.of()));
        }
        if (settings.get(FaultKeys.IQ_GAIN) != 0 || settings.get(FaultKeys.IQ_PHASE) != 0) {
            faults.add(misfit("I/Q imbalance"));
        }
        if (settings.get(FaultKeys.FLUCTUATION) != 0) {
            faults.add(misfit("fluctuating targets"));
        }
        if (settings.get(FaultKeys.NOISE_CORRELATION) != 0) {
            faults.add(misfit("coloured noise"));
        }
        if (!settings.get(PhaseNoise.LEVEL).equalsIgnoreCase("none")) {
            faults.add(misfit("phase noise"));
        }
        Stream.of(FaultKeys.HYSTERESIS, FaultKeys.DAC_SETTLING, FaultKeys.SERVO_DROOP)
                .filter(key -> settings.get(key) > 0)
                .forEach(key -> faults.add(misfit(key.key())));
        // A converter's rail is an open cell, which the model has. A comparator's is not seen.
        if (oneBit && settings.get(FaultKeys.CLIP) < 1) {
            faults.add(misfit("clipping"));
        }
        return List.copyOf(faults);
    }

    private static Fault misfit(String cause) {
        return general(Fault.MISFIT, "The model has no term for " + cause + ".", Map.of("cause", cause));
    }

    private static Fault general(String kind, String message, Map<String, Object> details) {
        return new Fault(kind, message, OptionalInt.empty(), OptionalDouble.empty(), details);
    }
}
