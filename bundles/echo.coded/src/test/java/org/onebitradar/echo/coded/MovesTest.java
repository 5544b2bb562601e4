package org.onebitradar.echo.coded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Bursts;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.FaultMoves;
import org.onebitradar.likelihood.search.Move;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Series;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Waveforms;

/** Each move by itself, from a fit that is wrong in just its way, and the criterion that judges them. */
class MovesTest {
    private static final int SAMPLES = 32;
    private static final CodedRadar RADAR =
            CodedRadar.of(Waveforms.qpsk(3, SAMPLES, new SplittableRandom(1)), Schedule.full(3, 4, 16));
    private static final double SIGMA = 0.15;
    private static final Scatterer ONE = Scatterer.of(0.1, -0.2, new Complex(1, 0.5));
    private static final Scatterer OTHER = Scatterer.of(-0.3, 0.25, new Complex(0, 0.9));

    private interface Flaw {
        boolean bit(boolean sound, int receiver, SplittableRandom random);
    }

    private static final class Case {
        final RadarModel model;
        final Receiver data;
        final SearchContext context;
        final AtomMoves atoms;

        Case(CodedRadar radar, long seed, Flaw flaw, Scatterer... targets) {
            this(radar, seed, flaw, Background.NONE, targets);
        }

        Case(CodedRadar radar, long seed, Flaw flaw, Background still, Scatterer... targets) {
            SplittableRandom random = new SplittableRandom(seed);
            ComplexMatrix thresholds = ComplexMatrix.of(
                    radar.rows(),
                    SAMPLES,
                    (i, j) -> new Complex(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6)));
            Series signs = Quantizer.signs(
                            radar.withNoise(still.addedTo(radar.echo(List.of(targets)), radar), SIGMA, random),
                            thresholds)
                    .entries();
            model = new RadarModel(radar);
            data = Receiver.of(Observation.of(
                    radar,
                    Readings.ofSigns(radar, part -> {
                        int at = (int) (part / 2);
                        return flaw.bit(
                                (part % 2 == 0 ? signs.re(at) : signs.im(at)) > 0,
                                radar.receiver(at / SAMPLES),
                                random);
                    }),
                    Thresholds.of(radar.extent(), thresholds.entries())));
            context = new Search(
                            new CodedKind(model), data, CodedKind.everywhere(model, OptionalInt.empty()), Progress.NONE)
                    .context();
            atoms = new AtomMoves(context);
        }

        Case(Scatterer... targets) {
            this(RADAR, 1, (sound, receiver, random) -> sound, targets);
        }

        Fit at(Scatterer... targets) {
            return context.likelihood().evaluate(new Fit(model, data, model.atoms(List.of(targets), SIGMA), 1 / SIGMA));
        }

        Fit fitted(Scatterer... targets) {
            return context.refit(at(targets));
        }

        Optional<Fit> better(Move move, Fit fit) {
            Criterion criterion = context.criterion();
            return move.trials(fit)
                    .map(Supplier::get)
                    .filter(trial -> criterion.worth(trial) > criterion.worth(fit) + criterion.tolerance())
                    .findFirst();
        }

