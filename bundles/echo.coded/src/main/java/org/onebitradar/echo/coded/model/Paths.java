package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Measurement;

/**
 * The paths of a radar: each sent pulse from each of its transmitters to each of its receivers. They run by row of
 * samples, then by transmitter. Values on them are two arrays, the real and the imaginary parts.
 */
public final class Paths {

    private final Measurement operator;
    private final CodedRadar radar;
    private final int[] receivers;
    private final int[] rows;
    private final double[] positions;
    private final int[] distinct;
    private final BitSet pairs = new BitSet();
    private final int active;
    private final List<Aperture> axes;

    /** With a fastest NDF, which counts only where the phase within a pulse can tell it. */
    Paths(CodedRadar radar, double fastest) {
        Antennas antennas = radar.antennas();
        this.radar = radar;
        operator = new Measurement(radar);
        active = radar.activeReceivers();
        receivers = IntStream.range(0, radar.rows()).map(radar::receiver).toArray();
        rows = new int[operator.cells()];
        for (int row = 0; row < operator.rows(); row++) {
            Arrays.fill(rows, operator.firstCell(row), operator.firstCell(row + 1), row);
        }
        positions = new double[antennas.elements()];
        Arrays.setAll(positions, element -> antennas.position(element) - antennas.first());
        BitSet used = new BitSet();
        double position = 0;
        double slot = 0;
        for (int c = 0; c < count(); c++) {
            position += positions[operator.element(c)];
            slot += operator.slot(c);
            used.set(operator.element(c));
            pairs.set(pair(c));
        }
        distinct = new int[] {used.cardinality(), radar.pulses().size()};
        // Time is counted in slots, from the middle of a pulse. A bin to spare lets a target at the very limit be
        // fitted.
        boolean folds = radar.samplesPerSlot().isEmpty();
        double limit = folds ? 0.5 : Math.max(0.5, fastest) + Math.min(0.25, 1.0 / radar.slots());
        axes = List.of(
                new Aperture(
                        antennas.first(),
                        (int) Math.ceil(antennas.aperture()),
                        position / count(),
                        antennas.wholeNumbers(),
                        -0.5,
                        1),
                new Aperture(
                        ((double) radar.repeats() * radar.samples() - 1)
                                / 2
                                / radar.samplesPerSlot().orElse(Double.POSITIVE_INFINITY),
                        radar.slots(),
                        slot / count(),
                        folds,
                        -limit,
                        2 * limit));
    }

    /** The axis of NEF. */
    Aperture heights() {
        Antennas antennas = radar.antennas();
        double lowest = Collections.min(antennas.txHeights()) + Collections.min(antennas.rxHeights());
        double mean =
                IntStream.range(0, count()).mapToDouble(this::height).average().orElseThrow();
        return new Aperture(
                lowest, (int) Math.ceil(antennas.heightAperture()), mean - lowest, antennas.wholeHeights(), -0.5, 1);
    }

    double height(int path) {
        return radar.antennas().txHeights().get(transmitter(path))
                + radar.antennas().rxHeights().get(receiver(path));
    }

    /** Those that are ever on together, numbered by receiver and then by transmitter. */
    public BitSet pairs() {
        return (BitSet) pairs.clone();
    }

    /** A path's number among those. */
    public int pair(int path) {
        return receiver(path) * radar.transmitters() + transmitter(path);
    }

    /** Its outer code. */
    public Complex code(int path) {
        return radar.txCode(pulse(path), transmitter(path));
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

    public int row(int path) {
        return rows[path];
    }

    /** The number of its pulse among those that were sent. */
    int pulse(int path) {
        return rows[path] / active;
    }

    /** A row's paths run from its first up to the next row's first. */
    public int first(int row) {
        return operator.firstCell(row);
    }

    public int transmitter(int path) {
        return operator.transmitter(path);
    }

    public int receiver(int path) {
        return receivers[rows[path]];
    }

    /** Its virtual element or its slot. */
    public int index(int path, int axis) {
        return axis == Operator.NSF ? operator.element(path) : operator.slot(path);
    }

    /** Its position or its slot, from the centre. */
    public double place(int path, int axis) {
        return (axis == Operator.NSF ? positions[operator.element(path)] : operator.slot(path))
                - axes.get(axis).centre();
    }

    /** The number of virtual elements or of slots that are in use. */
    public int distinct(int axis) {
        return distinct[axis];
    }

    /** The values of an atom of unit amplitude, on antennas of unit gain. */
    public double[][] response(Atom atom) {
        double[][] across = across(atom.frequency(Operator.NSF));
        double[][] along = axes.get(Operator.NDF).steering(atom.frequency(Operator.NDF));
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
        Aperture line = axes.get(Operator.NSF);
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

    static Complex at(double[][] values, int path) {
        return new Complex(values[0][path], values[1][path]);
    }
}
