package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.fit.Fit;

/** The maps of one residual: their floor, and its peaks in every fold that may hold a target. */
final class PeakMaps {
    /** Single precision leaves this share of the signal's energy unexplained at worst. */
    private static final double ROUNDING = 1e-11;

    /** A peak in an outer map leads further out if it is this much sharper than in the map before: where one fold shows from the next, and where it hardly does. */
    private static final double SHARPER = 1.4;

    private static final double HARDLY_SHARPER = 1.1;

    /** How many times a point's power the sidelobes of a spread object's remains may have. With 30, one walker in 400 had a ghost. */
    private static final double RAGGED = 100;

    final Floor floor;

    /** Strongest first. */
    final List<Peak> peaks = new ArrayList<>();

    private final FrameAxes frame;
    private final int channels;
    private final PowerMaps maps;
    private final Map<Integer, float[][]> power = new HashMap<>();

    /** A {@code wide} one looks into every fold if there is clutter, which may be the smear of a very fast target. */
    PeakMaps(Fit fit, Residual residual, PowerMaps maps, Folds folds, double threshold, boolean wide) {
        frame = residual.model.frame;
        channels = residual.directions.live.size();
        this.maps = maps;
        // Where a point hardly moves through range, one map serves several folds.
        int stride = (int) Math.max(1, Math.min(1e6, 1 / frame.shape.migration()));
        int reach = stride - 0.5 < frame.top ? Math.max(1, frame.span / 2 / stride) : 0;
        List<Integer> first = IntStream.rangeClosed(0, 2 * reach)
                .mapToObj(i -> stride * (i % 2 == 0 ? i / 2 : -(i + 1) / 2))
                .toList();
        List<float[][]> drawn = maps.of(first, residual);
        floor = new Floor(
                frame,
                channels,
                drawn.get(0),
                ROUNDING
                                * Math.pow(residual.root, 2)
                                * channels
                                * (fit.snr() + fit.model().stillPower())
                        + 1e-30);
        // A target at the threshold adds to the other channels' noise. With many channels, noise alone must not pass
        // too often.
        double others = channels - 1;
        double level = Math.max(0.7 * threshold + others - 1.5 * Math.sqrt(others), usualTop() + 2);
        for (int i = 0; i < first.size(); i++) {
            add(first.get(i), drawn.get(i), level);
        }
        // An echo from further out is sharpest in the outermost map.
        for (int step : reach == 0 ? List.<Integer>of() : List.of(-stride, stride)) {
            for (int fold = reach * step;
                    Math.abs(fold + step) - 0.5 < frame.top
                            && ((wide && floor.isCluttered())
                                    || leads(
                                            fold,
                                            fold - step,
                                            level + threshold,
                                            folds.showInMaps() ? SHARPER : HARDLY_SHARPER));
                    fold += step) {
                add(fold + step, maps.of(List.of(fold + step), residual).get(0), level);
            }
        }
        peaks.removeIf(peak -> Math.abs(peak.doppler()) > frame.top + 1.0 / frame.loops);
        peaks.sort(Comparator.comparingDouble(peak -> -peak.energy()));
    }

    // What noise alone seldom passes in a cell, over the noise of one channel.
    private double usualTop() {
        return channels + 3 * Math.sqrt(channels);
    }

    private void add(int fold, float[][] map, double level) {
        power.put(fold, map);
        peaks.addAll(
                Peak.of(maps, fold, map, floor, level + (2 * Math.abs(fold) <= frame.span ? 0 : 0.7 * Folds.PRIOR)));
    }

    // Whether the fold has a clear peak that the maps further in cannot match, even some bins away.
    private boolean leads(int fold, int inner, double level, double times) {
        double top = peaks.stream().mapToDouble(Peak::energy).max().orElse(0);
        return peaks.stream()
                .anyMatch(peak -> peak.fold() == fold
                        && peak.energy() > Math.max(Growth.DEPTH * top, level * floor.noise(peak.beat()))
                        && isSharper(peak, inner, times)
                        && maps.sum(
                                        Objects.requireNonNull(power.get(0)),
                                        peak,
                                        8 + frame.shape.migration() * Math.abs(fold),
                                        Math::max)
                                < peak.energy());
    }

    /** Whether a peak is some times higher than all that another fold's map has where the same echo would show. */
    boolean isSharper(Peak peak, int fold, double times) {
        float[][] map = power.get(fold);
        if (map == null) {
            return true;
        }
        double noise = floor.noise(peak.beat());
        double most = (peak.energy() - channels * noise) / times + usualTop() * noise;
        double reach = 1 + frame.shape.migration() * Math.abs(peak.fold() - fold) / 2;
        return maps.sum(map, peak, reach, Math::max) < most;
    }

    /** What the residual has over the noise within some bins of a peak. */
    double around(Peak peak, double reach) {
        double noise = channels * floor.noise(peak.beat());
        return maps.sum(Objects.requireNonNull(power.get(peak.fold())), peak, reach, (sum, cell) -> sum + cell - noise)
                * frame.samples
                / maps.rows
                * frame.loops
                / maps.columns;
    }

    /** The peak's share of that. */
    double share(Peak peak, double reach) {
        double own = peak.energy() - channels * floor.noise(peak.beat());
        return own / Math.max(around(peak, reach), own);
    }

    /**
     * The energy above which a peak is no sidelobe, if noise alone reaches a price there. What is left of a spread object raises the floor, so it shows no
     * peaks whose sidelobes could be allowed for. It is largest at the frame's ends, which makes those higher than a point's, and they add to the noise.
     */
    double beyondSidelobes(Peak peak, double price) {
        double leak = floor.isCluttered() ? maps.leak(Objects.requireNonNull(power.get(0)), peak, Growth.BESIDE) : 0;
        return Math.pow(Math.sqrt(price) + Math.sqrt(RAGGED * leak), 2);
    }
}
