package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.numerics.Dirichlet;

/** The Cramer-Rao bound of a frame at full precision, for all its points together and with their motion through range. */
final class FrameFisher {
    /** The Fisher matrix is dense, so its cost grows with the cube of this. */
    static final int MOST_POINTS = 256;

    /** The weights of the sums: 1, and the phase's derivatives by the beat, the Doppler frequency and the two cosines. */
    private static final int WEIGHTS = 5;

    private final FrameShape shape;
    private final List<Scatterer> points;
    private final int[] weights;

    private FrameFisher(List<Scatterer> points, FrameShape shape) {
        this.shape = shape;
        this.points = points;
        boolean[] told = {
            true,
            shape.samples() > 1,
            shape.loops() > 1,
            shape.array().tellsAzimuth(),
            shape.array().tellsElevation()
        };
        // Both parts of the amplitude have the weight 1.
        weights = IntStream.concat(IntStream.of(0), IntStream.range(0, WEIGHTS).filter(i -> told[i]))
                .toArray();
    }

    /**
     * The least covariance of each point.
     *
     * @throws InputException if there are too many points, or some cannot be told apart
     */
    static LowerBound bound(Scenario scene, FrameShape shape) {
        if (shape.chirp().real() || shape.sendTogether()) {
            throw new InputException("a bound needs complex samples, and transmitters that take turns");
        }
        if (scene.scatterers().size() > MOST_POINTS) {
            throw new InputException("a bound takes at most " + MOST_POINTS + " points");
        }
        return new LowerBound(
                shape,
                scene.scatterers().isEmpty()
                        ? List.of()
                        : new FrameFisher(scene.scatterers(), shape).errors(scene.noiseSigma()),
                OptionalDouble.empty());
    }

    private List<Scatterer> errors(double sigma) {
        int size = weights.length;
        DMatrixRMaj matrix = new DMatrixRMaj(size * points.size(), size * points.size());
        for (int k = 0; k < points.size(); k++) {
            for (int other = 0; other <= k; other++) {
                double[][][] sums = sums(points.get(k), points.get(other));
                for (int i = 0; i < size * size; i++) {
                    double[] sum = sums[Math.min(weights[i / size], weights[i % size])][
                            Math.max(weights[i / size], weights[i % size])];
                    double entry = 2
                            * slope(k, i / size)
                                    .conjugate()
                                    .times(slope(other, i % size))
                                    .times(new Complex(sum[0], sum[1]))
                                    .re();
                    matrix.set(size * k + i / size, size * other + i % size, entry);
                    matrix.set(size * other + i % size, size * k + i / size, entry);
                }
            }
        }
        if (!CommonOps_DDRM.invertSPD(matrix, matrix)) {
            throw new InputException("the Fisher matrix is singular: some points cannot be told apart");
        }
        return IntStream.range(0, points.size())
                .mapToObj(k -> {
                    double[][] covariance = new double[4][4];
                    for (int i = 2; i < size; i++) {
                        for (int j = 2; j < size; j++) {
                            covariance[weights[i] - 1][weights[j] - 1] =
                                    sigma * sigma * matrix.get(size * k + i, size * k + j);
                        }
                    }
                    return points.get(k).withCovariance(shape.covariance(covariance));
                })
                .toList();
    }

    private Complex slope(int point, int parameter) {
        return parameter < 2
                ? new Complex(1 - parameter, parameter)
                : points.get(point).amplitude().times(new Complex(0, 2 * Math.PI));
    }

    // Two unit echoes against each other, under each pair of weights. Each weight is a + b*loop, so the loops have a
    // closed form.
    private double[][][] sums(Scatterer one, Scatterer other) {
        double doppler = other.ndf() - one.ndf();
        double beat = shape.beat(other) - shape.beat(one);
        double stretch = shape.chirp().stretch();
        double[][][] sums = new double[WEIGHTS][WEIGHTS][2];
        for (int turn = 0; turn < shape.turns(); turn++) {
            Complex[][] across = channelSums(
                    turn, 2 * (other.nsf() - one.nsf()), 2 * (other.get(Quantity.NEF) - one.get(Quantity.NEF)));
            double[][][] along = new double[3][3][2];
            for (int n = 0; n < shape.samples(); n++) {
                double y = n - (shape.samples() - 1) / 2.0;
                double scale = 1 + stretch * y;
                double time = shape.delay(turn) * scale + stretch * shape.sampleTime() * y * y;
                Dirichlet loops = Dirichlet.of(shape.loops(), doppler * scale);
                Complex phase = Complex.polar(shape.loops(), 2 * Math.PI * (beat * y + doppler * time));
                double[] a = {1, y, time};
                double[] b = {0, 0, scale};
                for (int i = 0; i < 3; i++) {
                    for (int j = i; j < 3; j++) {
                        double re = a[i] * a[j] * loops.plain() + b[i] * b[j] * loops.second();
                        double im = (a[i] * b[j] + b[i] * a[j]) * loops.first();
                        along[i][j][0] += re * phase.re() - im * phase.im();
                        along[i][j][1] += re * phase.im() + im * phase.re();
                    }
                }
            }
            for (int i = 0; i < WEIGHTS; i++) {
                for (int j = i; j < WEIGHTS; j++) {
                    double[] part = j < 3 ? along[i][j] : along[0][i < 3 ? i : 0];
                    Complex term = across[Math.max(0, i - 2)][Math.max(0, j - 2)].times(new Complex(part[0], part[1]));
                    sums[i][j][0] += term.re();
                    sums[i][j][1] += term.im();
                }
            }
        }
        return sums;
    }

    // Over one turn's channels, under each pair of the weights 1, across and up.
    private Complex[][] channelSums(int turn, double across, double up) {
        Complex[][] sums = new Complex[3][3];
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, Complex.ZERO));
        for (ArrayGeometry.Channel channel : shape.array().channels()) {
            double[] places = {1, channel.across() / 2, channel.up() / 2};
            if (channel.turn() == turn) {
                Complex term = Complex.polar(
                        Math.pow(channel.gain().abs(), 2), 2 * Math.PI * (places[1] * across + places[2] * up));
                for (int i = 0; i < 9; i++) {
                    sums[i / 3][i % 3] = sums[i / 3][i % 3].plus(term.times(places[i / 3] * places[i % 3]));
                }
            }
        }
        return sums;
    }
}
