package org.onebitradar.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.onebitradar.io.mmwave.Surprise;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Hann;
import org.onebitradar.numerics.RangeSpectra;

/**
 * Tests whether a frame is cut into chirps and loops as the radar sent them. A wrong cut splits every echo into several at one
 * range, so only a frame whose strongest point has such a neighbour is tested for that. A lone tone could fail by chance.
 */
final class Plausibility {
    private static final String REMEDY =
            " The likely cause is a wrong configuration, and the targets are then wrong too.";
    private static final int PROBED = 1 << 15;

    /** In nats. Beats between tones stay under this. */
    private static final double PEAKED = 1.5;
    /** So many bins beside zero range are their own mirror images. */
    private static final int EDGE = 3;

    private static final int SHORTEST_CHIRP = 16;
    /** Noise passes this many times its median power once in 4000 samples. */
    private static final double JUMP = 12;

    private final Observation frame;
    private final FrameShape shape;
    private final int receivers;

    private Plausibility(Observation frame, int receivers) {
        this.frame = frame;
        this.receivers = receivers;
        shape = frame.sensor(FrameShape.class);
    }

    /** A warning, if one is due. The points are an estimator's own, and the frame has some {@code receivers} in each chirp. */
    static Optional<String> of(Observation frame, List<Scatterer> points, int receivers) {
        if (frame.readings().converter().isPresent()) {
            return Optional.empty();
        }
        Plausibility tests = new Plausibility(frame, receivers);
        if (tests.isTransformed()) {
            return Optional.of(
                    "The chirps hold a few sharp peaks and no tones, so the data seem to be range bins that were already transformed. Give the converter's raw samples; the targets here are wrong.");
        }
        if (points.stream()
                .skip(1)
                .noneMatch(point ->
                        Math.abs(point.get(Quantity.DELAY) - points.get(0).get(Quantity.DELAY)) < 3
                                && point.magnitude() > 0.05 * points.get(0).magnitude())) {
            return Optional.empty();
        }
        if (tests.isTriangular()) {
            return Optional.of(
                    "Every other chirp sweeps down, as with a triangular sweep, so each target also has a mirror image. Keep only the chirps of one direction, and give twice the chirp_period_s.");
        }
        return tests.otherChirp()
                .map(samples -> "The chirps in the data seem to have " + samples + " samples, not "
                        + frame.sensor(FrameShape.class).samples() + "." + REMEDY)
                .or(() -> tests.otherLoop()
                        .map(rows -> "The data seem to repeat every " + rows + " channels, not every "
                                + frame.sensor(FrameShape.class).channels() + "." + REMEDY));
    }

    // The file may have had its receivers one after another or interleaved, so both the frame as it stands and one
    // receiver's rows are tried.
    private Optional<Integer> otherChirp() {
        int samples = shape.samples();
        List<Integer> lengths = IntStream.of(1, receivers)
                .mapToObj(step -> chirpLength(Surprise.of(
                        Math.min(PROBED, shape.size() / step),
                        i -> frame.readings().get(i / samples * step * samples + i % samples),
                        Surprise.ALONG_CHIRP)))
                .flatMap(Optional::stream)
                .toList();
        return lengths.stream().filter(length -> length != samples).findFirst();
    }

    private int probedRows() {
        return Math.min(shape.size(), PROBED) / shape.samples();
    }

    // Tones are level in time and peaked in frequency, and their transforms the other way round. The window keeps a
    // transient at the start of the chirps from counting.
    private boolean isTransformed() {
        int samples = shape.samples();
        int rows = Math.max(1, Math.min(16, probedRows()));
        if (samples < SHORTEST_CHIRP || frame.readings().lostShare() > 0) {
            return false;
        }
        double[] power = new double[samples];
        double[] column = new double[rows];
        for (int n = 0; n < samples; n++) {
            for (int row = 0; row < rows; row++) {
                column[row] = square(frame.readings().get(row * samples + n));
            }
            Arrays.sort(column);
            power[n] = column[rows / 2];
        }
        float[] window = Hann.window(samples);
        double inTime = peakedness(power, n -> window[n] * window[n]);
        return inTime > PEAKED
                && inTime > PEAKED + peakedness(spectra(rows, row -> row).power(), bin -> 1);
    }

