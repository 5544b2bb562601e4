package org.onebitradar.echo.coded.patch;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.echo.coded.model.Channel;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Quantity;

/**
 * The correlation of two echoes of unit energy, as the product of one {@link AxisResponse} for each axis. It leaves out the codes'
 * correlation with one another. It is a workspace for one thread.
 */
public final class PointResponse {
    final List<Aperture> axes;
    private final AxisResponse[] factors;

    /** For each axis, what its response last gave. */
    private final double[][] values;

    /** For a radar with range, and with no heights. */
    public PointResponse(RadarModel model) {
        axes = model.axes();
        CodedRadar radar = model.paths().radar();
        List<Channel> channels = Channel.of(model);
        factors = new AxisResponse[axes.size()];
        Arrays.setAll(factors, axis -> {
            if (axis == model.axis(Quantity.DELAY)) {
                double[][] band = model.band();
                return new AxisResponse(axes.get(axis), band[0], band[1]);
            }
            return axis == Operator.NDF
                    ? new AxisResponse(
                            axes.get(axis),
                            radar.pulses().stream()
                                    .mapToDouble(pulse -> axes.get(axis).start() + pulse.slot())
                                    .toArray(),
                            radar.pulses().stream().mapToDouble(pulse -> 1).toArray())
                    : new AxisResponse(
                            axes.get(axis),
                            channels.stream().mapToDouble(Channel::across).toArray(),
                            channels.stream().mapToDouble(Channel::share).toArray());
        });
        values = new double[axes.size()][6];
    }

    /** Takes the two places that {@link #add} is then about. */
    void aim(double[] one, double[] other) {
        for (int axis = 0; axis < factors.length; axis++) {
            factors[axis].at(other[axis] - one[axis], values[axis]);
        }
    }

    /**
     * Adds a complex factor times the sum of conj(one) * other to two entries of an array. Each echo may be replaced by its derivative
     * by a bin along an axis; the axis -1 stands for the echo itself.
     */
    void add(int ofOne, int ofOther, double factorRe, double factorIm, double[] sums, int at) {
        double re = ofOne < 0 ? factorRe : -factorRe;
        double im = ofOne < 0 ? factorIm : -factorIm;
        for (int axis = 0; axis < values.length; axis++) {
            double[] own = values[axis];
            int order = (axis == ofOne ? 2 : 0) + (axis == ofOther ? 2 : 0);
            double next = re * own[order] - im * own[order + 1];
            im = re * own[order + 1] + im * own[order];
            re = next;
        }
        sums[at] += re;
        sums[at + 1] += im;
    }

    /** The lower triangle of the correlations of the echoes from some places, with a row for each part of an amplitude. */
    public double[][] gram(List<double[]> places) {
        double[][] gram = new double[2 * places.size()][2 * places.size()];
        for (int k = 0; k < places.size(); k++) {
            for (int other = 0; other <= k; other++) {
                aim(places.get(k), places.get(other));
                add(-1, -1, 1, 0, gram[2 * k], 2 * other);
                gram[2 * k + 1][2 * other] = gram[2 * k][2 * other + 1];
                gram[2 * k][2 * other + 1] *= -1;
                gram[2 * k + 1][2 * other + 1] = gram[2 * k][2 * other];
            }
        }
        return gram;
    }

    /** The distance between two places, in bins. */
    double bins(double[] one, double[] other) {
        double sum = 0;
        for (int axis = 0; axis < one.length; axis++) {
            double apart = axes.get(axis).bins(one[axis], other[axis]);
            sum += apart * apart;
        }
        return Math.sqrt(sum);
    }

    /** About the most that the correlation can be within a bin of two places. */
    double envelope(double[] one, double[] other) {
        double product = 1;
        for (int axis = 0; axis < one.length; axis++) {
            product /= Math.max(1, Math.PI * (Math.abs(axes.get(axis).bins(one[axis], other[axis])) - 1));
        }
        return product;
    }
}
