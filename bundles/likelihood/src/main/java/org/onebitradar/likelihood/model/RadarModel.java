package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Schedule;
import org.onebitradar.numerics.Vectors;

/**
 * How atoms reach the samples of a MIMO radar with any waveforms, antennas and schedule. Samples are split rows (see
 * {@code Vectors.split}). A model and those made from it are for one thread.
 *
 * <p>An atom's parameters are the real and the imaginary part of its amplitude, then NSF, NDF and, if the radar has range,
 * its delay. After those of all atoms come the model's own: the two parts of each offset, and then those of each antenna's
 * gain if it is calibrating. J is the derivative of the samples by them all.
 */
public final class RadarModel {
    private static final Aperture NO_RANGE = new Aperture(0, 1, 0, true, 1);
    private static final Complex ONE = new Complex(1, 0);

    /** The known gain of each cell. */
    final double[][] known;

    /** The same, known and fitted together. */
    final double[][] gains;

    private final Cells cells;
    private final Echoes echoes;
    private final double[] beam;
    private final double gain;
    private final boolean unitGains;
    private final SortedMap<Integer, Complex> offsets;
    private final Optional<Gains> calibration;

    public RadarModel(CodedRadar radar) {
        cells = new Cells(radar);
        echoes = radar.window().hasRange() ? new Ranges(cells) : new OneBin(cells);
        beam = cells.beam();
        unitGains = radar.antennas().unitGains();
        known = new double[2][cells.count()];
        double energy = 0;
        for (int c = 0; c < cells.count(); c++) {
            Complex pair = radar.antennas().gain(cells.transmitter(c), cells.receiver(c));
            known[0][c] = pair.re();
            known[1][c] = pair.im();
            energy += cells.energy(c) * (pair.re() * pair.re() + pair.im() * pair.im());
        }
        if (energy == 0) {
            throw new InputException("tx_gains, rx_gains: every pair of antennas in use has the gain 0");
        }
        gain = energy / radar.rows() / radar.samples();
        offsets = new TreeMap<>();
        calibration = Optional.empty();
        gains = known;
    }

    private RadarModel(
            RadarModel like, Cells cells, Echoes echoes, Map<Integer, Complex> offsets, Optional<Gains> calibration) {
        this.cells = cells;
        this.echoes = echoes;
        beam = like.beam;
        gain = like.gain;
        unitGains = like.unitGains;
        known = like.known;
        this.offsets = new TreeMap<>(offsets);
        this.calibration = calibration;
        gains = calibration.map(this::calibrated).orElse(known);
    }

    private double[][] calibrated(Gains fitted) {
        double[][] product = new double[2][cells.count()];
        for (int c = 0; c < cells.count(); c++) {
            Complex all = Cells.at(known, c)
                    .times(fitted.factors().get(cells.transmitter(c)))
                    .times(fitted.factors().get(fitted.transmitters() + cells.receiver(c)));
            product[0][c] = all.re();
            product[1][c] = all.im();
        }
        return product;
    }

    public Cells cells() {
        return cells;
    }

    public List<Aperture> axes() {
        return echoes.axes();
    }

    public boolean hasRange() {
        return echoes instanceof Ranges;
    }

    /** The axis of the delay; without range, one of a single point. */
    public Aperture delays() {
        return hasRange() ? axes().get(Cells.DELAY) : NO_RANGE;
    }

    /** The model of the one range bin that an atom is in. It has the {@link #values} of the atoms that share the bin. */
    public RadarModel binOf(Atom atom) {
        if (!(echoes instanceof Ranges ranges)) {
            return this;
        }
        double[][] sent = ranges.codes.delayed(atom.frequency(Cells.DELAY), false);
        Cells bin = new Cells(CodedRadar.of(
                ComplexMatrix.of(
                        sent.length / 2, sent[0].length, (m, l) -> new Complex(sent[2 * m][l], sent[2 * m + 1][l])),
                new Schedule(
                                cells.radar().transmitters(),
                                cells.radar().receivers(),
                                cells.radar().slots(),
                                cells.radar().pulses())
                        .with(cells.radar().antennas())));
        return new RadarModel(this, bin, new OneBin(bin), offsets, calibration);
    }