    // The log of a weighted mean over the geometric mean. It is 0 for level values.
    private static double peakedness(double[] power, IntToDoubleFunction weight) {
        double mean = IntStream.range(0, power.length)
                        .mapToDouble(n -> weight.applyAsDouble(n) * power[n])
                        .sum()
                / IntStream.range(0, power.length).mapToDouble(weight).sum();
        return -Arrays.stream(power)
                .filter(value -> value > 0)
                .map(value -> Math.log(value / mean))
                .average()
                .orElse(0);
    }

    // A falling sweep turns each beat frequency into its negative.
    private boolean isTriangular() {
        int rows = probedRows() / (2 * receivers) * receivers;
        if (rows == 0 || shape.real()) {
            return false;
        }
        double[] even = spectra(rows, row -> row + row / receivers * receivers).power();
        double[] odd =
                spectra(rows, row -> row + (row / receivers + 1) * receivers).power();
        double same = 0;
        double mirrored = 0;
        for (int bin = EDGE; bin <= even.length - EDGE; bin++) {
            same += even[bin] * odd[bin];
            mirrored += even[bin] * odd[even.length - bin];
        }
        return mirrored > 2 * same;
    }

    private RangeSpectra spectra(int rows, IntUnaryOperator rowOf) {
        double unit = 1 / frame.readings().range().fullScale();
        return RangeSpectra.of(
                rows,
                shape.samples(),
                (row, n) -> frame.readings()
                        .get(rowOf.applyAsInt(row) * shape.samples() + n)
                        .times(unit));
    }

    private static double square(Complex value) {
        return value.re() * value.re() + value.im() * value.im();
    }

    // The shortest step at which the tones nearly always jump. A longer one than the frame's counts only if the frame's
    // others show no jump at all.
    private Optional<Integer> chirpLength(double[] surprise) {
        int samples = shape.samples();
        return IntStream.rangeClosed(SHORTEST_CHIRP, Math.min(4096, surprise.length / 12))
                .boxed()
                .filter(step -> jumps(surprise, step) > 0.8 * ((surprise.length - 1) / step))
                .findFirst()
                .filter(step -> step <= samples
                        || multiples(samples, surprise.length)
                                        .filter(at -> at % step > Surprise.ALONG_CHIRP)
                                        .mapToDouble(at -> surprise[at])
                                        .average()
                                        .orElse(JUMP)
                                < 2.5);
    }

    private static IntStream multiples(int step, int end) {
        return IntStream.iterate(step, at -> at < end, at -> at + step);
    }

    private static int jumps(double[] surprise, int step) {
        int jumps = 0;
        for (int at = step; at < surprise.length; at += step) {
            jumps += surprise[at] > JUMP ? 1 : 0;
        }
        return jumps;
    }

    // From one loop to the next, an echo only turns in phase. So in each range bin, the rows are most alike at the true
    // loop's distance.
    private Optional<Integer> otherLoop() {
        int samples = shape.samples();
        int rows = Math.min(shape.size() / samples, Math.max(PROBED / samples, 8 * shape.channels()));
        RangeSpectra spectra = spectra(rows, row -> row);
        double[] power = spectra.power();
        double top = Arrays.stream(power).max().orElseThrow();
        int[] bins = IntStream.range(0, samples)
                .filter(bin -> power[bin] > 0.01 * top)
                .toArray();
        IntToDoubleFunction unlikeness = lag -> {
            double alike = 0;
            double total = 0;
            for (int bin : bins) {
                Complex sum = Complex.ZERO;
                for (int row = lag; row < rows; row++) {
                    sum = sum.plus(spectra.get(bin, row)
                            .times(spectra.get(bin, row - lag).conjugate()));
                    total += (square(spectra.get(bin, row)) + square(spectra.get(bin, row - lag))) / 2;
                }
                alike += sum.abs();
            }
            return 1 - alike / total;
        };
        double own =
                shape.loops() < 4 || frame.readings().lostShare() > 0 ? 0 : unlikeness.applyAsDouble(shape.channels());
        // Two true targets half the span of speeds apart repeat after two loops as well, so that must be the more
        // exact.
        return IntStream.rangeClosed(1, own < 0.05 ? 0 : Math.min(rows / 2, Math.max(16, 2 * shape.channels())))
                .boxed()
                .filter(lag -> unlikeness.applyAsDouble(lag) < own / (lag == 2 * shape.channels() ? 100 : 20))
                .findFirst();
    }
}
