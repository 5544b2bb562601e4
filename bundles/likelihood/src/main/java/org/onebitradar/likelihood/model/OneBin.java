package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Vectors;

/** The paper's radar: every echo is in step with the waveforms, so an atom is one value on each cell. */
record OneBin(Cells cells) implements Echoes {
    @Override
    public List<Aperture> axes() {
        return cells.axes();
    }

    double[][] values(RadarModel model, List<Atom> atoms) {
        return Cells.times(model.gains, ideal(atoms, responses(atoms)), 1);
    }

    @Override
    public void add(RadarModel model, List<Atom> atoms, double[][] samples) {
        double[][] values = values(model, atoms);
        cells.operator.addForward(values[0], values[1], samples);
    }

    @Override
    public void project(RadarModel model, List<Atom> atoms, double[][] samples, double[] projection) {
        double[][] matched = cells.matched(samples);
        double[][] sums = Cells.times(model.gains, matched, -1);
        double[][][] units = responses(atoms);
        for (int k = 0; k < atoms.size(); k++) {
            double[][] unit = units[k];
            Complex b = atoms.get(k).amplitude();
            for (int c = 0; c < cells.count(); c++) {
                double matchRe = sums[0][c] * unit[0][c] + sums[1][c] * unit[1][c];
                double matchIm = sums[1][c] * unit[0][c] - sums[0][c] * unit[1][c];
                double turn = 2 * Math.PI * (b.re() * matchIm - b.im() * matchRe);
                projection[4 * k] += matchRe;
                projection[4 * k + 1] += matchIm;
                projection[4 * k + 2] += turn * cells.place(c, Cells.ACROSS);
                projection[4 * k + 3] += turn * cells.place(c, Cells.ALONG);
            }
        }
        if (model.calibration().isPresent()) {
            double[][] ideal = ideal(atoms, units);
            for (int c = 0; c < cells.count(); c++) {
                Complex sum = Cells.at(matched, c);
                forGains(model, c, ideal, 4 * atoms.size(), (slope, at) -> {
                    projection[at] += sum.times(slope.conjugate()).re();
                    projection[at + 1] += sum.times(slope.conjugate()).im();
                });
            }
        }
    }

    // A row of samples depends on its T cells alone, and on its offset as on one more. So its L samples are summed into
    // a small block first, and the full Jacobian is never formed.
    @Override
    public void addGram(RadarModel model, List<Atom> atoms, double[][] weights, boolean exact, double[][] gram) {
        int size = gram.length;
        double[][][] units = responses(atoms);
        double[][] ideal = model.calibration().isPresent() ? ideal(atoms, units) : model.known;
        Arrays.setAll(units, k -> Cells.times(model.gains, units[k], 1));
        int most = 2 * cells.radar().schedule().transmitters() + 2;
        double[][] jacobian = new double[most][size];
        double[][] weighted = new double[most][size];
        new PulseBlocks(cells, !model.offsets().isEmpty()).forEach(weights, (block, row) -> {
            int parts = 0;
            for (int c = cells.first(row); c < cells.first(row + 1); c++, parts += 2) {
                derive(model, atoms, units, ideal, c, jacobian[parts], jacobian[parts + 1]);
            }
            for (int part = 0; part < 2 && model.offsetAt(row) >= 0; part++, parts++) {
                Arrays.fill(jacobian[parts], 0);
                jacobian[parts][4 * atoms.size() + model.offsetAt(row) + part] = 1;
            }
            for (int i = 0; i < parts; i++) {
                Arrays.fill(weighted[i], 0);
                Vectors.addRows(weighted[i], block[i], jacobian, parts, size);
            }
            Vectors.addOuter(gram, jacobian, weighted, parts);
        });
    }

    @Override
    public Matched matched(RadarModel model, double[][] samples) {
        double[][] sums = Cells.times(model.gains, cells.matched(samples), -1);
        Matched matched = new Matched(model, Math.sqrt(Vectors.dot(sums, sums)));
        for (int c = 0; c < cells.count(); c++) {
            matched.re[0][c] = (float) (sums[0][c] / matched.unit);
            matched.im[0][c] = (float) (sums[1][c] / matched.unit);
        }
        return matched;
    }

    // The derivatives of one cell's two parts by every parameter.
    private void derive(
            RadarModel model,
            List<Atom> atoms,
            double[][][] units,
            double[][] ideal,
            int cell,
            double[] re,
            double[] im) {
        double byNsf = 2 * Math.PI * cells.place(cell, Cells.ACROSS);
        double byNdf = 2 * Math.PI * cells.place(cell, Cells.ALONG);
        for (int k = 0; k < units.length; k++) {
            double unitRe = units[k][0][cell];
            double unitIm = units[k][1][cell];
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
        Arrays.fill(re, 4 * units.length, re.length, 0);
        Arrays.fill(im, 4 * units.length, im.length, 0);
        if (model.calibration().isPresent()) {
            forGains(model, cell, ideal, 4 * units.length, (slope, at) -> {
                re[at] = slope.re();
                im[at] = slope.im();
                re[at + 1] = -slope.im();
                im[at + 1] = slope.re();
            });
        }
    }

    // A cell's slopes by its transmitter's and its receiver's gain, each with the place of that parameter.
    private void forGains(RadarModel model, int cell, double[][] ideal, int from, ObjIntConsumer<Complex> use) {
        int tx = cells.transmitter(cell);
        int rx = cells.radar().schedule().transmitters() + cells.receiver(cell);
        Complex value = Cells.at(ideal, cell).times(Cells.at(model.known, cell));
        use.accept(value.times(model.factor(rx)), from + model.factorAt(tx));
        use.accept(value.times(model.factor(tx)), from + model.factorAt(rx));
    }

    private double[][][] responses(List<Atom> atoms) {
        return atoms.stream().map(cells::response).toArray(double[][][]::new);
    }

    // The cells' values on antennas of unit gain.
    private double[][] ideal(List<Atom> atoms, double[][][] units) {
        double[][] sum = new double[2][cells.count()];
        for (int k = 0; k < units.length; k++) {
            Vectors.add(sum, 0, atoms.get(k).amplitude(), units[k], 0);
        }
        return sum;
    }
}
