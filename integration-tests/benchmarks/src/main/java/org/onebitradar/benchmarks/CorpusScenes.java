package org.onebitradar.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Recorded;
import org.onebitradar.testing.scenes.RandomScenes;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;
import org.onebitradar.testing.scenes.Trials;
import org.onebitradar.testing.scenes.Trouble;
import org.onebitradar.testing.scenes.Walkers;

/** A few scenes of each kind that the manual measures. */
final class CorpusScenes {
    /** One kind of scene, with the settings that {@code ml} gets for it. */
    record Kind(String name, int scenes, LongFunction<Recorded> scene, Map<String, String> settings) {
        Kind(String name, int scenes, LongFunction<Recorded> scene) {
            this(name, scenes, scene, Map.of());
        }

        Kind with(String setting) {
            return new Kind(name + " " + setting, scenes, scene, Services.values(setting));
        }
    }

    private CorpusScenes() {}

    static List<Kind> all() {
        List<Kind> all = new ArrayList<>();
        for (String keys : List.of(
                "snr=-10",
                "snr=0",
                "snr=20",
                "snr=40",
                "snr=60",
                "targets=none",
                "snr=30;targets=0.1 0.2 | 0.11389 0.2",
                "snr=30;targets=0.1 0.2 | 0.1 -0.3 | -0.2 0.2 | -0.2 -0.3",
                "snr=30;targets=-0.5 0.1 | 0.2 0.4999 | 0.4995 -0.4995",
                "thresholds=gaussian",
                "thresholds=zero",
                "bits=2",
                "bits=4;snr=40;thresholds=uniform",
                "bits=0;snr=30;clip=0.4",
                "targets=random 8;window=128;snr=0",
                "targets=random 8;periodic=true",
                "targets=random 8;window=128;bits=3",
                "rx=4;active-rx=all;tx=1;rx-positions=0 2 4 7;targets=random 2")) {
            all.add(keyed(keys, 10));
        }
        all.add(keyed("snr=40;targets=diagonal 16", 4));
        all.add(keyed("snr=40;thresholds=adaptive", 4));
        for (String front : List.of("bits=1", "bits=3", "bits=0")) {
            for (String fault : List.of("flips=0.001", "flips=0.01", "offset=0.3", "stuck=2", "dead=2")) {
                all.add(keyed(front + ";snr=30;" + fault, 4));
            }
            all.add(keyed(front + ";snr=30;gain-error=0.06;phase-error=3.4", 4).with("calibrate=true"));
        }
        all.add(drawn("eight on one angle", 20, seed -> RandomScenes.crowded(seed, true)));
        all.add(drawn("eight on one Doppler", 20, seed -> RandomScenes.crowded(seed, false)));
        all.add(drawn("small radars", 60, RandomScenes::small));
        all.add(drawn("random radars", 60, RandomScenes::any));
        all.add(drawn("random lines", 60, RandomScenes::anyLine));
        for (Trouble trouble : Trouble.values()) {
            all.add(new Kind("trouble " + trouble.name().toLowerCase(Locale.ROOT), 3, seed -> {
                Trials.Input input = Trials.Input.of(
                        List.of(
                                "targets=random " + (1 + seed % 2),
                                "bits=" + List.of(1, 0, 3).get((int) (seed % 3)),
                                "snr=15"),
                        trouble,
                        seed);
                return Recorded.of(
                        Legacy.observation(input.capture()),
                        Optional.of(Legacy.scatterers(input.scene().targets())));
            }));
        }
        for (String keys : List.of(
                "leakage-db=5",
                "bits=0",
                "leakage-db=20",
                "strong-db=15",
                "interferer=fmcw 20",
                "chip-shape=rect",
                "tx-codes=hadamard",
                "real-samples=true;waveforms=qpsk",
                "rx-heights=0 1 0 1",
                "flips=0.01",
                "clutter-db=0")) {
            all.add(street(keys));
        }
        all.add(street("clutter-db=0").with("moving-only=true"));
        for (String keys : List.of(
                "snr=10",
                "snr=10;bits=1",
                "snr=10;bits=3",
                "targets=2 -20 4.9 | 3.1 10 -4.5 0.5 | 4.6 35 7 0.3",
                "snr=40;targets=3 -30 -13 | 4 5 19 0.1")) {
            all.add(keyed("frame=true;" + keys, 3));
        }
        for (String keys : List.of(
                "targets=none",
                "targets=random 6",
                "targets=random 4;bits=3;snr=30",
                "targets=random 3;bits=1;thresholds=zero",
                "targets=random 6;tx=3;tx-positions=0 2 4;tx-heights=0 1 0",
                "targets=2.5 15 7 | 4 -20 -9",
                "targets=random 3;snr=70")) {
            all.add(keyed("frame=true;loops=16;samples=64;" + keys, 10));
        }
        all.add(new Kind("walker", 20, seed -> Walkers.frame(seed, 1, true)));
        all.add(new Kind("walker on four receivers", 10, seed -> Walkers.frame(seed, 4, false)));
        return all;
    }

    private static Kind keyed(String keys, int scenes) {
        return drawn(keys, scenes, seed -> List.of(keys.split(";", 0)));
    }

    private static Kind drawn(String name, int scenes, LongFunction<List<String>> keys) {
        return new Kind(name, scenes, seed -> {
            Map<String, String> values =
                    new HashMap<>(Services.values(keys.apply(seed).toArray(String[]::new)));
            String thresholds = Objects.requireNonNullElse(values.remove("thresholds"), "");
            Description description = Description.of(values);
            return (description instanceof SceneDescription coded ? coded.withThresholds(thresholds) : description)
                    .simulate(
                            description.scenario(seed),
                            Services.named(ThresholdStrategy.class, thresholds.isEmpty() ? "uniform" : thresholds),
                            seed,
                            Progress.NONE);
        });
    }

    private static Kind street(String keys) {
        return new Kind("street " + keys, 4, seed -> {
            Description description = Streets.small(keys);
            return description.simulate(description.scenario(seed), Streets.TWO_LEVELS, seed, Progress.NONE);
        });
    }
}
