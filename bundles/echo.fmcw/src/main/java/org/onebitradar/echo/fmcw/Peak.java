package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.List;
import org.onebitradar.numerics.Floats;

/** A local maximum of a map, between its cells. */
record Peak(double beat, double doppler, int fold, double energy) {
    /** Those that are {@code level} times the floor or more. */
    static List<Peak> of(PowerMaps maps, int fold, float[][] map, Floor floor, double level) {
        List<Peak> peaks = new ArrayList<>();
        for (int row = 0; row < maps.rows; row++) {
            float[][] band = new float[5][];
            for (int i = 0; i < band.length; i++) {
                band[i] = map[Math.floorMod(row + i - 2, maps.rows)];
            }
            float[] here = band[2];
            for (int i = floor.next(here, row, 0, level); i < here.length; i = floor.next(here, row, i + 1, level)) {
                if (isTop(band, i)) {
                    double along =
                            i == 0 || i == here.length - 1 ? 0 : Floats.vertex(here[i - 1], here[i], here[i + 1]);
                    peaks.add(new Peak(
                            (row + Floats.vertex(band[1][i], here[i], band[3][i])) / maps.rows,
                            maps.doppler(fold, i + along),
                            fold,
                            here[i]));
                }
            }
        }
        return peaks;
    }

    // Over a whole bin each way, since a sidelobe has a higher one that far off.
    private static boolean isTop(float[][] band, int at) {
        float value = band[2][at];
        if (band[0][at] > value || band[4][at] > value) {
            return false;
        }
        for (int i = Math.max(0, at - 2); i <= Math.min(band[2].length - 1, at + 2); i++) {
            if (band[2][i] > value || band[1][i] > value || band[3][i] > value) {
                return false;
            }
        }
        return true;
    }

    /** Whether it is more than the sidelobes of stronger peaks can be. */
    boolean standsOut(FrameAxes frame, List<Peak> stronger) {
        double room = energy / 2;
        for (int i = 0; i < stronger.size() && room > 0; i++) {
            room -= stronger.get(i).leak(frame, this);
        }
        return room > 0;
    }

    // The other may follow another motion through range, which smears this one on both axes.
    private double leak(FrameAxes frame, Peak other) {
        double smear = frame.shape.migration() * Math.abs(doppler - other.doppler);
        double range = sidelobe(frame.rangeBins(beat, other.beat) - smear / 2, frame.samples);
        double speed = sidelobe(frame.dopplerBins(doppler, other.doppler) - smear / 2, frame.loops);
        double share = range * speed * (smear > 1.5 ? 1.5 / smear : 1);
        return energy * share * share;
    }

    // 1 / (N sin(pi bins / N)), with two terms of the sine.
    static double sidelobe(double bins, int count) {
        double angle = Math.PI * bins / count;
        double depth = count * angle * (1 - angle * angle / 6);
        return depth > 1 ? 1 / depth : 1;
    }
}
