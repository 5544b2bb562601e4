package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The paper's radar, as a solver sees it: the measurement operator F from the matrix X to received samples. All else takes a {@link CodedRadar}.
 *
 * @param waveforms M x L, of any scale; they need not be orthogonal. In a longer {@link Window} they are padded with
 *     zeros to M x W, and every matrix of samples has W columns in place of L
 */
public record Radar(ComplexMatrix waveforms, Schedule schedule, Optional<Timing> timing) {
    public Radar {
        requireWaveforms(waveforms, schedule.transmitters());
    }

    static void requireWaveforms(ComplexMatrix waveforms, int transmitters) {
        if (waveforms.rows() != transmitters) {
            throw new InputException(
                    "waveforms: there are " + waveforms.rows() + " rows for " + transmitters + " transmitters");
        }
        if (!waveforms.isFinite()) {
            throw new InputException("waveforms: holds NaN or infinity");
        }
        if (waveforms.norm() == 0) {
            throw new InputException("waveforms: empty or all zero");
        }
    }

    public Radar(ComplexMatrix waveforms, Schedule schedule) {
        this(waveforms, schedule, Optional.empty());
    }

    /** The samples in a pulse: L, or W in a longer window. */
    public int samples() {
        return waveforms.columns();
    }

    /** Unless {@link #with(Window)} gave another, it is as long as the codes, and all targets are in one range bin. */
    public Window window() {
        return waveforms.window.orElseGet(() -> new Window(samples(), samples(), false, OptionalDouble.empty()));
    }

    /** The M x L waveforms, without a window's padding. */
    public ComplexMatrix codes() {
        return ComplexMatrix.of(waveforms.rows(), window().codeLength(), waveforms::get);
    }

    /** The same codes and pulses, received in a window. */
    public Radar with(Window window) {
        requireShape("waveforms", codes(), waveforms.rows(), window.codeLength());
        return new Radar(
                ComplexMatrix.of(
                                waveforms.rows(),
                                window.samples(),
                                (m, l) -> l < window.codeLength() ? waveforms.get(m, l) : Complex.ZERO)
                        .in(window),
                schedule,
                timing);
    }

    /** P*R, the rows of a matrix of samples. */
    public int rows() {
        return schedule.pulses().size() * schedule.activeReceivers();
    }

    /** The same radar, stopped after its first pulses. */
    public Radar firstPulses(int count) {
        return new Radar(
                waveforms,
                new Schedule(
                        schedule.transmitters(),
                        schedule.receivers(),
                        schedule.slots(),
                        schedule.pulses().subList(0, count)),
                timing);
    }

    /** The same waveforms and pulses on other antennas. */
    public Radar with(Antennas antennas) {
        return new Radar(waveforms, schedule.with(antennas), timing);
    }

    /**
     * The noise-free samples of these targets, at the delays that a {@link Delayed} list gives them.
     *
     * @deprecated use {@link CodedRadar#echo}
     */
    @Deprecated
    public ComplexMatrix echo(List<Target> targets) {
        return Legacy.coded(this).echo(Legacy.scatterers(targets));
    }

    /** F(X): {@code y[l] = sum over active m of gain(m,r) * X[element(m,r), q] * waveforms[m,l]} for each pulse and active receiver. X has no delays: this is the range bin at 0. */
    public ComplexMatrix forward(ComplexMatrix x) {
        requireShape("X", x, schedule.elements(), schedule.slots());
        int length = samples();
        double[] re = new double[rows() * length];
        double[] im = new double[re.length];
        forEachPath((row, m, n, q, gain) -> {
            Complex cell = x.get(n, q).times(gain);
            double xRe = cell.re();
            double xIm = cell.im();
            for (int l = 0; l < length; l++) {
                re[row * length + l] += xRe * waveforms.re(m, l) - xIm * waveforms.im(m, l);
                im[row * length + l] += xRe * waveforms.im(m, l) + xIm * waveforms.re(m, l);
            }
        });
        return new ComplexMatrix(rows(), length, re, im);
    }

    /** The adjoint of {@link #forward}: matched filters, with zeros where X was not observed. */
    public ComplexMatrix adjoint(ComplexMatrix y) {
        requireShape("samples", y, rows(), samples());
        int slots = schedule.slots();
        double[] re = new double[schedule.elements() * slots];
        double[] im = new double[re.length];
        forEachPath((row, m, n, q, gain) -> {
            double sumRe = 0;
            double sumIm = 0;
            for (int l = 0; l < y.columns(); l++) {
                sumRe += y.re(row, l) * waveforms.re(m, l) + y.im(row, l) * waveforms.im(m, l);
                sumIm += y.im(row, l) * waveforms.re(m, l) - y.re(row, l) * waveforms.im(m, l);
            }
            re[n * slots + q] += sumRe * gain.re() + sumIm * gain.im();
            im[n * slots + q] += sumIm * gain.re() - sumRe * gain.im();
        });
        return new ComplexMatrix(schedule.elements(), slots, re, im);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Radar that
                && waveforms.equals(that.waveforms)
                && window().equals(that.window())
                && schedule.equals(that.schedule)
                && timing.equals(that.timing);
    }

    @Override
    public int hashCode() {
        return Objects.hash(waveforms, schedule, timing);
    }

    private interface PathVisitor {
        void visit(int row, int transmitter, int element, int slot, Complex gain);
    }

    private void forEachPath(PathVisitor visitor) {
        int row = 0;
        for (Pulse pulse : schedule.pulses()) {
            for (int receiver : pulse.receivers()) {
                for (int transmitter : pulse.transmitters()) {
                    visitor.visit(
                            row,
                            transmitter,
                            schedule.element(transmitter, receiver),
                            pulse.slot(),
                            schedule.antennas().gain(transmitter, receiver));
                }
                row++;
            }
        }
    }

    static void requireShape(String name, ComplexMatrix matrix, int rows, int columns) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new InputException(name + ": expected " + rows + " x " + columns + ", found a " + matrix);
        }
    }
}
