package org.onebitradar.estimator.anm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Target;
import org.onebitradar.testing.files.Project;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Trials;

class AtomicNormTest {
    @ParameterizedTest
    @ValueSource(strings = {"0", "10", "20"})
    void findsTheStandardTargetsNearTheBound(String snr) {
        Trials.of(Services.anm(Services.admm()), 20, "snr=" + snr).assertGood(0.95, 1.5);
    }

    @Test
    void takesOtherSizesAndWaveforms() {
        Trials.of(
                        Services.anm(Services.admm()),
                        12,
                        "tx=3",
                        "rx=5",
                        "slots=22",
                        "samples=41",
                        "targets=random 3",
                        "waveforms=orthogonal",
                        "snr=15")
                .assertGood(0.9, 1.6);
    }

    @Test
    void takesALineWithGapsOverlapsAndGains() {
        String[] line = {
            "tx-positions=-4 -1 5",
            "rx-positions=0 1 3 4",
            "rx-gains=1 1j -0.7 1.2",
            "slots=16",
            "samples=32",
            "targets=0.1 0.2 | -0.3 -0.1 0.7",
            "bits=1"
        };
        Trials.of(Services.anm(Services.admm()), 12, line).assertGood(0.9, 2);
        line[6] = "bits=0";
        Trials classic = Trials.of(Services.using(Services.named(Estimator.class, "memp"), Services.admm()), 6, line);
        assertEquals(1, classic.exact());
        assertTrue(classic.all().stream()
                .allMatch(trial -> trial.score().mse(Score.Match::nsf).orElseThrow() < 1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1e-6,1", "3e4,1", "1,8"})
    void unitsChangeOnlyAmplitudesAndNoise(double thresholdScale, double waveformScale) {
        Capture.OneBit capture =
                Services.capture(Scene.standard(10, 3), Services.UNIFORM, 3).withUnknownNoise();
        Radar radar = new Radar(
                capture.radar().waveforms().times(waveformScale),
                capture.radar().schedule());
        Capture scaled = new Capture.OneBit(
                radar, capture.signs(), capture.thresholds().times(thresholdScale), OptionalDouble.empty());
        for (Configured<Estimator> estimator :
                List.of(Services.ml(), Services.anm(Services.admm()), Services.anm(Services.admm(), "refine=false"))) {
            Estimate plain = Services.estimate(estimator, capture);
            Estimate other = Services.estimate(estimator, scaled);
            assertEquals(4, other.targets().size());
            for (int k = 0; k < 4; k++) {
                assertEquals(
                        plain.targets().get(k).nsf(), other.targets().get(k).nsf(), 1e-8);
                assertEquals(
                        plain.targets().get(k).ndf(), other.targets().get(k).ndf(), 1e-8);
                assertEquals(
                        plain.targets().get(k).magnitude(),
                        other.targets().get(k).magnitude() * waveformScale / thresholdScale,
                        1e-6);
            }
            assertEquals(plain.noiseSigma().orElseThrow(), other.noiseSigma().orElseThrow() / thresholdScale, 1e-7);
        }
    }

    @Test
    void refinementRemovesTheShrinkage() {
        Capture capture = Project.recording("standard-0db-uniform.npz").capture();
        assertTrue(Services.estimate(Services.anm(Services.admm(), "refine=false"), capture)
                        .targets()
                        .get(0)
                        .magnitude()
                < 0.9);
        assertEquals(
                1,
                Services.estimate(Services.anm(Services.admm()), capture).targets().stream()
                        .mapToDouble(Target::magnitude)
                        .average()
                        .orElseThrow(),
                0.06);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aRoughSolutionGivesTheTargetsOfAFullOne(long seed) {
        Capture capture = Services.capture(Services.scene(seed, "snr=20"), Services.UNIFORM, seed);
        Estimate early = Services.estimate(Services.anm(Services.admm()), capture);
        Estimate full = Services.estimate(Services.anm(Services.admm("tolerance=0.01")), capture);

        assertEquals(0.1, early.solution().orElseThrow().figures().get("tolerance"));
        assertTrue(full.solution().orElseThrow().figures().get("primal_residual") < 0.01);
        assertEquals(4, early.targets().size());
        for (int k = 0; k < 4; k++) {
            assertEquals(full.targets().get(k).nsf(), early.targets().get(k).nsf(), 2e-5);
            assertEquals(full.targets().get(k).ndf(), early.targets().get(k).ndf(), 2e-5);
        }
    }

    @Test
    void theSolverRunsInFullForAnySettingOfItsOwnAndWhereDoubtIsLeft() {
        Capture capture = Services.capture(Services.scene(1, "snr=20"), Services.UNIFORM, 1);
        for (var estimator : List.of(
                Services.anm(Services.admm("lambda=2")),
                Services.anm(Services.admm(), "refine=false"),
                Services.anm(Services.admm(), "max-targets=2"))) {
            assertEquals(
                    0.01,
                    Services.estimate(estimator, capture)
                            .solution()
                            .orElseThrow()
                            .figures()
                            .get("tolerance"));
        }
    }
}
