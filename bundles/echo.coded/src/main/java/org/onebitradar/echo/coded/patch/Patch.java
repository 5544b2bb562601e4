package org.onebitradar.echo.coded.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Quadratic;
import org.onebitradar.numerics.Vectors;

/**
 * A few neighbouring spots, fitted to their part of a {@link ScoreMap} while all others stay as they are. The amplitudes are solved for
 * at every place that is tried, which keeps Gauss-Newton from creeping where spots overlap.
 */
final class Patch {
    /** In nats. */
    private static final double SETTLED = 0.05;

    private static final int MOST_STEPS = 25;
    private static final double MAX_MOVE_BINS = 0.35;

    private final ScoreMap map;
    private final PointResponse response;
    private final int axes;
    private final int each;

    /** What is to be added to the map, so that it shows these spots' echo and no other's. */
    private final List<Spot> background;

    Patch(ScoreMap map, PointResponse response, List<Spot> background) {
        this.map = map;
        this.response = response;
        this.background = background;
        axes = response.axes.size();
        each = 2 + axes;
    }

    // The two parts of the data against the echo from a place, and of their slopes.
    private double[] data(double[] place) {
        double[] values = new double[2 + 2 * axes];
        map.read(place, values);
        for (Spot spot : background) {
            response.aim(place, spot.place());
            for (int axis = -1; axis < axes; axis++) {
                response.add(axis, -1, spot.size().re(), spot.size().im(), values, 2 + 2 * axis);
            }
        }
        return values;
    }

    /** The nats that one more spot at a place promises beside some that stay as they are. */
    double rise(double[] place, List<Spot> beside) {
        double[] values = data(place);
        for (Spot spot : beside) {
            response.aim(place, spot.place());
            response.add(-1, -1, -spot.size().re(), -spot.size().im(), values, 0);
        }
        return values[0] * values[0] + values[1] * values[1];
    }

    /** The nats that some spots bring as they are. */
    double worth(List<Spot> spots) {
        double[] sums = new double[2];
        for (Spot spot : spots) {
            double[] values = data(spot.place());
            sums[0] += 2 * (spot.size().re() * values[0] + spot.size().im() * values[1]);
            for (Spot other : spots) {
                Complex product = spot.size().conjugate().times(other.size());
                response.aim(spot.place(), other.place());
                response.add(-1, -1, -product.re(), -product.im(), sums, 0);
            }
        }
        return sums[0];
    }

    /** The best spots near some places. It gives up once they have no prospect of the nats that are {@code wanted}. */
    Guess settle(List<double[]> places, double wanted) {
        Guess best = new Guess(places);
        double damping = 0;
        for (int steps = 0; steps < MOST_STEPS && !places.isEmpty(); steps++) {
            double[] gradient = best.gradient();
            double more = damping;
            double[] step = new Quadratic(best.curvature(), i -> true, i -> i % each < 2 ? 0 : more).step(gradient);
            double promise = Quadratic.promise(gradient, step);
            if (!(promise > SETTLED) || (damping == 0 && best.nats + 5 * promise + 2 < wanted)) {
                break;
            }
            Guess next = new Guess(best.moved(step));
            double rise = next.nats - best.nats;
            damping = rise > promise / 4 ? damping / 8 : Math.max(1e-3, 10 * damping);
            best = rise > 0 ? next : best;
            if (rise > 0 && rise < SETTLED) {
                break;
            }
        }
        return best;
    }

    /** Spots at some places, with their best amplitudes. */
    final class Guess {
        final List<Spot> spots = new ArrayList<>();

        /** What they bring, less their prior. */
        final double nats;

        /** The power of the data at the highest of the places. */
        final double peak;

        private final double[][] data;
        private final double ridge;
        private double[][] curvature = {};
        private double[] gradient = {};

