package org.onebitradar.io.mmwave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.RangeSpectra;

/**
 * Where the frames start in a stream of whole chirps. What moves turns evenly in phase from loop to loop, and jumps over the pause
 * between two frames.
 *
 * @param at the rows before it, a row being one receiver's samples of a chirp; for one channel, the loops
 * @param exact whether every channel agrees on that row
 * @param recurs whether it showed in several frames
 */
record FrameSeam(int at, boolean exact, boolean recurs) {
    private static final int FRAMES = 4;
    private static final int BINS = 6;
    private static final int ORDER = 4;
    private static final int FEWEST_LOOPS = 8;

    /** The multiples of the usual surprise for a jump that recurs, for one that is seen once, and for one where it is due. */
    private static final double JUMP = 10;

    private static final double LONE_JUMP = 40;
    private static final double DUE_JUMP = 4;

    /** Empty if it does not show. */
    static Optional<FrameSeam> in(BinFrames frames) {
        Configuration config = frames.config();
        int channels = config.tx() * config.rx();
        // The first and the last channel have the seam in the same loop, or in neighbouring ones.
        if (config.loops() < FEWEST_LOOPS
                || frames.stream().size() < frames.frameBytes()
                || IntStream.of(0, channels - 1)
                        .distinct()
                        .allMatch(channel ->
                                ofChannel(frames, channel).map(FrameSeam::at).orElse(0) == 0)) {
            return Optional.empty();
        }
        List<Optional<FrameSeam>> seen = IntStream.range(0, channels)
                .mapToObj(channel -> ofChannel(frames, channel))
                .toList();
        int step = frames.layout().interleaved ? config.rx() : 1;
        int[] votes = IntStream.range(0, config.rows() / step)
                .map(at -> (int) IntStream.range(0, channels)
                        .filter(channel -> seen.get(channel)
                                .filter(seam ->
                                        seam.at == (at * step - channel + channels - 1) / channels % config.loops())
                                .isPresent())
                        .count())
                .toArray();
        int most = Arrays.stream(votes).max().orElseThrow();
        int[] best =
                IntStream.range(0, votes.length).filter(at -> votes[at] == most).toArray();
        return 2 * most <= channels || best[0] == 0
                ? Optional.empty()
                : Optional.of(new FrameSeam(
                        best[0] * step,
                        best.length == 1 && most == channels,
                        seen.stream().flatMap(Optional::stream).anyMatch(FrameSeam::recurs)));
    }

    private static Optional<FrameSeam> ofChannel(BinFrames frames, int channel) {
        int loops = frames.config().loops();
        double[] surprise = surprise(frames, channel);
        if (count(surprise, 0, loops, at -> jumps(surprise, at, DUE_JUMP)) > 0) {
            return Optional.of(new FrameSeam(0, true, true));
        }
        return IntStream.range(1, loops)
                .boxed()
                .flatMap(loop -> {
                    long known = count(surprise, loop, loops, at -> isKnown(surprise, at));
                    long jumps = count(surprise, loop, loops, at -> isKnown(surprise, at) && jumps(surprise, at, JUMP));
                    boolean strong =
                            count(surprise, loop, loops, at -> isKnown(surprise, at) && jumps(surprise, at, LONE_JUMP))
                                    > 0;
                    // A mover may by chance come out of a pause in the phase that it would have had.
                    return Optional.of(new FrameSeam(loop, true, jumps > 1))
                            .filter(seam -> (seam.recurs || strong) && 2 * jumps >= known)
                            .stream();
                })
                .max(Comparator.comparingLong(
                        seam -> count(surprise, seam.at, loops, at -> jumps(surprise, at, JUMP))));
    }

    private static long count(double[] surprise, int loop, int loops, IntPredicate test) {
        return IntStream.iterate(loop, at -> at < surprise.length, at -> at + loops)
                .filter(test)
                .count();
    }

    // A jump that could not be seen would leave a tail that looks like one.
    private static boolean isKnown(double[] surprise, int at) {
        return at > ORDER && IntStream.rangeClosed(at - 2, at).noneMatch(loop -> Double.isNaN(surprise[loop]));
    }

    // The loops after a jump are mispredicted too, so only a sudden rise counts.
    private static boolean jumps(double[] surprise, int at, double least) {
        return at > ORDER
                && surprise[at] > least
                && IntStream.rangeClosed(1, ORDER).noneMatch(back -> 3 * surprise[at - back] > surprise[at]);
    }

    /** For each loop, in the range bins that change most. It is NaN where it cannot be told. */
    private static double[] surprise(BinFrames frames, int channel) {
        int samples = frames.config().samples();
        List<Complex[]> spectra = spectra(frames, channel);
        int count = spectra.size();
        double[] change = new double[samples];
        double[] floors = new double[count];
        double[] power = new double[samples];
        for (int loop = 0; loop < count; loop++) {
            for (int bin = 0; bin < samples; bin++) {
                Complex value = spectra.get(loop)[bin];
                Complex step = value.minus(spectra.get(Math.max(0, loop - 1))[bin]);
                change[bin] += step.re() * step.re() + step.im() * step.im();
                power[bin] = value.re() * value.re() + value.im() * value.im();
            }
            floors[loop] = Surprise.median(power);
        }
        List<double[]> bins = IntStream.range(0, samples)
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -change[bin]))
                .limit(BINS)
                .map(bin -> Surprise.of(count, loop -> spectra.get(loop)[bin], ORDER))
                .toList();
        // An interferer or a lost packet changes the floor of the whole spectrum, which a pause does not.
        double usual = Surprise.median(floors);
        return IntStream.range(0, count)
                .mapToDouble(loop -> loop <= ORDER
                                || IntStream.rangeClosed(loop - ORDER, loop)
                                        .anyMatch(at -> floors[at] > 2.5 * usual || 2.5 * floors[at] < usual)
                        ? Double.NaN
                        : bins.stream().mapToDouble(bin -> bin[loop]).average().orElseThrow())
                .toArray();
    }

    private static List<Complex[]> spectra(BinFrames frames, int channel) {
        Configuration config = frames.config();
        long loopBytes = frames.frameBytes() / config.loops();
        long total = Math.min(frames.stream().size() / loopBytes, (long) FRAMES * config.loops());
        List<Complex[]> all = new ArrayList<>();
        while (all.size() < total) {
            int loops = (int) Math.min(total - all.size(), Math.max(1, (1 << 20) / loopBytes));
            ComplexMatrix.Entries values = frames.values(frames.stream()
                    .read(all.size() * loopBytes, (int) (loops * loopBytes))
                    .bytes()
                    .asShortBuffer());
            RangeSpectra spectra = RangeSpectra.of(
                    loops,
                    config.samples(),
                    (loop, sample) -> values.at(loop * config.tx() * config.rx() + channel, sample));
            IntStream.range(0, loops)
                    .forEach(loop -> all.add(IntStream.range(0, config.samples())
                            .mapToObj(bin -> spectra.get(bin, loop))
                            .toArray(Complex[]::new)));
        }
        return all;
    }
}
