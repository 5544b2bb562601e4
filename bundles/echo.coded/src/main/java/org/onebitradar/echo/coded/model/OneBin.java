package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/** The paper's radar: every echo is in step with the waveforms, so an atom is one value on each path. */
final class OneBin implements Echoes {
    private final Bin bin;
    private final Paths paths;

    /** Room for the weights times their scale slopes. */
    private float[][] crossed = {};

    /** For each axis, 2 pi times each path's place; and room for values on the paths times those. */
    private final double[][] rates;

    private final double[][] turned;

    /** The responses of the last call. A fit's echo, gradient and curvature follow one another. */
    private Map<Atom, double[][]> recent = Map.of();

    OneBin(Bin bin) {
        this.bin = bin;
        paths = bin.paths;
        rates = new double[2][paths.count()];
        turned = new double[4][paths.count()];
        Arrays.setAll(rates[0], c -> 2 * Math.PI * paths.place(c, Operator.NSF));
        Arrays.setAll(rates[1], c -> 2 * Math.PI * paths.place(c, Operator.NDF));
    }

    @Override
    public Mixture signal(RadarModel model, List<Atom> atoms) {
        double[][] values = model.throughGains(ideal(atoms, responses(atoms)), 1);
        Supplier<double[][]> exact = () -> Arrays.stream(bin.waveforms)
                .map(row -> Arrays.stream(row).map(value -> value / bin.unit).toArray())
                .toArray(double[][]::new);
        return new Mixture(model, Arrays.asList(bin.floats), exact, (row, factors) -> {
            Arrays.fill(factors, 0);
            for (int c = paths.first(row); c < paths.first(row + 1); c++) {
                factors[2 * paths.transmitter(c)] = bin.unit * values[0][c];
                factors[2 * paths.transmitter(c) + 1] = bin.unit * values[1][c];
            }
        });
    }

    @Override
    public void project(RadarModel model, List<Atom> atoms, float[][] samples, double[] projection) {
        double[][] matched = bin.matched(samples);
        double[][] sums = model.throughGains(matched, -1);
        for (int i = 0; i < turned.length; i++) {
            Vectors.multiply(turned[i], sums[i % 2], rates[i / 2]);
        }
        double[][][] units = responses(atoms);
        for (int k = 0; k < atoms.size(); k++) {
            double[][] unit = units[k];
            Complex b = atoms.get(k).amplitude();
            Complex match = Vectors.inner(unit, 0, sums, 0);
            projection[4 * k] += match.re();
            projection[4 * k + 1] += match.im();
            for (int axis = 0; axis < 2; axis++) {
                projection[4 * k + 2 + axis] += b.conjugate()
                        .times(Vectors.inner(unit, 0, turned, axis))
                        .im();
            }
        }
        if (model.calibration().isPresent()) {
            double[][] ideal = ideal(atoms, units);
            for (int c = 0; c < paths.count(); c++) {
                Complex sum = Paths.at(matched, c);
                forGains(model, c, ideal, 4 * atoms.size(), (slope, at) -> {
                    projection[at] += sum.times(slope.conjugate()).re();
                    projection[at + 1] += sum.times(slope.conjugate()).im();
                });
            }
        }
    }

    // A row of samples depends on its T paths alone, and on its offset as on one more. So its L samples are summed into
    // a small block first, and the full Jacobian is never formed.
    @Override
    public double[][] gram(RadarModel model, List<Atom> atoms, Weights weights, Weights.Detail detail) {
        int size = 4 * atoms.size() + model.extras();
        double[][] gram = new double[size][size];
        if (size > 0) {
            addGram(model, atoms, weights.rows(), detail == Weights.Detail.BOUND, gram);
        }
        crossed = crossed.length > 0 ? crossed : new float[weights.rows().length][weights.rows()[0].length];
        for (int row = 0; row < crossed.length; row++) {
            Floats.product(crossed[row], weights.rows()[row], weights.scaleSlopes()[row]);
        }
        double[][] bordered = Arrays.copyOf(gram, size + 1);
        bordered[size] = Arrays.copyOf(model.project(atoms, crossed), size + 1);
        bordered[size][size] = weights.moment();
        return bordered;
    }

