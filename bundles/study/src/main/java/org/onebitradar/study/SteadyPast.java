package org.onebitradar.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.onebitradar.api.PastCapture;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.Result;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Target;

/** The captures before a trial's own, of the same steady targets and with no gap. They are made only for a strategy that asks. */
final class SteadyPast implements Supplier<List<PastCapture>> {
    private final Cell cell;
    private final Scene scene;
    private final long seed;
    private final Progress progress;
    private final Deque<PastCapture> made = new ArrayDeque<>();
    private double seconds;

    SteadyPast(Cell cell, Scene scene, long seed, Progress progress) {
        this.cell = cell;
        this.scene = scene;
        this.seed = seed;
        this.progress = progress;
    }

    @Override
    public List<PastCapture> get() {
        long start = System.nanoTime();
        while (made.size() < cell.earlierCaptures()) {
            made.addFirst(capture(cell.earlierCaptures() - made.size()));
        }
        seconds += (System.nanoTime() - start) / 1e9;
        return seenFrom(0);
    }

    /** The time that they took, which is no part of the trial's own capture. */
    double seconds() {
        return seconds;
    }

    private PastCapture capture(int ago) {
        double slots = (double) ago * scene.radar().schedule().slots();
        long pass = Seeds.derive(seed, "earlier capture " + ago);
        Scene then = new Scene(scene.radar(), Target.after(scene.targets(), -slots), scene.noiseSigma());
        Capture capture = cell.scene()
                .capture(
                        cell.scene().illumination(then, pass),
                        PastCapture.shownTo(cell.strategy().configured(), () -> seenFrom(slots)),
                        seed,
                        pass,
                        progress);
        return new PastCapture(
                capture,
                Result.of(
                                cell.tracker().get(),
                                cell.noiseKnown() ? capture : capture.withUnknownNoise(),
                                OptionalInt.empty(),
                                progress)
                        .estimate(),
                slots);
    }

    private List<PastCapture> seenFrom(double slotsAgo) {
        return made.stream()
                .limit(PastCapture.KEPT)
                .map(past -> new PastCapture(past.capture(), past.estimate(), past.slotsAgo() - slotsAgo))
                .toList();
    }
}