        void assertHas(Optional<Fit> fit, Scatterer... targets) {
            List<Atom> found = fit.orElseThrow().atoms();
            assertEquals(targets.length, found.size());
            for (Atom wanted : model.atoms(List.of(targets), SIGMA)) {
                assertTrue(found.stream().anyMatch(atom -> model.bins(atom, wanted) < 0.15));
            }
        }
    }

    @Test
    void addTakesPeaksThatAreApartTogetherAndThenStops() {
        Case scene = new Case(ONE, OTHER);
        scene.assertHas(scene.better(scene.atoms::add, scene.fitted()), ONE, OTHER);
        assertEquals(Optional.empty(), scene.better(scene.atoms::add, scene.fitted(ONE, OTHER)));
    }

    @Test
    void dropTakesAGhostAndNoTarget() {
        Case scene = new Case(ONE, OTHER);
        scene.assertHas(
                scene.better(scene.atoms::drop, scene.fitted(ONE, OTHER, Scatterer.of(0.4, 0, new Complex(0.02, 0)))),
                ONE,
                OTHER);
        assertEquals(Optional.empty(), scene.better(scene.atoms::drop, scene.fitted(ONE, OTHER)));
    }

    @Test
    void mergeJoinsTwoHalves() {
        Case scene = new Case(ONE);
        Complex half = ONE.amplitude().times(0.5);
        scene.assertHas(
                scene.better(
                        scene.atoms::merge, scene.at(Scatterer.of(0.099, -0.2, half), Scatterer.of(0.101, -0.2, half))),
                ONE);
    }

    @Test
    void twoTargetsHalfABinApartAreNotMerged() {
        Scatterer near = Scatterer.of(0.1, -0.17, new Complex(1, -0.5));
        Case scene = new Case(ONE, near);
        assertEquals(Optional.empty(), scene.better(scene.atoms::merge, scene.fitted(ONE, near)));
    }

    // All of these antennas but one are a wavelength apart, so NSF -0.4 looks much like 0.1.
    @Test
    void jumpLeavesAGratingLobe() {
        CodedRadar sparse = CodedRadar.of(Waveforms.qpsk(1, SAMPLES, new SplittableRandom(1)), Schedule.full(1, 8, 16))
                .with(Antennas.standard(1, 8)
                        .withPositions(List.of(0.0), List.of(0.0, 2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 15.0)));
        Case scene = new Case(sparse, 1, (sound, receiver, random) -> sound, ONE);
        Fit lobe = scene.fitted(Scatterer.of(-0.4, -0.2, ONE.amplitude().times(0.6)));
        assertTrue(lobe.atoms().get(0).frequency(0) < -0.3);
        scene.assertHas(scene.better(new CodedMoves(scene.context)::jump, lobe), ONE);
    }

    @Test
    void flipsAreAllowedForOnlyWhereThereAreSome() {
        Case flipped = new Case(RADAR, 1, (sound, receiver, random) -> sound ^ random.nextDouble() < 0.03, ONE);
        assertEquals(
                0.06,
                flipped.better(new FaultMoves(flipped.context)::allowFlips, flipped.fitted(ONE))
                        .orElseThrow()
                        .receiver()
                        .random(),
                0.015);
        Case sound = new Case(ONE);
        FaultMoves moves = new FaultMoves(sound.context);
        Fit fit = sound.fitted(ONE);
        assertEquals(Optional.empty(), sound.better(moves::allowFlips, fit));
        assertEquals(
                0,
                sound.better(moves::drop, sound.context.refit(fit.with(sound.data.withRandom(0.01))))
                        .orElseThrow()
                        .receiver()
                        .random());
    }

    @Test
    void aReceiverOfPureNoiseIsLeftOut() {
        Case scene = new Case(RADAR, 1, (sound, receiver, random) -> receiver == 2 ? random.nextBoolean() : sound, ONE);
        FaultMoves moves = new FaultMoves(scene.context);
        assertEquals(Map.of(), moves.withoutStuckBranches(scene.at()).receiver().leftOut());
        assertEquals(
                Set.of(4, 5),
                scene.better(moves::leaveOut, scene.fitted(ONE))
                        .orElseThrow()
                        .receiver()
                        .leftOut()
                        .keySet());
    }

    @Test
    void eachAtomAndFaultHasItsPriceAndClutterRaisesThemAll() {
        Case scene = new Case(ONE, OTHER);
        Fit fit = scene.at(ONE, OTHER);
        Fit faulty = fit.with(Offsets.none(4).with(1, Complex.ZERO))
                .with(scene.data.withRandom(0.01).withLeftOut(Map.of(4, 0.0, 5, 0.0)));
        assertEquals(fit.merit() - 30, new Criterion(15, 1).worth(fit), 1e-9);
        // The prices of the manual's page on faults, for four receivers.
        assertEquals(3 * (30 + 8 + 8 + 11 + 2 * Math.log(4)), new Criterion(15, 3).price(faulty), 1e-9);
    }

    @Test
    void noisePaysAnAtomsPriceNoMoreOftenThanWasAsked() {
        int alarms = 0;
        for (int seed = 0; seed < 100; seed++) {
            Case noise = new Case(RADAR, seed, (sound, receiver, random) -> sound);
            Fit empty = noise.fitted();
            alarms +=
                    noise.atoms.forced(empty).merit() - empty.merit() > SearchRule.thresholdFor(noise.model.axes(), 0.2)
                            ? 1
                            : 0;
        }
        assertTrue(alarms >= 6 && alarms <= 28, alarms + " of 100");
    }

    @Test
    void withCandidatesPeaksAreAddedTogetherButOnlyAtThose() {
        Scatterer unlisted = Scatterer.of(0.35, 0.4, new Complex(0.9, 0));
        Case three = new Case(ONE, OTHER, unlisted);
        SearchRule rule = new SearchRule(
                Optional.of(three.model.atoms(List.of(ONE, OTHER), SIGMA)),
                three.context.rule().threshold(),
                8,
                OptionalInt.empty(),
                false);
        SearchContext context = new Search(new CodedKind(three.model), three.data, rule, Progress.NONE).context();
        Fit added = new AtomMoves(context)
                .add(context.refit(Fit.empty(three.model, three.data)))
                .findFirst()
                .orElseThrow()
                .get();
        assertEquals(
                List.of(-30L, 10L),
                added.atoms().stream()
                        .map(atom -> Math.round(100 * atom.frequency(0)))
                        .sorted()
                        .toList());
    }

    // Five atoms mimic three targets on one angle, as a greedy search may leave them.
    @Test
    void theBeamSearchFindsTheFewestAtomsWithTheSameEcho() {
        Scatterer[] line = {
            Scatterer.of(0.1, -0.3, new Complex(1, 0)),
            Scatterer.of(0.1, 0.02, new Complex(0, 0.8)),
            Scatterer.of(0.1, 0.27, new Complex(-0.7, 0.4))
        };
        Case scene = new Case(line);
        Fit wrong = scene.at(
                line[0],
                line[1].with(Quantity.NDF, -0.12).withAmplitude(new Complex(0, 0.1)),
                line[2],
                line[2].with(Quantity.NDF, 0.42).withAmplitude(new Complex(0.02, 0)));
        Sketch sketch = Sketch.of(
                wrong,
                scene.context.likelihood().terms(wrong),
                new Regrowth.Neighbourhood(wrong.atoms(), List.of(Operator.NDF)));
        scene.assertHas(
                new BeamSearch(sketch, 1e8, Progress.NONE)
                        .betterThan(wrong.atoms(), 2).stream()
                                .filter(offer -> offer.size() == 3)
                                .findFirst()
                                .map(wrong::with),
                line);
    }

    private static Case leaking(double size) {
        SplittableRandom random = new SplittableRandom(5);
        return new Case(
                RADAR,
                1,
                (sound, receiver, any) -> sound,
                Background.NONE.withLeakage(List.of(new Background.Path(
                        0,
                        ComplexMatrix.of(
                                4, 3, (r, m) -> Cycles.turn(random.nextDouble()).times(size))))),
                ONE);
    }

    @Test
    void leakageIsAddedWhereThereIsSomeAndDroppedWhereThereIsNone() {
        Case leaky = leaking(0.8);
        Fit fit = leaky.better(new LeakageMoves(leaky.context, leaky.model)::add, leaky.fitted(ONE))
                .orElseThrow();
        assertEquals(0.8, Math.sqrt(RadarModel.of(fit).leakage().power(0)) / fit.precision(), 0.08);
        assertEquals(Optional.empty(), leaky.better(new FaultMoves(leaky.context)::drop, fit));

        Case sound = leaking(0);
        assertEquals(
                Optional.empty(), sound.better(new LeakageMoves(sound.context, sound.model)::add, sound.fitted(ONE)));
        Fit needless =
                sound.context.refit(sound.fitted(ONE).with(sound.model.leakage().at(List.of(0.0))));
        assertEquals(
                0,
                sound.better(new FaultMoves(sound.context)::drop, needless)
                        .orElseThrow()
                        .model()
                        .extras());
    }

    @Test
    void aTargetThatStandsStillIsNoLeakage() {
        Case scene = new Case(ONE, Scatterer.of(-0.2, 0, new Complex(1, 0)));
        assertEquals(
                Optional.empty(), scene.better(new LeakageMoves(scene.context, scene.model)::add, scene.fitted(ONE)));
    }

    @Test
    void burstsAreTheSamplesThatAllReceiversGetWrong() {
        int[] part = {0};
        // The bits of the pulses 5 and 6 are coin tosses.
        Case hit = new Case(
                RADAR,
                1,
                (sound, receiver, random) -> (part[0]++ / (8 * SAMPLES) + 1) / 2 == 3 ? random.nextBoolean() : sound,
                ONE);
        Fit fit = hit.at(ONE);
        BitSet found = Bursts.of(hit.data, hit.context.likelihood().terms(fit), fit.precision(), 1);
        assertEquals(8 * SAMPLES, found.cardinality(), 16);
        assertEquals(found.cardinality(), found.get(20 * SAMPLES, 28 * SAMPLES).cardinality(), 8);

        Case sound = new Case(ONE);
        assertTrue(Bursts.of(sound.data, sound.context.likelihood().terms(sound.at(ONE)), 1 / SIGMA, 1)
                .isEmpty());
    }
}
