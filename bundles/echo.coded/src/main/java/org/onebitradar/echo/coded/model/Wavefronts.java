package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Strip;

/** Makes the wavefronts of many atoms at once, so that their fast factors go through one transform side by side. It is a workspace for one thread. */
final class Wavefronts {
    private final Codes codes;
    private final Strip strip;
    private final int[] samples;

    /** The split rows that wait for the transform. They hold spectra until then. */
    private final float[][] waiting = new float[Strip.POINT][];

    private int filled;

    private final float[][] waveforms;

    /** The phase of each bin for a window of delay, and minus that. */
    private final float[][] byDelay;

    /** For each number of nodes, their shares of each bin. */
    private final Map<Integer, float[][]> shares = new HashMap<>();

    /** Split rows: a group's waveforms together, their slopes by up to two angles, and that by the delay. */
    private final float[][] spectra;

    private final float[][] turns;

    Wavefronts(Codes codes) {
        this.codes = codes;
        strip = new Strip(codes.length);
        samples = strip.outputs(IntStream.range(0, codes.length).map(l -> -l));
        waveforms = Floats.of(codes.spectra, 1);
        byDelay = bothSigns(codes.bins, bin -> 2 * Math.PI * (codes.place(bin) - codes.axis.middle()));
        spectra = new float[8][waveforms[0].length];
        turns = new float[2][waveforms[0].length];
    }

    private static float[][] bothSigns(int count, IntToDoubleFunction value) {
        double[][] row = {IntStream.range(0, count).mapToDouble(value).toArray()};
        return new float[][] {Floats.of(row, 1)[0], Floats.of(row, -1)[0]};
    }

    List<Wavefront> of(RadarModel model, Sending sending, List<Atom> atoms) {
        List<Wavefront> fronts = new ArrayList<>();
        for (Atom atom : atoms) {
            Wavefront front = new Wavefront(model, sending, atom);
            queue(model, sending, front);
            fronts.add(front);
        }
        flush();
        model.paths().radar().samplesPerSlot().ifPresent(length -> turnWithinPulse(fronts, length));
        return fronts;
    }

    private void queue(RadarModel model, Sending sending, Wavefront front) {
        double delay = front.delay(model);
        int half = (codes.bins + 1) / 2;
        Floats.phasors(turns[0], turns[1], 0, half, -delay * codes.axis.middle(), -delay);
        Floats.phasors(
                turns[0], turns[1], half, codes.bins - half, delay * (codes.bins - half - codes.axis.middle()), -delay);
        float[][] nodes = shares.computeIfAbsent(
                front.walk.nodes(),
                count -> Floats.of(
                        IntStream.range(0, count)
                                .mapToObj(node -> front.shares(codes, node))
                                .toArray(double[][]::new),
                        1));
        List<Integer> angles = model.angles();
        for (int group = 0; group < sending.groups; group++) {
            setSpectra(model, sending, front, group);
            for (int node = 0, row = 2 * group; node < nodes.length; node++, row += 2 * sending.groups) {
                queue(0, nodes[node], front.fast, row);
                for (int i = 0; i < angles.size(); i++) {
                    queue(2 + 2 * i, nodes[node], front.fastSlopes[angles.get(i)], row);
                }
                if (model.hasRange()) {
                    queue(6, nodes[node], front.fastSlopes[model.axis(Quantity.DELAY)], row);
                }
            }
        }
    }

    private void setSpectra(RadarModel model, Sending sending, Wavefront front, int group) {
        int first = sending.groups == 1 ? 0 : group;
        int senders = sending.groups == 1 ? front.sent.length : 1;
        float[][] factors = new float[2 + 2 * model.angles().size()][2 * senders];
        for (int row = 0; row < factors.length; row += 2) {
            for (int m = first; m < first + senders; m++) {
                Floats.setFactor(
                        factors,
                        row,
                        2 * (m - first),
                        row == 0
                                ? front.sent[m]
                                : front.sent[m].times(new Complex(
                                        0, model.rate(model.angles().get(row / 2 - 1), m))));
            }
            Arrays.fill(spectra[row], 0);
            Arrays.fill(spectra[row + 1], 0);
        }
        Floats.addProduct(
                spectra,
                factors.length,
                factors,
                Arrays.copyOfRange(waveforms, 2 * first, 2 * (first + senders)),
                2 * senders,
                spectra[0].length);
        for (int row = 0; row < factors.length; row += 2) {
            Floats.rotate(spectra[row], spectra[row + 1], turns[0], turns[1]);
        }
        Floats.product(spectra[6], spectra[1], byDelay[1]);
        Floats.product(spectra[7], spectra[0], byDelay[0]);
    }

    private void queue(int spectrum, float[] share, float[][] rows, int row) {
        for (int part = 0; part < 2; part++) {
            float[] to = rows[row + part];
            float[] from = spectra[spectrum + part];
            Floats.product(to, from, share);
            Arrays.fill(to, codes.length, to.length, 0);
            // Sampling folds the bins together.
            for (int first = codes.length; first < codes.bins; first += codes.length) {
                for (int bin = 0; bin < codes.length; bin++) {
                    to[bin] += from[first + bin] * share[first + bin];
                }
            }
            waiting[2 * filled + part] = to;
        }
        if (++filled == Strip.WIDTH) {
            flush();
        }
    }

    private void flush() {
        if (filled > 0) {
            strip.setSignals(waiting, filled);
            strip.transform();
            strip.getSignals(samples, waiting, filled);
            filled = 0;
        }
    }

    private void turnWithinPulse(List<Wavefront> fronts, double samplesPerSlot) {
        double middle = (codes.length - 1) / 2.0;
        float[][] byNdf = bothSigns(codes.length, l -> 2 * Math.PI / samplesPerSlot * (l - middle));
        for (Wavefront front : fronts) {
            double step = front.atom.frequency(Operator.NDF) / samplesPerSlot;
            Floats.phasors(turns[0], turns[1], 0, codes.length, -step * middle, step);
            for (int g = 0; g < front.fast.length; g += 2) {
                Floats.rotate(front.fast[g], front.fast[g + 1], turns[0], turns[1]);
                for (int axis = 0; axis < front.fastSlopes.length; axis++) {
                    float[][] slope = front.fastSlopes[axis];
                    if (axis == Operator.NDF) {
                        Floats.product(slope[g], front.fast[g + 1], byNdf[1]);
                        Floats.product(slope[g + 1], front.fast[g], byNdf[0]);
                    } else {
                        Floats.rotate(slope[g], slope[g + 1], turns[0], turns[1]);
                    }
                }
            }
        }
    }
}
