package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.GridKernel;
import org.onebitradar.numerics.RowFourier;

/**
 * The echo of many atoms, and the way back, at a cost that grows as the samples plus the atoms. Along the slots each term of a {@link Wavefront} is a pure tone, so it
 * touches only a few bins of a fine Doppler grid, and one transform does for all. It is a workspace for one thread.
 */
final class ToneGrid {
    /** The multiplications for each sample that a point of the grid costs in each doubling of its size, and that a term costs. */
    private static final int PER_POINT = 3;

    private static final int PER_TERM = 60;

    private final Separable echoes;
    private final CodedRadar radar;
    private final int size;

    /** The slot whose phase is the same in all bins. */
    private final int origin;

    /** For each pulse, what undoes the kernel's taper. */
    private final double[] corrections;

    private final int length;
    private final List<Worker> workers = new ArrayList<>();
    private float[][] echo = {};

    /** Those whose echo that is. They are made anew when the gains change. */
    private List<Wavefront> sounding = List.of();

    /** Takes one receiver's samples, summed over the pulses against an atom's slow factors of one group and then against their slopes. */
    interface User {
        void accept(int receiver, int atom, int group, float[][] sums, float[] room);
    }

    /** What an atom's nodes bring to the bins from a first one on, and after them the slopes of that by the NDF. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Footprint(int atom, int first, Complex[][] weights) {}

    ToneGrid(Separable echoes, CodedRadar radar) {
        this.echoes = echoes;
        this.radar = radar;
        size = size(radar);
        origin = radar.slots() / 2;
        corrections = radar.pulses().stream()
                .mapToDouble(pulse -> 1 / GridKernel.transform((double) (pulse.slot() - origin) / size))
                .toArray();
        length = Floats.padded(radar.samples());
    }

    private static int size(CodedRadar radar) {
        return Fourier.fastSize(2 * radar.slots());
    }

    /** Whether it is cheaper than a product of matrices. Clutter takes a part out of each slow factor, which is then no tone. */
    static boolean pays(RadarModel model, List<Wavefront> fronts) {
        CodedRadar radar = model.paths().radar();
        int nodes = 0;
        for (Wavefront front : fronts) {
            nodes += front.walk.nodes();
        }
        return model.clutter().isEmpty()
                && nodes * (4.0 * radar.rows() / radar.receivers() - PER_TERM)
                        > PER_POINT * size(radar) * Math.log(size(radar)) / Math.log(2);
    }

    /** As split rows, which hold until the next call. */
    float[][] echo(RadarModel model, List<Wavefront> fronts) {
        if (fronts.equals(sounding)) {
            return echo;
        }
        sounding = fronts;
        echo = echo.length > 0 ? echo : new float[2 * radar.rows()][length];
        Sending sending = echoes.sending(model);
        List<Footprint> prints = footprints(model, fronts);
        overReceivers((worker, receiver) -> {
            for (int group = 0; group < sending.groups; group++) {
                Plane.clear(worker.bins);
                for (Footprint print : prints) {
                    Wavefront front = fronts.get(print.atom);
                    worker.spread(
                            print,
                            front,
                            group,
                            Paths.at(front.across, receiver)
                                    .times(front.atom.amplitude())
                                    .times(model.factor(radar.transmitters() + receiver)));
                }
                worker.fourier.transform(worker.bins[1], worker.bins[0]);
                for (int row : echoes.rowsOf[receiver]) {
                    int pulse = row / radar.activeReceivers();
                    int at = Math.floorMod(radar.pulses().get(pulse).slot() - origin, size);
                    Complex factor = sending.factor(group, pulse).times(corrections[pulse]);
                    if (group == 0) {
                        Arrays.fill(echo[2 * row], 0);
                        Arrays.fill(echo[2 * row + 1], 0);
                    }
                    Floats.add(
                            echo[2 * row],
                            echo[2 * row + 1],
                            (float) factor.re(),
                            (float) factor.im(),
                            worker.bins[0][at],
                            worker.bins[1][at],
                            length);
                }
            }
        });
        return echo;
    }

