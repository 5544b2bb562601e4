package org.onebitradar.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.engine.Description;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Trouble;
import org.onebitradar.testing.scenes.Walkers;

/** Each trouble on a small FMCW frame, with one to three targets at 0 to 20 dB in a sample. */
final class FrameTroubles {
    private static final int SCENES = 36;

    /** So many frames with nothing wrong show how often a fault is named in error. */
    private static final int HEALTHY = 900;

    private static final long FIRST_SEED = Long.getLong("seed", 100_000);
    private static final Configured<TargetEstimator> ML = Services.estimator(FrameShape.class, "ml");

    /** In a frame each of these is just what another scene would give, so no test can tell. */
    private static final Set<Trouble> LIKE_TARGETS = Set.of(Trouble.SWAPPED_IQ, Trouble.TONE, Trouble.FREQUENCY_OFFSET);

    private record Outcome(boolean right, List<String> faults) {}

    private FrameTroubles() {}

    static void print() {
        List<Fields> rows = new ArrayList<>();
        rows.add(row("healthy", HEALTHY, seed -> keyed(seed, "")));
        rows.add(row("healthy, 64 points", SCENES, seed -> keyed(seed, "loops=64;samples=128;targets=random 64")));
        rows.add(row("a walker", SCENES, seed -> Walkers.frame(seed, 4, seed % 2 == 0)));
        for (String keys : List.of(
                "iq-gain=1;iq-phase=5",
                "inverted=2",
                "fluctuation=0.3",
                "noise-correlation=0.7",
                "gain-error=0.06;phase-error=3.4",
                "flips=0.01",
                "offset=0.3",
                "dead=2")) {
            rows.add(row(keys.replace(';', ' '), SCENES, seed -> keyed(seed, keys)));
        }
        Stream.of(Trouble.values())
                .filter(trouble -> !LIKE_TARGETS.contains(trouble))
                .forEach(trouble -> rows.add(row(trouble.name().toLowerCase(Locale.ROOT), SCENES, seed -> {
                    Scenario scene = description(seed, "").scenario(seed);
                    return Recorded.of(trouble.frame(scene, seed), Optional.of(scene.scatterers()));
                })));
        System.out.println("Frames, in percent of the scenes.");
        System.out.println(new Table()
                .column("scene", "scene", "%s")
                .column("scenes", "scenes", "%d")
                .column("right", "right", "%.1f")
                .column("fault named", "named", "%.1f")
                .column("either", "either", "%.1f")
                .column("commonest fault", "cause", "%s")
                .of(rows));
    }

    private static Description description(long seed, String keys) {
        Map<String, String> values = new HashMap<>(Services.values(
                "frame=true",
                "loops=32",
                "samples=48",
                "spread-db=10",
                "targets=random " + (1 + seed / 12 % 3),
                "bits=" + List.of(0, 1, 0, 3).get((int) (seed % 4)),
                "snr=" + 10 * (seed / 4 % 3)));
        Stream.of(keys.split(";", 0))
                .filter(pair -> !pair.isEmpty())
                .forEach(pair -> values.putAll(Services.values(pair)));
        return Description.of(values);
    }

    private static Recorded keyed(long seed, String keys) {
        Description description = description(seed, keys);
        return description.simulate(description.scenario(seed), Services.UNIFORM, seed, Progress.NONE);
    }

    private static Fields row(String name, int scenes, LongFunction<Recorded> frames) {
        List<Outcome> all = LongStream.range(FIRST_SEED, FIRST_SEED + scenes)
                .parallel()
                .mapToObj(frames)
                .map(FrameTroubles::outcome)
                .toList();
        ToDoubleFunction<Predicate<Outcome>> percent =
                test -> 100.0 * all.stream().filter(test).count() / scenes;
        return new Fields()
                .with("scene", name)
                .with("scenes", scenes)
                .with("right", percent.applyAsDouble(Outcome::right))
                .with(
                        "named",
                        percent.applyAsDouble(outcome -> !outcome.faults().isEmpty()))
                .with(
                        "either",
                        percent.applyAsDouble(
                                outcome -> outcome.right() || !outcome.faults().isEmpty()))
                .with("cause", Case.commonest(all.stream().flatMap(outcome -> outcome.faults().stream())));
    }

    private static Outcome outcome(Recorded frame) {
        Findings found = Services.find(ML, frame.observation().withUnknownNoise());
        // The command fmcw leaves out what is at zero range, as the antennas' coupling.
        int samples = frame.observation().sensor().extent().samples();
        List<Scatterer> shown = found.scatterers().stream()
                .filter(point -> samples * Math.abs(Cycles.wrap(point.get(Quantity.DELAY) / samples)) > 1)
                .toList();
        return new Outcome(
                Case.isRight(frame, shown),
                found.faults().stream().map(Case::cause).toList());
    }
}
