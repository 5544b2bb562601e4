package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Pulse;
import org.onebitradar.numerics.LinearAlgebra;
import org.onebitradar.numerics.Measurement;
import org.onebitradar.numerics.Vectors;

/**
 * The paths of a radar: each sent pulse from each of its transmitters to each of its receivers. They run by row of
 * samples, then by transmitter. Values on them are two arrays, the real and the imaginary parts.
 */
public final class Cells {
    /** The axis of NSF. */
    public static final int ACROSS = 0;

    /** The axis of NDF. */
    public static final int ALONG = 1;

    /** The axis of the delay, in windows. Only a model with range has it. */
    public static final int DELAY = 2;

    final Measurement operator;
    final ComplexMatrix waveforms;
    private final CodedRadar radar;
    private final int[] receivers;
    private final int[] rows;
    private final double[] positions;
    private final double[] energies;
    private final int[] distinct;
    private final int active;
    private final List<Aperture> axes;
    private final Map<Boolean, PulseBlocks> blocks = new HashMap<>();

    Cells(CodedRadar radar) {
        Antennas antennas = radar.antennas();
        this.radar = radar;
        operator = new Measurement(radar);
        active = radar.activeReceivers();
        receivers = radar.pulses().stream()
                .flatMap(pulse -> pulse.receivers().stream())
                .mapToInt(r -> r)
                .toArray();
        rows = new int[operator.cells()];
        for (int row = 0; row < operator.rows(); row++) {
            Arrays.fill(rows, operator.firstCell(row), operator.firstCell(row + 1), row);
        }
        positions = new double[radar.antennas().elements()];
        Arrays.setAll(positions, element -> radar.antennas().position(element) - antennas.first());
        waveforms = radar.waveforms(0);
        energies = new double[radar.transmitters()];
        Arrays.setAll(energies, m -> Math.pow(waveforms.rowRange(m, m + 1).norm(), 2));
        BitSet used = new BitSet();
        double position = 0;
        double slot = 0;
        for (int c = 0; c < count(); c++) {
            position += positions[operator.element(c)];
            slot += operator.slot(c);
            used.set(operator.element(c));
        }
        distinct = new int[] {used.cardinality(), radar.pulses().size()};
        axes = List.of(
                new Aperture(
                        antennas.first(),
                        (int) Math.ceil(antennas.aperture()),
                        position / count(),
                        antennas.wholeNumbers(),
                        1),
                new Aperture(0, radar.slots(), slot / count(), true, 1));
    }

    /** With {@code constant}, each block has two more parts, for a constant that is added to the row. */
    public PulseBlocks blocks(boolean constant) {
        return blocks.computeIfAbsent(constant, wanted -> new PulseBlocks(this, wanted));
    }

    public CodedRadar radar() {
        return radar;
    }

    public List<Aperture> axes() {
        return axes;
    }

    public int count() {
        return rows.length;
    }

    public int row(int cell) {
        return rows[cell];
    }

    /** The number of its pulse among those that were sent. */
    int pulse(int cell) {
        return rows[cell] / active;
    }

    /** A row's cells run from its first up to the next row's first. */
    public int first(int row) {
        return operator.firstCell(row);
    }

    public int transmitter(int cell) {
        return operator.transmitter(cell);
    }

    public int receiver(int cell) {
        return receivers[rows[cell]];
    }

    /** Its virtual element or its slot. */
    public int index(int cell, int axis) {
        return axis == ACROSS ? operator.element(cell) : operator.slot(cell);
    }

    /** Its position or its slot, from the centre. */
    public double place(int cell, int axis) {
        return (axis == ACROSS ? positions[operator.element(cell)] : operator.slot(cell))
                - axes.get(axis).centre();
    }

    /** The number of virtual elements or of slots that are in use. */
    public int distinct(int axis) {
        return distinct[axis];
    }

    /** That of its waveform. */
    public double energy(int cell) {
        return energies[transmitter(cell)];
    }

    /** The samples against each cell's waveform. */
    public double[][] matched(double[][] samples) {
        double[][] sums = new double[2][count()];
        operator.adjoint(samples, sums[0], sums[1], new double[Vectors.DOTS]);
        return sums;
    }

    /** The values of an atom of unit amplitude, on antennas of unit gain. */
    double[][] response(Atom atom) {
        double[][] across = across(atom.frequency(ACROSS));
        double[][] along = axes.get(ALONG).steering(atom.frequency(ALONG));
        double[][] unit = new double[2][count()];
        double[] re = unit[0];
        double[] im = unit[1];
        for (int row = 0; row < operator.rows(); row += active) {
            double slotRe = along[0][operator.slot(first(row))];
            double slotIm = along[1][operator.slot(first(row))];
            for (int c = first(row), end = first(row + active); c < end; c++) {
                int n = operator.element(c);
                re[c] = across[0][n] * slotRe - across[1][n] * slotIm;
                im[c] = across[0][n] * slotIm + across[1][n] * slotRe;
            }
        }
        return unit;
    }

    private double[][] across(double nsf) {
        Aperture line = axes.get(ACROSS);
        if (line.periodic()) {
            return line.steering(nsf);
        }
        double[][] steering = new double[2][positions.length];
        for (int n = 0; n < positions.length; n++) {
            double phase = 2 * Math.PI * nsf * (positions[n] - line.centre());
            steering[0][n] = Math.cos(phase);
            steering[1][n] = Math.sin(phase);
        }
        return steering;
    }

    /** What {@link RadarModel#beam} gives, from the correlation of the waveforms that are sent together. */
    double[] beam() {
        Antennas antennas = radar.antennas();
        ComplexMatrix products = LinearAlgebra.multiply(waveforms, LinearAlgebra.adjoint(waveforms));
        int[][] together = new int[products.rows()][products.rows()];
        for (Pulse pulse : radar.pulses()) {
            pulse.transmitters().forEach(m -> pulse.transmitters().forEach(other -> together[m][other]++));
        }
        Map<Double, Complex> byDistance = new TreeMap<>();
        for (int m = 0; m < together.length; m++) {
            for (int other = 0; other < together.length; other++) {
                byDistance.merge(
                        antennas.txPositions().get(m) - antennas.txPositions().get(other),
                        products.get(m, other)
                                .times(antennas.txGains().get(m))
                                .times(antennas.txGains().get(other).conjugate())
                                .times(together[m][other]),
                        Complex::plus);
            }
        }
        double[] beam = new double[axes.get(ACROSS).gridSize()];
        byDistance.forEach((distance, sum) -> Arrays.setAll(
                beam,
                i -> beam[i]
                        + sum.times(Complex.polar(1, 2 * Math.PI * distance * Cycles.wrap((double) i / beam.length)))
                                .re()));
        double mean = Arrays.stream(beam).average().orElseThrow();
        // The floor keeps rounding in a null of the beam from looking like a target.
        return Arrays.stream(beam)
                .map(level -> level > 1e-3 * mean ? level / mean : 1e-3)
                .toArray();
    }

    /** With the sign -1, the factors are conjugated. */
    static double[][] times(double[][] factors, double[][] values, double sign) {
        double[][] product = new double[2][values[0].length];
        for (int c = 0; c < values[0].length; c++) {
            product[0][c] = factors[0][c] * values[0][c] - sign * factors[1][c] * values[1][c];
            product[1][c] = factors[0][c] * values[1][c] + sign * factors[1][c] * values[0][c];
        }
        return product;
    }

    static Complex at(double[][] values, int cell) {
        return new Complex(values[0][cell], values[1][cell]);
    }
}