    /** Hands the sums of some samples to a user. Only one thread does so for each receiver. */
    void project(RadarModel model, List<Wavefront> fronts, float[][] samples, User user) {
        Sending sending = echoes.sending(model);
        List<Footprint> prints = footprints(model, fronts);
        overReceivers((worker, receiver) -> {
            for (int group = 0; group < sending.groups; group++) {
                int own = group;
                echoes.bySlot(
                        receiver,
                        samples,
                        origin,
                        pulse -> sending.factor(own, pulse).conjugate().times(corrections[pulse]),
                        worker.bins);
                worker.fourier.transform(worker.bins[0], worker.bins[1]);
                for (Footprint print : prints) {
                    user.accept(receiver, print.atom, group, worker.gather(print), worker.room);
                }
            }
        });
    }

    private void overReceivers(ObjIntConsumer<Worker> work) {
        int threads = Math.min(radar.receivers(), Cores.worth(30.0 * size * length * radar.receivers()));
        while (workers.size() < threads) {
            workers.add(new Worker());
        }
        Cores.divide(
                radar.receivers(),
                threads,
                (worker, from, to) ->
                        IntStream.range(from, to).forEach(receiver -> work.accept(workers.get(worker), receiver)));
    }

    // In the order of their bins, each finds its rows in the cache.
    private List<Footprint> footprints(RadarModel model, List<Wavefront> fronts) {
        return IntStream.range(0, fronts.size())
                .mapToObj(k -> footprint(model, k, fronts.get(k)))
                .sorted(Comparator.comparingInt(Footprint::first))
                .toList();
    }

    private Footprint footprint(RadarModel model, int atom, Wavefront front) {
        double ndf = front.atom.frequency(Operator.NDF);
        int nodes = front.walk.nodes();
        double[] rates = new double[nodes];
        Arrays.setAll(rates, node -> size * (front.time(model, node, origin + 1) - front.time(model, node, origin)));
        int first = GridKernel.first(Math.min(ndf * rates[0], ndf * rates[nodes - 1]));
        int bins = GridKernel.first(Math.max(ndf * rates[0], ndf * rates[nodes - 1])) + GridKernel.WIDTH - first;
        Complex[][] weights = new Complex[2 * nodes][bins];
        float[][] kernel = new float[2][bins];
        for (int node = 0; node < nodes; node++) {
            double time = front.time(model, node, origin);
            Complex phase = Cycles.turn(ndf * time);
            GridKernel.write(ndf * rates[node] - first, -1, bins, kernel[0], kernel[1]);
            for (int bin = 0; bin < bins; bin++) {
                weights[node][bin] = phase.times(kernel[0][bin]);
                weights[nodes + node][bin] =
                        phase.times(new Complex(rates[node] * kernel[1][bin], 2 * Math.PI * time * kernel[0][bin]));
            }
        }
        return new Footprint(atom, first, weights);
    }

    /** One thread's grid, for one receiver and one group of transmitters at a time. */
    private final class Worker {
        final RowFourier fourier = new RowFourier(size, length);
        final float[] room = new float[Floats.ROOM];
        final float[][][] bins = new float[2][size][length];
        private float[][] sums = {};

        private float[][] rowsOf(Footprint print) {
            float[][] rows = new float[2 * print.weights[0].length][];
            for (int row = 0; row < rows.length; row++) {
                rows[row] = bins[row % 2][Math.floorMod(print.first + row / 2, size)];
            }
            return rows;
        }

        void spread(Footprint print, Wavefront front, int group, Complex factor) {
            float[][] rows = rowsOf(print);
            float[][] fast = new float[2 * front.walk.nodes()][];
            float[][] left = new float[rows.length][fast.length];
            for (int node = 0; node < front.walk.nodes(); node++) {
                System.arraycopy(front.fast, 2 * (node * front.groups + group), fast, 2 * node, 2);
                for (int bin = 0; bin < rows.length / 2; bin++) {
                    Floats.setFactor(left, 2 * bin, 2 * node, factor.times(print.weights[node][bin]));
                }
            }
            Floats.addProduct(rows, rows.length, left, fast, fast.length, length);
        }

        float[][] gather(Footprint print) {
            float[][] rows = rowsOf(print);
            float[][] left = new float[2 * print.weights.length][rows.length];
            sums = sums.length < left.length ? new float[left.length][length] : sums;
            for (int row = 0; row < left.length; row += 2) {
                for (int bin = 0; bin < rows.length / 2; bin++) {
                    Floats.setFactor(left, row, 2 * bin, print.weights[row / 2][bin].conjugate());
                }
                Arrays.fill(sums[row], 0);
                Arrays.fill(sums[row + 1], 0);
            }
            Floats.addProduct(sums, left.length, left, rows, rows.length, length);
            return sums;
        }
    }
}
