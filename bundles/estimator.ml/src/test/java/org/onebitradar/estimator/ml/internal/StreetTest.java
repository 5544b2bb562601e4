package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.engine.Description;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.numerics.Cores;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;

/** A small PMCW radar with all that a street and a chip bring. The simulator and the search share no model of the echo. */
class StreetTest {
    private static final List<Quantity> AXES = List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.NEF);

    private record Run(Scenario scene, Observation capture, Findings found, Scorecard score) {
        static Run of(String keys, String... settings) {
            return of(keys, UnaryOperator.identity(), settings);
        }

        static Run of(String keys, UnaryOperator<Observation> changed, String... settings) {
            Description description = Streets.small(keys);
            Scenario scene = description.scenario(3);
            Observation capture = changed.apply(description
                    .observe(scene, Streets.TWO_LEVELS, 3, 3, Progress.NONE)
                    .withUnknownNoise());
            Findings found = Services.find(Services.estimator(CodedRadar.class, "ml", settings), capture);
            return new Run(scene, capture, found, Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor()));
        }

        List<String> faults() {
            return found.faults().stream()
                    .map(fault -> fault.kind() + fault.details().getOrDefault("cause", ""))
                    .toList();
        }

        void assertAtTheBound(String... faults) {
            assertTrue(score.exact(), found.toString());
            assertEquals(
                    1,
                    score.overBound(CramerRao.of(scene, capture, false, List.of()), AXES)
                            .orElseThrow(),
                    0.7);
            assertEquals(scene.noiseSigma(), found.noiseSigma().orElseThrow(), 0.1 * scene.noiseSigma());
            assertEquals(List.of(faults), faults());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bits=1",
                "bits=3",
                "bits=0",
                "tx-heights=0 1;rx-heights=0 1 0 1",
                "tx-codes=hadamard",
                "chip-shape=rect",
                "real-samples=true;waveforms=qpsk",
                "periodic=false;window=190;samples-per-slot=300",
                "active-tx=1;pulses=24"
            })
    void targetsAreFoundAtTheBoundAndLeakageIsNamed(String keys) {
        Run run = Run.of(keys);
        run.assertAtTheBound(Fault.LEAKAGE);
        assertEquals(5, (Double) run.found.faults().get(0).details().get("level_db"), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"interferer=fmcw 20", "interferer=pmcw 15", "interferer=fmcw 20;bits=0"})
    void burstsAreLeftOutAndNamed(String keys) {
        Run run = Run.of(keys + ";leakage-db=none");
        assertTrue(run.score.exact() && run.faults().contains(Fault.INTERFERENCE), run.found.toString());
    }

    @Test
    void thePhaseWithinAPulseUnfoldsSpeeds() {
        Run run = Run.of("targets=0.1 2.3 | -0.2 -1.6 0.3", "max-ndf=3");
        assertEquals(
                List.of(2.3, -1.6),
                run.found.scatterers().stream()
                        .map(found -> Math.rint(100 * found.ndf()) / 100)
                        .toList());
    }

    @Test
    void movingOnlyAllowsForAnyClutterAndWithoutItThatIsNamed() {
        Run.of("clutter-db=5", "moving-only=true").assertAtTheBound();
        assertTrue(Run.of("clutter-db=5").found.warnings().toString().contains("--moving-only"));
    }

    @Test
    void aTargetThatAnUnstatedChipShapeSplitsIsOneGroupWithAWarning() {
        String keys = "targets=0.1 0.2;delays=40.4;snr=0";
        Run run = Run.of(
                keys + ";chip-shape=rect",
                capture -> capture.with(Streets.small(keys).scenario(3).sensor()));
        assertTrue(
                run.found.scatterers().size() > 1
                        && run.found.scatterers().stream()
                                .allMatch(found -> found.group().equals(OptionalInt.of(1))),
                run.found.toString());
        assertTrue(run.faults().contains("misfitchip_shape"));
    }

    @Test
    void colouredNoiseAndALineGiveNoTarget() {
        Run coloured = Run.of("targets=none;leakage-db=none;noise-correlation=0.9");
        assertEquals(List.of(), coloured.found.scatterers());
        assertEquals(List.of("misfitcoloured_noise"), coloured.faults());
        Run line = Run.of(
                "targets=none;leakage-db=none;bits=0;snr=0",
                capture -> capture.with(Readings.ofSamples(ComplexMatrix.of(
                        128,
                        127,
                        (row, l) -> capture.readings()
                                .get(127 * row + l)
                                .plus(Cycles.turn(0.0712 * (127 * (row / 4) + l) + 0.2 * (row % 4))
                                        .times(capture.readings().rms() / 2))))));
        assertEquals(List.of(), line.found.scatterers());
    }

    @Test
    void theSnrOfATargetIsItsEnergyOverTheNoise() {
        Run run = Run.of("targets=0.1 0.2;leakage-db=none;bits=0;snr=-10");
        assertEquals(
                -10 + 10 * Math.log10(32 * 4 * 127),
                run.found.scatterers().get(0).snrDb().orElseThrow(),
                0.5);
    }

    // The clock ticks whenever it is read, so the test counts looks at it, and no time.
    @Test
    void aDeadlineGivesTheBestFitSoFarAndSaysSo() {
        Run whole = Run.of("bits=1");
        CodedRadar radar = whole.capture.sensor(CodedRadar.class);
        RadarModel model = new RadarModel(radar);
        AtomicLong clock = new AtomicLong();
        LongFunction<Findings> within = ticks -> Estimation.run(
                        whole.capture,
                        new CodedKind(model),
                        CodedKind.everywhere(model, OptionalInt.empty()),
                        Deadline.after((double) ticks, () -> 1_000_000_000 * clock.getAndIncrement()),
                        Progress.NONE)
                .findings();
        assertEquals(whole.found, Cores.limitedTo(1, () -> within.apply(1_000_000)));
        long all = clock.get();
        for (long ticks : new long[] {1, all * 2 / 3}) {
            clock.set(0);
            Findings found = Cores.limitedTo(1, () -> within.apply(ticks));
            assertTrue(!found.complete() && found.warnings().toString().contains("deadline"));
            assertEquals(ticks == 1, found.scatterers().isEmpty());
            assertTrue(clock.get() < ticks + 12, "it looked " + (clock.get() - ticks) + " more times");
        }
    }

    @Test
    void aSearchThatIsStoppedAtItsFirstMapGivesThatMapsPeaks() {
        Run whole = Run.of("bits=1");
        RadarModel model = new RadarModel(whole.capture.sensor(CodedRadar.class));
        List<Search> started = new ArrayList<>();
        Progress untilMapped = new Progress() {
            @Override
            public void show(double fraction) {}

            @Override
            public boolean cancelled() {
                return started.stream()
                        .anyMatch(search -> search.context().proposer().hasSurveyed());
            }
        };
        started.add(new Search(
                new CodedKind(model),
                Receiver.of(whole.capture),
                CodedKind.everywhere(model, OptionalInt.empty()),
                untilMapped));
        assertThrows(CancellationException.class, started.get(0)::run);
        Fit first = started.get(0).soFar();
        List<Scatterer> peaks =
                first.atoms().stream().map(atom -> model.scatterer(atom, 1)).toList();
        assertTrue(
                Scorecard.of(whole.found.scatterers(), peaks, whole.capture.sensor())
                                .detected()
                        > 1,
                peaks.toString());
    }

    // The clock counts looks at it, so some deadline falls in the middle of the first map.
    @Test
    void aFirstMapThatIsCutShortGivesThePeaksThatItHas() {
        Run whole = Run.of("bits=1;leakage-db=none");
        RadarModel model = new RadarModel(whole.capture.sensor(CodedRadar.class));
        List<Integer> found = new ArrayList<>();
        for (int ticks = 1; ticks < 200 && found.stream().distinct().count() < 3; ticks += 3) {
            AtomicLong clock = new AtomicLong();
            Deadline deadline = Deadline.after(ticks, () -> 1_000_000_000 * clock.getAndIncrement());
            Findings cut = Cores.limitedTo(
                            1,
                            () -> Estimation.run(
                                    whole.capture,
                                    new CodedKind(model),
                                    CodedKind.everywhere(model, OptionalInt.empty()),
                                    deadline,
                                    Progress.NONE))
                    .findings();
            assertFalse(cut.complete());
            found.add(Scorecard.of(whole.scene.scatterers(), cut.scatterers(), whole.capture.sensor())
                    .detected());
        }
        // None, then those of the first rows, then those of more rows.
        assertEquals(
                List.of(0, 1),
                found.stream()
                        .distinct()
                        .limit(2)
                        .map(count -> Math.min(count, 1))
                        .toList());
        assertTrue(
                found.stream().distinct().count() == 3
                        && found.stream().filter(count -> count > 0).findFirst().orElseThrow() < 4,
                found.toString());
    }

    @Test
    void threadsChangeNoResult() {
        String keys = "samples=255;samples-per-slot=255;slots=64";
        assertEquals(Cores.limitedTo(1, () -> Run.of(keys).found), Cores.limitedTo(3, () -> Run.of(keys).found));
    }
}
