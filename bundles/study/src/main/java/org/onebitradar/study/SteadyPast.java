package org.onebitradar.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.onebitradar.api.PastObservation;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Thresholding;
import org.onebitradar.engine.Answer;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;

/** The captures before a trial's own, of the same steady targets and with no gap. They are made only for a strategy that asks. */
final class SteadyPast implements Supplier<List<PastObservation>> {
    private final Cell cell;
    private final Scenario scene;
    private final long seed;
    private final LongSupplier clock;
    private final Progress progress;
    private final Deque<PastObservation> made = new ArrayDeque<>();
    private double seconds;

    SteadyPast(Cell cell, Scenario scene, long seed, LongSupplier clock, Progress progress) {
        this.clock = clock;
        this.cell = cell;
        this.scene = scene;
        this.seed = seed;
        this.progress = progress;
    }

    @Override
    public List<PastObservation> get() {
        long start = clock.getAsLong();
        while (scene.sensor() instanceof CodedRadar radar && made.size() < cell.earlierCaptures()) {
            made.addFirst(capture(radar, cell.earlierCaptures() - made.size()));
        }
        seconds += (clock.getAsLong() - start) / 1e9;
        return seenFrom(0);
    }

    /** The time that they took, which is no part of the trial's own capture. */
    double seconds() {
        return seconds;
    }

    private PastObservation capture(CodedRadar radar, int ago) {
        double slots = (double) ago * radar.slots();
        Observation capture = cell.scene()
                .observe(
                        scene.after(-slots),
                        Thresholding.informed(cell.strategy().configured(), () -> seenFrom(slots), () -> {}),
                        seed,
                        Seeds.derive(seed, "earlier capture " + ago),
                        progress);
        Answer answer = Answer.of(
                cell.tracker().get(),
                cell.noiseKnown() ? capture : capture.withUnknownNoise(),
                OptionalInt.empty(),
                progress);
        return PastObservation.of(capture, answer.findings(), slots);
    }

    private List<PastObservation> seenFrom(double slotsAgo) {
        return made.stream()
                .limit(PastObservation.KEPT)
                .map(past -> past.aged(-slotsAgo))
                .toList();
    }
}
