package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Pulse;
import org.onebitradar.numerics.RowFourier;
import org.onebitradar.numerics.Vectors;

/** A radar whose targets have delays. Each atom has waveforms of its own, so its echo is no function of the cells alone. */
final class Ranges implements Echoes {
    /** The cells that go through a transform side by side. */
    private static final int BLOCK = 256;

    final Codes codes;
    private final Cells cells;
    private final List<Aperture> axes;
    private final int transmitters;

    /** Those of the last call. A fit's echo, gradient and curvature follow one another. */
    private Map<Atom, Wavefront> recent = Map.of();

    Ranges(Cells cells) {
        this.cells = cells;
        codes = new Codes(cells.radar());
        axes = List.of(cells.axes().get(Cells.ACROSS), cells.axes().get(Cells.ALONG), codes.axis);
        transmitters = cells.radar().transmitters();
    }

    @Override
    public List<Aperture> axes() {
        return axes;
    }

    private List<Wavefront> paths(List<Atom> atoms) {
        Map<Atom, Wavefront> earlier = recent;
        List<Wavefront> paths = atoms.stream()
                .map(atom -> Objects.requireNonNullElseGet(earlier.get(atom), () -> new Wavefront(cells, codes, atom)))
                .toList();
        recent = paths.stream().collect(Collectors.toMap(path -> path.atom, path -> path, (one, same) -> one));
        return paths;
    }

    @Override
    public void add(RadarModel model, List<Atom> atoms, double[][] samples) {
        List<Wavefront> paths = paths(atoms);
        double[][] beam = new double[2][codes.length];
        int first = 0;
        for (Pulse pulse : cells.radar().pulses()) {
            for (Wavefront path : paths) {
                path.beam(model, pulse, path.waveforms, m -> 1, beam, 0);
                Complex amplitude = path.atom.amplitude().times(path.doppler(pulse));
                int row = first;
                for (int r : pulse.receivers()) {
                    Vectors.add(samples, row++, amplitude.times(path.through(model, transmitters + r)), beam, 0);
                }
            }
            first += pulse.receivers().size();
        }
    }

    @Override
    public void project(RadarModel model, List<Atom> atoms, double[][] samples, double[] projection) {
        List<Wavefront> paths = paths(atoms);
        // The transmitters' beam, and the receivers' sum of the samples.
        double[][] beams = new double[4][codes.length];
        int first = 0;
        for (Pulse pulse : cells.radar().pulses()) {
            for (int k = 0; k < paths.size(); k++) {
                Wavefront path = paths.get(k);
                Complex back = path.doppler(pulse).conjugate();
                Complex b = path.atom.amplitude().conjugate();
                int at = 5 * k;
                // An antenna's part in the atom's match, before its own gain and phase, gives two slopes.
                ObjIntConsumer<Complex> share = (match, antenna) -> {
                    Complex byGain =
                            b.times(back).times(path.units[antenna].conjugate()).times(match);
                    projection[at + 2] += path.rates[antenna]
                            * byGain.times(model.factor(antenna).conjugate()).im();
                    if (model.calibration().isPresent()) {
                        projection[5 * paths.size() + model.factorAt(antenna)] += byGain.re();
                        projection[5 * paths.size() + model.factorAt(antenna) + 1] += byGain.im();
                    }
                };
                path.beam(model, pulse, path.waveforms, m -> 1, beams, 0);
                Arrays.fill(beams[2], 0);
                Arrays.fill(beams[3], 0);
                int row = first;
                for (int r : pulse.receivers()) {
                    share.accept(Vectors.inner(beams, 0, samples, row), transmitters + r);
                    Vectors.add(beams, 1, path.through(model, transmitters + r).conjugate(), samples, row++);
                }
                for (int m : pulse.transmitters()) {
                    share.accept(Vectors.inner(path.waveforms, m, beams, 1), m);
                }
                Complex match = back.times(Vectors.inner(beams, 0, beams, 1));
                projection[at] += match.re();
                projection[at + 1] += match.im();
                projection[at + 3] += path.rate(pulse) * b.times(match).im();
                path.beam(model, pulse, path.slopes(), m -> 1, beams, 0);
                projection[at + 4] +=
                        b.times(back).times(Vectors.inner(beams, 0, beams, 1)).re();
            }
            first += pulse.receivers().size();
        }
    }

    @Override
    public void addGram(RadarModel model, List<Atom> atoms, double[][] weights, boolean exact, double[][] gram) {
        new SampledGram(model, paths(atoms), gram).add(weights, exact);
    }

    // The product of two spectra, transformed along the places, is their correlation at each delay of the grid.
    @Override
    public Matched matched(RadarModel model, double[][] samples) {
        Matched matched = new Matched(model, Math.sqrt(Vectors.dot(samples, samples) * model.gain() * codes.length));
        int size = codes.axis.gridSize();
        int block = Math.min(BLOCK, cells.count());
        RowFourier overPlaces = new RowFourier(size, block);
        float[][] re = new float[size][block];
        float[][] im = new float[size][block];
        int[] rows = IntStream.range(0, codes.length)
                .map(bin -> Math.floorMod(codes.place(bin), size))
                .toArray();
        double[] received = {};
        for (int first = 0; first < cells.count(); first += block) {
            int count = Math.min(block, cells.count() - first);
            for (int i = 0; i < size; i++) {
                Arrays.fill(re[i], 0);
                Arrays.fill(im[i], 0);
            }
            for (int c = first; c < first + count; c++) {
                received = c == cells.first(cells.row(c)) ? codes.spectrum(samples, cells.row(c)) : received;
                double[] sent = codes.spectrum(cells.transmitter(c));
                Complex gain = model.gain(c).times(1 / (matched.unit * codes.length));
                for (int bin = 0; bin < rows.length; bin++) {
                    double echoRe = gain.re() * sent[2 * bin] - gain.im() * sent[2 * bin + 1];
                    double echoIm = gain.re() * sent[2 * bin + 1] + gain.im() * sent[2 * bin];
                    re[rows[bin]][c - first] += (float) (received[2 * bin] * echoRe + received[2 * bin + 1] * echoIm);
                    im[rows[bin]][c - first] += (float) (received[2 * bin + 1] * echoRe - received[2 * bin] * echoIm);
                }
            }
            overPlaces.transform(re, im);
            for (int delay = 0; delay < matched.re.length; delay++) {
                int point = Math.floorMod(codes.axis.gridFirst() + delay, size);
                System.arraycopy(re[point], 0, matched.re[delay], first, count);
                System.arraycopy(im[point], 0, matched.im[delay], first, count);
            }
        }
        return matched;
    }
}
