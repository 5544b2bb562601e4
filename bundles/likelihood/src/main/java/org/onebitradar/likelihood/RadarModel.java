package org.onebitradar.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Target;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.LinearAlgebra;
import org.onebitradar.numerics.Measurement;
import org.onebitradar.numerics.Vectors;

/** Atoms over NSF and NDF, as a MIMO radar with any waveforms and schedule receives them. */
public final class RadarModel implements AtomModel {
    private final Measurement operator;
    private final Aperture spatial;
    private final Aperture doppler;
    private final int receivers;
    private final int active;
    // The correlation of the waveforms that are sent together, summed for each distance between their transmitters.
    private final Complex[] correlation;

    public RadarModel(Radar radar) {
        Schedule schedule = radar.schedule();
        operator = new Measurement(radar);
        receivers = schedule.receivers();
        active = schedule.activeReceivers();
        spatial = new Aperture(
                schedule.elements(),
                IntStream.range(0, operator.cells())
                        .map(operator::element)
                        .average()
                        .orElseThrow());
        doppler = new Aperture(
                schedule.slots(),
                IntStream.range(0, operator.cells())
                        .map(operator::slot)
                        .average()
                        .orElseThrow());
        ComplexMatrix products = LinearAlgebra.multiply(radar.waveforms(), LinearAlgebra.adjoint(radar.waveforms()));
        correlation = new Complex[schedule.transmitters()];
        Arrays.fill(correlation, Complex.ZERO);
        for (Pulse pulse : schedule.pulses()) {
            for (int m : pulse.transmitters()) {
                for (int other : pulse.transmitters()) {
                    if (other <= m) {
                        correlation[m - other] = correlation[m - other].plus(products.get(m, other));
                    }
                }
            }
        }
    }

    /** The atom of a target, at a noise level. */
    public Atom atom(Target target, double noiseSigma) {
        Complex toCentre = Complex.polar(
                1 / noiseSigma, 2 * Math.PI * (target.nsf() * spatial.centre() + target.ndf() * doppler.centre()));
        return new Atom(target.amplitude().times(toCentre), target.nsf(), target.ndf());
    }

    /** The target of an atom, at a noise level. */
    public Target target(Atom atom, double noiseSigma) {
        return new Target(atom.frequency(0), atom.frequency(1), atOrigin(atom).times(noiseSigma));
    }

    @Override
    public List<Aperture> axes() {
        return List.of(spatial, doppler);
    }

    @Override
    public boolean hasGaps() {
        return operator.cells() < spatial.size() * doppler.size();
    }

    @Override
    public double gain() {
        return operator.energy() / operator.rows() / operator.samples();
    }

    @Override
    public double beam(double nsf) {
        double sum = correlation[0].re();
        for (int distance = 1; distance < correlation.length; distance++) {
            sum += 2
                    * correlation[distance]
                            .times(Complex.polar(1, 2 * Math.PI * distance * receivers * nsf))
                            .re();
        }
        return sum / correlation[0].re();
    }

    @Override
    public void addEcho(List<Atom> atoms, double[][] samples) {
        double[] re = new double[operator.cells()];
        double[] im = new double[re.length];
        for (Atom atom : atoms) {
            double[][] unit = response(atom);
            Complex b = atom.amplitude();
            Vectors.add(re, b.re(), unit[0], -b.im(), unit[1], re.length);
            Vectors.add(im, b.re(), unit[1], b.im(), unit[0], re.length);
        }
        operator.addForward(re, im, samples);
    }

    @Override
    public double[] project(List<Atom> atoms, double[][] samples) {
        double[] re = new double[operator.cells()];
        double[] im = new double[re.length];
        operator.adjoint(samples, re, im);
        double[] projection = new double[4 * atoms.size()];
        for (int k = 0; k < atoms.size(); k++) {
            double[][] unit = response(atoms.get(k));
            Complex b = atoms.get(k).amplitude();
            for (int c = 0; c < re.length; c++) {
                double matchRe = re[c] * unit[0][c] + im[c] * unit[1][c];
                double matchIm = im[c] * unit[0][c] - re[c] * unit[1][c];
                double turn = 2 * Math.PI * (b.re() * matchIm - b.im() * matchRe);
                projection[4 * k] += matchRe;
                projection[4 * k + 1] += matchIm;
                projection[4 * k + 2] += turn * (operator.element(c) - spatial.centre());
                projection[4 * k + 3] += turn * (operator.slot(c) - doppler.centre());
            }
        }
        return projection;
    }

    // A row of samples depends on its T cells alone. So its L samples are summed into a 2T x 2T block first, and the
    // full Jacobian is never formed.
    @Override
    public double[][] gram(List<Atom> atoms, double[][] weights) {
        int size = 4 * atoms.size();
        int most = 2 * correlation.length;
        double[][][] units = atoms.stream().map(this::response).toArray(double[][][]::new);
        double[][] gram = new double[size][size];
        double[][][] blocks = new double[active][most][most];
        double[][] jacobian = new double[most][size];
        double[][] weighted = new double[most][size];
        double[] column = new double[most];
        PulseBlocks sums = new PulseBlocks(operator, correlation.length, active);
        for (int row = 0; row < operator.rows(); row++) {
            int first = operator.firstCell(row);
            int cells = operator.firstCell(row + 1) - first;
            if (row % active == 0) {
                sums.fill(row, weights, blocks);
            }
            double[][] block = blocks[row % active];
            for (int t = 0; t < cells; t++) {
                derive(atoms, units, first + t, jacobian[2 * t], jacobian[2 * t + 1]);
            }
            for (int i = 0; i < 2 * cells; i++) {
                Arrays.fill(weighted[i], 0);
                Vectors.addRows(weighted[i], block[i], jacobian, 2 * cells, size);
            }
            for (int p = 0; p < size; p++) {
                for (int i = 0; i < 2 * cells; i++) {
                    column[i] = jacobian[i][p];
                }
                Vectors.addRows(gram[p], column, weighted, 2 * cells, p + 1);
            }
        }
        return gram;
    }

    @Override
    public double[] spectrum(double[][] samples, Fourier fourier, int[] sizes) {
        double[] grid = fourier.cleared();
        double[] re = new double[operator.cells()];
        double[] im = new double[re.length];
        operator.adjoint(samples, re, im);
        for (int c = 0; c < re.length; c++) {
            int at = 2 * (operator.element(c) * sizes[1] + operator.slot(c));
            grid[at] = re[c];
            grid[at + 1] = im[c];
        }
        return fourier.transform();
    }

    // The derivatives of one cell's two parts by every parameter.
    private void derive(List<Atom> atoms, double[][][] units, int cell, double[] re, double[] im) {
        double byNsf = 2 * Math.PI * (operator.element(cell) - spatial.centre());
        double byNdf = 2 * Math.PI * (operator.slot(cell) - doppler.centre());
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
    }

    // The cells of an atom of unit amplitude.
    private double[][] response(Atom atom) {
        double[][] across = spatial.steering(atom.frequency(0));
        double[][] along = doppler.steering(atom.frequency(1));
        double[][] unit = new double[2][operator.cells()];
        for (int c = 0; c < operator.cells(); c++) {
            int n = operator.element(c);
            int q = operator.slot(c);
            unit[0][c] = across[0][n] * along[0][q] - across[1][n] * along[1][q];
            unit[1][c] = across[0][n] * along[1][q] + across[1][n] * along[0][q];
        }
        return unit;
    }
}