    /** The constants that receivers add, by receiver, in units of the noise. */
    public Map<Integer, Complex> offsets() {
        return Collections.unmodifiableMap(offsets);
    }

    public RadarModel withOffsets(Map<Integer, Complex> others) {
        return new RadarModel(this, cells, echoes, others, calibration);
    }

    /** The same atoms' echo, with no offsets. */
    public RadarModel echoOnly() {
        return offsets.isEmpty() ? this : withOffsets(Map.of());
    }

    /** The fitted gains, if they are among the parameters. */
    public Optional<Gains> calibration() {
        return calibration;
    }

    /** With the gains among the parameters, from 1. */
    public RadarModel calibrating() {
        return withGains(Gains.ones(cells.radar().antennas()));
    }

    public RadarModel withGains(Gains fitted) {
        return new RadarModel(this, cells, echoes, offsets, Optional.of(fitted));
    }

    /** The coordinate along each axis. */
    public List<Quantity> coordinates() {
        return List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY).subList(0, axes().size());
    }

    /** A coordinate for each cycle of an axis's frequency. */
    public double unit(int axis) {
        return axis == Cells.DELAY ? cells.radar().samples() : 1;
    }

    /** The atoms of scatterers, at a noise level. */
    public List<Atom> atoms(List<Scatterer> scatterers, double noiseSigma) {
        return scatterers.stream()
                .map(scatterer -> {
                    double[] place = new double[axes().size()];
                    Arrays.setAll(place, axis -> scatterer.get(coordinates().get(axis)) / unit(axis));
                    return new Atom(
                            scatterer
                                    .amplitude()
                                    .times(atOrigin(new Atom(ONE, place)).conjugate())
                                    .times(1 / noiseSigma),
                            place);
                })
                .toList();
    }

    /** The scatterer of an atom at a noise level. */
    public Scatterer scatterer(Atom atom, double noiseSigma) {
        Scatterer plain = cells.radar()
                .folded(Scatterer.of(
                        atom.frequency(Cells.ACROSS),
                        atom.frequency(Cells.ALONG),
                        atOrigin(atom).times(noiseSigma)));
        return hasRange()
                ? plain.withDelay(cells.radar().window().wrap(atom.frequency(Cells.DELAY) * unit(Cells.DELAY)))
                : plain;
    }

    /** An atom's amplitude at place 0 of every axis, from the one at the centre. */
    public Complex atOrigin(Atom atom) {
        double cycles = 0;
        for (int axis = 0; axis < axes().size(); axis++) {
            cycles += atom.frequency(axis)
                    * (axes().get(axis).start() + axes().get(axis).centre());
        }
        return atom.amplitude().times(Complex.polar(1, -2 * Math.PI * cycles));
    }

    /** The distance between two atoms along one axis, in resolution bins. It is 0 along an axis that the model lacks. */
    public double bins(Atom one, Atom other, int axis) {
        return axis < axes().size() ? Math.abs(axes().get(axis).bins(one.frequency(axis), other.frequency(axis))) : 0;
    }

    /** The same over all axes. */
    public double bins(Atom one, Atom other) {
        double sum = 0;
        for (int axis = 0; axis < axes().size(); axis++) {
            sum += Math.pow(bins(one, other, axis), 2);
        }
        return Math.sqrt(sum);
    }

    /** The mean power in a sample from an atom of unit amplitude. */
    public double gain() {
        return gain;
    }

    /** The gain of a cell, known and fitted together. */
    public Complex gain(int cell) {
        return Cells.at(gains, cell);
    }

    /** An atom's energy at each point of the grid of NSF, over the mean for all. Do not change it. */
    public double[] beam() {
        return beam;
    }

    /** The number of complex values that fix any echo. */
    public int freedom() {
        return (int) Math.min(
                cells.count() * Math.ceil(delays().span() * delays().size()),
                (double) cells.radar().rows() * cells.radar().samples());
    }

    /** The parameters of one atom. */
    public int parameters() {
        return 2 + axes().size();
    }

    /** The number of the model's own parameters. */
    public int extras() {
        return 2 * offsets.size()
                + (calibration.isPresent() ? 2 * calibration.get().factors().size() : 0);
    }

    /** The model with its offsets scaled, and then with steps on its own parameters. */
    public RadarModel moved(double scale, double[] steps) {
        if (extras() == 0) {
            return this;
        }
        Map<Integer, Complex> next = new TreeMap<>();
        offsets.forEach((receiver, offset) -> next.put(
                receiver, offset.times(scale).plus(new Complex(steps[2 * next.size()], steps[2 * next.size() + 1]))));
        return new RadarModel(
                this, cells, echoes, next, calibration.map(fitted -> fitted.moved(steps, 2 * offsets.size())));
    }

    /** Combinations of its own parameters that the atoms could stand in for, and that therefore must not move. */
    public List<double[]> gauges() {
        return calibration.map(fitted -> fitted.gauges(2 * offsets.size())).orElse(List.of());
    }

    /** What atoms of one range bin bring to each cell. */
    public double[][] values(List<Atom> atoms) {
        return (echoes instanceof OneBin bin ? bin : new OneBin(cells)).values(this, atoms);
    }

    /** Adds the atoms' echo and the offsets to the samples. */
    public void addEcho(List<Atom> atoms, double[][] samples) {
        if (!atoms.isEmpty()) {
            echoes.add(this, atoms, samples);
        }
        for (int row = 0; !offsets.isEmpty() && row < samples.length / 2; row++) {
            Complex offset = offsets.get(cells.receiver(cells.first(row)));
            for (int l = 0; offset != null && l < samples[0].length; l++) {
                samples[2 * row][l] += offset.re();
                samples[2 * row + 1][l] += offset.im();
            }
        }
    }

    /** J^T samples. */
    public double[] project(List<Atom> atoms, double[][] samples) {
        double[] projection = new double[parameters() * atoms.size() + extras()];
        for (int row = 0; !offsets.isEmpty() && row < samples.length; row++) {
            int at = offsetAt(row / 2);
            if (at >= 0) {
                projection[parameters() * atoms.size() + at + row % 2] += Vectors.sum(samples[row]);
            }
        }
        if (!atoms.isEmpty()) {
            echoes.project(this, atoms, samples, projection);
        }
        return projection;
    }

    /** J^T diag(weights) J, or unless {@code exact} a likeness that is close enough to steer by. Only the lower triangle counts. */
    public double[][] gram(List<Atom> atoms, double[][] weights, boolean exact) {
        int size = parameters() * atoms.size() + extras();
        double[][] gram = new double[size][size];
        if (size > 0) {
            echoes.addGram(this, atoms, weights, exact, gram);
        }
        return gram;
    }

    public Matched matched(double[][] samples) {
        return echoes.matched(this, samples);
    }

    /** Values on the cells times their gains, or with the sign -1 times the conjugates. With unit gains, they are the very same arrays. */
    double[][] throughGains(double[][] values, double sign) {
        return unitGains && calibration.isEmpty() ? values : Cells.times(gains, values, sign);
    }

    /** An antenna's fitted gain. */
    Complex factor(int antenna) {
        return calibration.isPresent() ? calibration.get().factors().get(antenna) : ONE;
    }

    /** The place of that among the model's parameters. */
    int factorAt(int antenna) {
        return 2 * (offsets.size() + antenna);
    }

    /** The place of a row's offset among them; -1 if it has none. */
    int offsetAt(int row) {
        int receiver = cells.receiver(cells.first(row));
        return !offsets.isEmpty() && offsets.containsKey(receiver)
                ? 2 * offsets.headMap(receiver).size()
                : -1;
    }
}
