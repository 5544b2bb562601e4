package org.onebitradar.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.analysis.Sensitivity;
import org.onebitradar.model.Seeds;
import org.onebitradar.simulate.Sought;

/** The chance to find an object against its range, over some worlds and many shapes of the object. Its power falls with the fourth power of the range. */
final class RangeCurve {
    /** The chance at which a range is stated. */
    static final double STATED = 0.9;

    private static final int SHAPES = 256;

    /** Quantiles of a fading power. */
    private static final double[] FADES =
            IntStream.range(0, 200).mapToDouble(i -> -Math.log((i + 0.5) / 200)).toArray();

    private final List<Sensitivity> worlds;
    private final double reference;
    private final double[][] peaks;
    private final double[] fades;

    /**
     * Draws the shapes at half of the radar's top range.
     *
     * @param fading whether the object's power is exponential from one capture to the next, as in Swerling's case 1
     */
    RangeCurve(List<Sensitivity> worlds, Sought sought, double topRange, boolean fading, long seed) {
        this.worlds = List.copyOf(worlds);
        reference = topRange / 2;
        fades = fading ? FADES : new double[] {1};
        peaks = IntStream.range(0, SHAPES)
                .mapToObj(k -> world(k).peaks(sought.at(Seeds.derive(seed, "shape " + k), reference)))
                .toArray(double[][]::new);
    }

    double chance(double range) {
        double factor = Math.pow(reference / range, 4);
        return IntStream.range(0, SHAPES)
                        .mapToDouble(k -> Arrays.stream(fades)
                                .map(fade -> world(k).chance(peaks[k], factor * fade))
                                .sum())
                        .sum()
                / SHAPES
                / fades.length;
    }

    /** Where the chance has a value, whatever the radar's top range; 0 if it is lower everywhere. */
    double range(double chance) {
        double near = reference * 1e-6;
        double far = reference * 1e6;
        if (!(chance(near) > chance)) {
            return 0;
        }
        while (far > near * (1 + 1e-5)) {
            double middle = Math.sqrt(near * far);
            if (chance(middle) > chance) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return near;
    }

    /** Against a receiver that does not quantize. */
    double lossDb() {
        return 10
                * Math.log10(worlds.size()
                        / worlds.stream().mapToDouble(Sensitivity::kept).sum());
    }

    private Sensitivity world(int shape) {
        return worlds.get(shape % worlds.size());
    }
}
