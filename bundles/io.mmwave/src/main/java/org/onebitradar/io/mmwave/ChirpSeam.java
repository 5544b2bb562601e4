package org.onebitradar.io.mmwave;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.model.ComplexMatrix;

/** Finds where the chirps start in a stream of words: the tones jump there, at the same place in every chirp. */
final class ChirpSeam {
    private static final int ROWS = 32;
    private static final int FEWEST_ROWS = 8;
    private static final int FEWEST_SAMPLES = 32;

    /** A jump may by chance show only a little later, so places nearer than this count as one. */
    private static final int NEAR = 4;

    /** The multiples of the usual surprise from which there is a jump, and up to which there is none. */
    private static final double JUMP = 5;

    private static final double QUIET = 2.5;

    private ChirpSeam() {}

    /** Whether the tones jump where the frames have their chirps start. */
    static boolean isInPlace(BinFrames frames) {
        return places(frames).contains(0);
    }

    /** The bytes up to a receiver's first sample, by each way to group the words that shows a jump elsewhere. */
    static Stream<Long> elsewhere(BinFrames frames) {
        Configuration config = frames.config();
        WordLayout layout = frames.layout();
        int sampleWords = layout.sampleWords(config);
        int unit = layout.unitWords(config);
        return IntStream.range(0, unit)
                .boxed()
                .flatMap(words -> Optional.of(places(frames.after(2L * words)))
                        .filter(places ->
                                places.size() == 1 && places.get(0) > 0 && places.get(0) * sampleWords % unit == 0)
                        .map(places -> 2L * (words + places.get(0) * sampleWords))
                        .stream());
    }

    // Interleaved receivers are a run of samples each, and others are all one run.
    private static List<Integer> places(BinFrames frames) {
        Configuration config = frames.config();
        int samples = config.samples();
        int runs = frames.layout().interleaved ? config.rx() : 1;
        int chirpBytes = frames.layout().chirpBytes(config);
        int chirps = (int) Math.min(frames.stream().size() / chirpBytes, (ROWS * runs - 1) / config.rx() + 1);
        int rows = chirps * config.rx() / runs;
        if (rows < FEWEST_ROWS || samples < FEWEST_SAMPLES) {
            return List.of();
        }
        ComplexMatrix.Entries values = frames.values(
                frames.stream().read(0, chirps * chirpBytes).bytes().asShortBuffer());
        return IntStream.range(0, runs)
                .mapToObj(run -> Surprise.of(
                        rows * samples, i -> values.at(i / samples * runs + run, i % samples), Surprise.ALONG_CHIRP))
                .flatMap(surprise -> place(folded(surprise, samples)).stream())
                .distinct()
                .toList();
    }

    // The median over the chirps passes over an interferer, which hits only some of them.
    private static double[] folded(double[] surprise, int samples) {
        return IntStream.range(0, samples)
                .mapToDouble(at -> Surprise.median(IntStream.range(1, surprise.length / samples)
                        .mapToDouble(row -> surprise[row * samples + at])
                        .toArray()))
                .toArray();
    }

    private static Optional<Integer> place(double[] folded) {
        // At the start there may be the tail of an earlier jump, or what the predictor misses of strong tones
        // everywhere.
        double start = highest(folded, 0, NEAR);
        if (start > QUIET
                && start > 1.5 * highest(folded, folded.length - Surprise.ALONG_CHIRP, folded.length)
                && 10 * start > highest(folded, 0, folded.length)) {
            return Optional.of(0);
        }
        return IntStream.range(NEAR, folded.length)
                .filter(at -> folded[at] > JUMP && highest(folded, at - NEAR, at) < Math.max(QUIET, folded[at] / 10))
                .boxed()
                .reduce((one, other) -> folded[other] > folded[one] ? other : one);
    }

    private static double highest(double[] folded, int from, int to) {
        return Arrays.stream(folded, from, to).max().orElseThrow();
    }
}
