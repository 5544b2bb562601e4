import java.util.*;
import org.onebitradar.api.*;
import org.onebitradar.embed.OneBit;
import org.onebitradar.engine.*;
import org.onebitradar.model.*;

/** Prints a sum of the targets, the readings and the thresholds that a seed gives, for each line's keys at each bit depth. */
public class Draws {
    private static final String SCENES = """
            snr=10
            targets=random 3;spread-db=12;waveforms=gold
            targets=diagonal 2;waveforms=zadoff-chu;threshold-span=2;threshold-hold=4
            targets=none;dead=1;stuck=2
            flips=0.05;offset=0.3;clip=0.6
            gain-error=0.1;phase-error=10;inverted=0;iq-gain=1;iq-phase=5
            fluctuation=0.2;noise-correlation=0.5;interferer=fmcw 20
            periodic=true;targets=street 3;leakage-db=10;clutter-db=5;strong-db=30;interferer=pmcw 10
            window=80;samples-per-slot=100;chip-shape=rect;tx-codes=hadamard;tx-heights=0 1
            real-samples=true;fluctuation=0.1;offset=0.2;flips=0.02;stuck=0;noise-correlation=-0.3;interferer=fmcw 10
            frame=true;loops=8;samples=32
            frame=true;loops=8;samples=32;targets=none;threshold-span=2;threshold-hold=4;threshold-shared=true
            frame=true;loops=4;samples=32;tx=3;tx-heights=0 1 0;tx-order=1 3 2;targets=2 20 1.5 1 10 | 4 -35 -2;snr=inf
            """;

    public static void main(String[] arguments) {
        try (OneBit onebit = OneBit.start()) {
            Configured<ThresholdStrategy> uniform = onebit.engine().select(Map.of()).bind(ThresholdStrategy.class, "uniform").configured();
            for (String scene : SCENES.lines().toList()) {
                for (String bits : List.of("0", "1", "3", "3 uniform", "8", "12")) {
                    boolean frame = scene.startsWith("frame");
                    if (frame && bits.contains(" ")) {
                        continue;
                    }
                    Map<String, String> keys = new HashMap<>(frame ? Map.of() : Map.of("tx", "2", "rx", "4", "slots", "12"));
                    Arrays.stream(scene.split(";")).map(pair -> pair.split("=")).forEach(pair -> keys.put(pair[0], pair[1]));
                    keys.put("bits", bits.split(" ")[0]);
                    Description description = bits.contains(" ") ? SceneDescription.of(keys).withThresholds("uniform") : Description.of(keys);
                    Scenario drawn = description.scenario(7);
                    double targets = drawn.scatterers().stream().mapToDouble(each -> each.nsf() + 2 * each.ndf() + each.get(Quantity.DELAY) + each.amplitude().im()).sum();
                    System.out.printf(Locale.ROOT, "%s; bits %s: %.6e %s%n", scene, bits, targets, sums(description.observe(drawn, uniform, 7, 8, Progress.NONE)));
                }
            }
            Configured<ThresholdStrategy> servo = onebit.engine().select(Map.of()).bind(ThresholdStrategy.class, "servo").configured();
            for (String keys : List.of("frame", "periodic")) {
                Description followed = Description.of(Map.of(keys, "true", "bits", "1", "samples", "32"));
                System.out.println("servo; " + keys + ": " + sums(followed.observe(followed.scenario(7), servo, 7, 8, Progress.NONE)));
            }
            ComplexMatrix snapshots = ComplexMatrix.of(6, 10, (n, q) -> Complex.polar(1 + n, 0.3 * n * q));
            SceneDescription receiver = SceneDescription.of(Map.of("bits", "0", "active-rx", "2", "pulses", "7"));
            System.out.println("snapshots: " + sums(receiver.quantize(snapshots, 2, OptionalDouble.of(0.7), uniform, 7, Progress.NONE)));
        }
    }

    private static String sums(Observation observation) {
        boolean real = observation.sensor().real();
        return sum(observation.readings(), real) + observation.thresholds().map(all -> " " + sum(all, real)).orElse("");
    }

    private static String sum(Series values, boolean real) {
        Random weights = new Random(1);
        double sum = 0;
        for (int i = 0; i < values.size(); i++) {
            sum += weights.nextDouble() * values.re(i) + (real ? 0 : weights.nextDouble() * values.im(i));
        }
        return String.format(Locale.ROOT, "%.5e", sum);
    }
}