    private void addGram(RadarModel model, List<Atom> atoms, float[][] weights, boolean exact, double[][] gram) {
        int size = Vectors.padded(gram.length);
        double[][] padded = new double[(gram.length + 3) & -4][size];
        double[][][] units = responses(atoms);
        double[][] ideal = model.calibration().isPresent() ? ideal(atoms, units) : model.known;
        Arrays.setAll(units, k -> model.throughGains(units[k], 1));
        int most = 2 * paths.radar().transmitters() + 2;
        double[][] jacobian = new double[most][size];
        double[][] weighted = new double[most][size];
        bin.blocks(!model.offsets().values().isEmpty()).forEach(weights, exact, (block, row) -> {
            int parts = 0;
            for (int c = paths.first(row); c < paths.first(row + 1); c++, parts += 2) {
                derive(model, atoms, units, ideal, c, jacobian[parts], jacobian[parts + 1]);
            }
            for (int part = 0; part < 2 && model.offsetAt(row) >= 0; part++, parts++) {
                Arrays.fill(jacobian[parts], 0);
                jacobian[parts][4 * atoms.size() + model.offsetAt(row) + part] = 1;
            }
            for (int i = 0; i < parts; i++) {
                Arrays.fill(weighted[i], 0);
            }
            Vectors.addOuter(weighted, parts, block, jacobian, parts);
            Vectors.addOuter(padded, jacobian, weighted, parts);
        });
        Arrays.setAll(gram, i -> Arrays.copyOf(padded[i], gram.length));
    }

    // The derivatives of one path's two parts by every parameter.
    private void derive(
            RadarModel model,
            List<Atom> atoms,
            double[][][] units,
            double[][] ideal,
            int path,
            double[] re,
            double[] im) {
        double byNsf = rates[0][path];
        double byNdf = rates[1][path];
        for (int k = 0; k < units.length; k++) {
            double unitRe = units[k][0][path];
            double unitIm = units[k][1][path];
            Complex b = atoms.get(k).amplitude();
            double echoRe = b.re() * unitRe - b.im() * unitIm;
            double echoIm = b.re() * unitIm + b.im() * unitRe;
            re[4 * k] = unitRe;
            im[4 * k] = unitIm;
            re[4 * k + 1] = -unitIm;
            im[4 * k + 1] = unitRe;
            re[4 * k + 2] = -byNsf * echoIm;
            im[4 * k + 2] = byNsf * echoRe;
            re[4 * k + 3] = -byNdf * echoIm;
            im[4 * k + 3] = byNdf * echoRe;
        }
        if (model.extras() > 0) {
            Arrays.fill(re, 4 * units.length, re.length, 0);
            Arrays.fill(im, 4 * units.length, im.length, 0);
        }
        if (model.calibration().isPresent()) {
            forGains(model, path, ideal, 4 * units.length, (slope, at) -> {
                re[at] = slope.re();
                im[at] = slope.im();
                re[at + 1] = -slope.im();
                im[at + 1] = slope.re();
            });
        }
    }

    // A path's slopes by its transmitter's and its receiver's gain, each with the place of that parameter.
    private void forGains(RadarModel model, int path, double[][] ideal, int from, ObjIntConsumer<Complex> use) {
        int tx = paths.transmitter(path);
        int rx = paths.radar().transmitters() + paths.receiver(path);
        Complex value = Paths.at(ideal, path).times(Paths.at(model.known, path));
        use.accept(value.times(model.factor(rx)), from + model.factorAt(tx));
        use.accept(value.times(model.factor(tx)), from + model.factorAt(rx));
    }

    private double[][][] responses(List<Atom> atoms) {
        Map<Atom, double[][]> earlier = recent;
        recent = new HashMap<>();
        double[][][] units = new double[atoms.size()][][];
        for (int k = 0; k < units.length; k++) {
            double[][] known = earlier.get(atoms.get(k));
            units[k] = known != null ? known : paths.response(atoms.get(k));
            recent.put(atoms.get(k), units[k]);
        }
        return units;
    }

    // The paths' values on antennas of unit gain.
    private double[][] ideal(List<Atom> atoms, double[][][] units) {
        double[][] sum = new double[2][paths.count()];
        for (int k = 0; k < units.length; k++) {
            Vectors.add(sum, 0, atoms.get(k).amplitude(), units[k], 0);
        }
        return sum;
    }
}
