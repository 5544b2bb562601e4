package org.onebitradar.likelihood.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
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
        final Search search;

        Case(CodedRadar radar, long seed, Flaw flaw, Scatterer... targets) {
            SplittableRandom random = new SplittableRandom(seed);
            ComplexMatrix thresholds = ComplexMatrix.of(
                    radar.rows(),
                    SAMPLES,
                    (i, j) -> new Complex(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6)));
            Series signs = Quantizer.signs(radar.withNoise(radar.echo(List.of(targets)), SIGMA, random), thresholds)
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
            search = new Search(model, data, SearchRule.everywhere(model, OptionalInt.empty()), Progress.NONE);
        }

        Case(Scatterer... targets) {
            this(RADAR, 1, (sound, receiver, random) -> sound, targets);
        }

        Fit at(Scatterer... targets) {
            return search.likelihood.evaluate(new Fit(model, data, model.atoms(List.of(targets), SIGMA), 1 / SIGMA));
        }

        Fit fitted(Scatterer... targets) {
            return search.refit(at(targets));
        }

        Optional<Fit> better(Move move, Fit fit) {
            Criterion criterion = search.criterion();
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
        scene.assertHas(scene.better(scene.search.atoms::add, scene.fitted()), ONE, OTHER);
        assertEquals(Optional.empty(), scene.better(scene.search.atoms::add, scene.fitted(ONE, OTHER)));
    }

    @Test
    void dropTakesAGhostAndNoTarget() {
        Case scene = new Case(ONE, OTHER);
        scene.assertHas(
                scene.better(
                        scene.search.atoms::drop, scene.fitted(ONE, OTHER, Scatterer.of(0.4, 0, new Complex(0.02, 0)))),
                ONE,
                OTHER);
        assertEquals(Optional.empty(), scene.better(scene.search.atoms::drop, scene.fitted(ONE, OTHER)));
    }

    @Test
    void mergeJoinsTwoHalves() {
        Case scene = new Case(ONE);
        Complex half = ONE.amplitude().times(0.5);
        scene.assertHas(
                scene.better(
                        scene.search.atoms::merge,
                        scene.at(Scatterer.of(0.099, -0.2, half), Scatterer.of(0.101, -0.2, half))),
                ONE);
    }

    @Test
    void twoTargetsHalfABinApartAreNotMerged() {
        Scatterer near = Scatterer.of(0.1, -0.17, new Complex(1, -0.5));
        Case scene = new Case(ONE, near);
        assertEquals(Optional.empty(), scene.better(scene.search.atoms::merge, scene.fitted(ONE, near)));
    }

    // A stronger peak elsewhere keeps add away from the flank.
    @Test
    void splitFindsTheNeighbourThatAnAtomHides() {
        Scatterer near = Scatterer.of(0.1, -0.16, new Complex(0.4, -0.9));
        Case scene = new Case(ONE, near, OTHER);
        scene.assertHas(scene.better(scene.search.atoms::split, scene.fitted(ONE)), ONE, near);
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
        scene.assertHas(scene.better(scene.search.atoms::jump, lobe), ONE);
    }

    @Test
    void flipsAreAllowedForOnlyWhereThereAreSome() {
        Case flipped = new Case(RADAR, 1, (sound, receiver, random) -> sound ^ random.nextDouble() < 0.03, ONE);
        assertEquals(
                0.06,
                flipped.better(new FaultMoves(flipped.search)::allowFlips, flipped.fitted(ONE))
                        .orElseThrow()
                        .receiver()
                        .random(),
                0.015);
        Case sound = new Case(ONE);
        FaultMoves moves = new FaultMoves(sound.search);
        Fit fit = sound.fitted(ONE);
        assertEquals(Optional.empty(), sound.better(moves::allowFlips, fit));
        assertEquals(
                0,
                sound.better(moves::drop, sound.search.refit(fit.with(sound.data.withRandom(0.01))))
                        .orElseThrow()
                        .receiver()
                        .random());
    }

    @Test
    void aReceiverOfPureNoiseIsLeftOut() {
        Case scene = new Case(RADAR, 1, (sound, receiver, random) -> receiver == 2 ? random.nextBoolean() : sound, ONE);
        FaultMoves moves = new FaultMoves(scene.search);
        assertEquals(Map.of(), moves.withoutStuckLanes(scene.at()).receiver().leftOut());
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
        Fit faulty = fit.with(scene.model.withOffsets(Map.of(1, Complex.ZERO)))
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
            alarms += noise.search.forced(empty).merit() - empty.merit()
                            > SearchRule.thresholdFor(noise.model.axes(), 0.2)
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
                three.search.rule().threshold(),
                8,
                OptionalInt.empty(),
                false);
        Search search = new Search(three.model, three.data, rule, Progress.NONE);
        Fit added = search.atoms
                .add(search.refit(Fit.empty(three.model, three.data)))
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
}