        // The prior costs a nat for a spot as strong as their peak, and keeps two from growing without bound as they
        // cancel.
        Guess(List<double[]> places) {
            int count = places.size();
            data = places.stream().map(Patch.this::data).toArray(double[][]::new);
            peak = Arrays.stream(data)
                    .mapToDouble(values -> values[0] * values[0] + values[1] * values[1])
                    .max()
                    .orElse(0);
            ridge = count > 1 ? 1 / (1 + peak) : 0;
            double[] pull = new double[2 * count];
            Arrays.setAll(pull, i -> data[i / 2][i % 2]);
            double[] sizes = new Quadratic(response.gram(places), i -> true, i -> ridge).step(pull);
            nats = Vectors.dot(sizes, pull);
            for (int k = 0; k < count; k++) {
                spots.add(new Spot(places.get(k), new Complex(sizes[2 * k], sizes[2 * k + 1]), ridge));
            }
        }

        List<double[]> places() {
            return spots.stream().map(Spot::place).toList();
        }

        private double[] gradient() {
            differentiate();
            return gradient;
        }

        private double[][] curvature() {
            differentiate();
            return curvature;
        }

        private void differentiate() {
            if (gradient.length > 0) {
                return;
            }
            gradient = new double[each * spots.size()];
            curvature = new double[gradient.length][gradient.length];
            for (int k = 0; k < spots.size(); k++) {
                Spot spot = spots.get(k);
                double[] left = data[k].clone();
                for (int other = 0; other < spots.size(); other++) {
                    Complex size = spots.get(other).size();
                    response.aim(spot.place(), spots.get(other).place());
                    for (int axis = 0; axis < axes; axis++) {
                        response.add(axis, -1, -size.re(), -size.im(), left, 2 + 2 * axis);
                    }
                    if (other <= k) {
                        addCurvature(k, other);
                    }
                }
                for (int axis = 0; axis < axes; axis++) {
                    gradient[each * k + 2 + axis] = 2
                            * (spot.size().re() * left[2 + 2 * axis]
                                    + spot.size().im() * left[3 + 2 * axis]);
                }
                curvature[each * k][each * k] += 2 * ridge;
                curvature[each * k + 1][each * k + 1] += 2 * ridge;
            }
        }

        // The slope by an amplitude's part is 1 or j times the echo, and that by a frequency the amplitude times the
        // echo's.
        private void addCurvature(int one, int other) {
            Complex first = spots.get(one).size();
            Complex second = spots.get(other).size();
            double[] sum = new double[2];
            for (int i = 0; i < each; i++) {
                double re = i < 2 ? 1 - i : first.re();
                double im = i < 2 ? i : first.im();
                for (int j = 0; j < each; j++) {
                    double otherRe = j < 2 ? 1 - j : second.re();
                    double otherIm = j < 2 ? j : second.im();
                    sum[0] = 0;
                    response.add(
                            Math.max(-1, i - 2),
                            Math.max(-1, j - 2),
                            re * otherRe + im * otherIm,
                            re * otherIm - im * otherRe,
                            sum,
                            0);
                    curvature[each * one + i][each * other + j] = 2 * sum[0];
                }
            }
        }

        private List<double[]> moved(double[] step) {
            List<double[]> places = new ArrayList<>();
            for (int k = 0; k < spots.size(); k++) {
                double[] place = spots.get(k).place().clone();
                for (int axis = 0; axis < axes; axis++) {
                    Aperture aperture = response.axes.get(axis);
                    place[axis] = aperture.allowed(place[axis]
                            + Math.max(-MAX_MOVE_BINS, Math.min(MAX_MOVE_BINS, step[each * k + 2 + axis]))
                                    / aperture.size());
                }
                places.add(place);
            }
            return places;
        }

        /** For each spot, about the nats that would be lost if it were left out and the rest refitted. */
        double[] significances() {
            if (spots.size() == 1) {
                return new double[] {nats};
            }
            Quadratic inverse = new Quadratic(curvature(), i -> true, i -> 0);
            return IntStream.range(0, spots.size())
                    .mapToDouble(k -> {
                        double[] along = new double[gradient.length];
                        along[each * k] = spots.get(k).size().re();
                        along[each * k + 1] = spots.get(k).size().im();
                        return Math.pow(spots.get(k).power(), 2)
                                / (2 * Vectors.dot(along, inverse.step(along)) + 1e-300);
                    })
                    .toArray();
        }
    }
}
