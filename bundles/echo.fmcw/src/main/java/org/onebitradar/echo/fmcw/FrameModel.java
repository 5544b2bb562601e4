package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Nuisances;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Weights;

/**
 * The operator of an FMCW frame. With y the sample and x the time in loops, both from the middle, an atom's phase in cycles is
 * {@code beat*y + doppler*(x + stretch*y*(x + sampleTime*y)) + nsf*p + nef*q} on the channel at (p, q). Its own parameters are any gains, and then the baseline.
 */
final class FrameModel implements Operator {
    private static final List<Quantity> COORDINATES = List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.NEF);

    /** Up to so many samples times atoms, an exact Gram matrix takes no time to speak of. */
    private static final double FEW_PRODUCTS = 1e6;

    final FrameAxes frame;
    final DopplerGrid grid;
    final Baseline baseline;

    /** Each channel of the array's gain, known and fitted together. */
    final List<Complex> gains;

    private final Antennas antennas;
    private final Optional<Gains> calibration;
    private final Nuisances nuisances;
    private final double gain;

    FrameModel(FrameAxes frame) {
        this(frame, new DopplerGrid(frame), antennasOf(frame.shape), Optional.empty(), Baseline.none(frame));
    }

    private FrameModel(
            FrameAxes frame, DopplerGrid grid, Antennas antennas, Optional<Gains> calibration, Baseline baseline) {
        this.frame = frame;
        this.grid = grid;
        this.antennas = antennas;
        this.calibration = calibration;
        this.baseline = baseline;
        nuisances = new Nuisances(Stream.<Nuisance>concat(
                        calibration.stream(), Stream.of(baseline).filter(any -> baseline.terms > 0))
                .toList());
        gains = IntStream.range(0, frame.channels)
                .mapToObj(c -> known(c).times(factor(transmitter(c))).times(factor(receiver(c))))
                .toList();
        gain = gains.stream()
                        .mapToDouble(each -> Math.pow(each.abs(), 2))
                        .average()
                        .orElseThrow()
                / (frame.shape.real() ? 2 : 1);
    }

    static FrameModel of(Fit fit) {
        return (FrameModel) fit.model();
    }

    // The first receiver's channels give the transmitters' places, and the first transmitter's the receivers'.
    private static Antennas antennasOf(FrameShape shape) {
        List<ArrayGeometry.Channel> all = shape.array().channels();
        int receivers = shape.receivers();
        List<ArrayGeometry.Channel> tx = IntStream.range(
                        0,
                        shape.phaseSteps().isEmpty()
                                ? all.size() / receivers
                                : shape.phaseSteps().size())
                .mapToObj(m -> all.get(m * receivers))
                .toList();
        List<ArrayGeometry.Channel> rx = all.subList(0, receivers);
        return Antennas.standard(tx.size(), receivers)
                .withPositions(
                        tx.stream()
                                .map(channel -> channel.across() - all.get(0).across())
                                .toList(),
                        rx.stream().map(ArrayGeometry.Channel::across).toList())
                .withHeights(
                        tx.stream()
                                .map(channel -> channel.up() - all.get(0).up())
                                .toList(),
                        rx.stream().map(ArrayGeometry.Channel::up).toList());
    }

    /** A channel's, numbered as in {@link Gains}. An idle band of Doppler division counts as the last one's. */
    int transmitter(int channel) {
        return Math.min(
                antennas.txGains().size() - 1, channel / antennas.rxGains().size());
    }

    int receiver(int channel) {
        return antennas.txGains().size() + channel % antennas.rxGains().size();
    }

    Complex known(int channel) {
        return frame.shape.array().channels().get(channel).gain();
    }

    Complex factor(int antenna) {
        return calibration.isPresent() ? calibration.get().factors().get(antenna) : new Complex(1, 0);
    }

    /** The slope of a channel's gain by the factor of its transmitter (0) or its receiver (1). */
    Complex byFactor(int channel, int kind) {
        return known(channel).times(factor(kind == 0 ? receiver(channel) : transmitter(channel)));
    }

    private Complex phase(Atom atom, int channel) {
        return Cycles.turn(frame.places[0][channel] * atom.frequency(Operator.NSF)
                + frame.places[1][channel] * atom.frequency(FrameAxes.UP));
    }

    /** What each channel of the array multiplies an atom's amplitude by, in the middle of a loop. */
    double[][] direction(Atom atom) {
        double[][] direction = new double[2][frame.channels];
        for (int c = 0; c < frame.channels; c++) {
            Complex value = phase(atom, c).times(gains.get(c));
            direction[0][c] = value.re();
            direction[1][c] = value.im();
        }
        return direction;
    }

    @Override
    public Superposition signal(List<Atom> atoms) {
        grid.synthesize(atoms, this::direction);
        float[][] still = baseline.rows();
        int parts = frame.shape.real() ? 1 : 2;
        return (rows, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int part = 0, c = row % frame.channels; part < parts; part++) {
                    float[] target = rows[2 * row + part];
                    if (!atoms.isEmpty()) {
                        grid.addEcho(target, part, c, row / frame.channels);
                    }
                    if (still.length > 0) {
                        Floats.mix(target, 1, target, 1, still[2 * c + part], target.length);
                    }
                }
            }
        };
    }

    @Override
    public double[] project(List<Atom> atoms, float[][] samples) {
        int own = parameters() * atoms.size();
        double[] slopes = new double[own + extras()];
        double[][][] plain = new double[atoms.size()][][];
        if (!atoms.isEmpty()) {
            grid.load(samples);
        }
        Cores.divide(atoms.size(), grid.workers, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                double[][] sums = grid.moments(
                        worker,
                        atoms.get(k).frequency(FrameAxes.BEAT),
                        atoms.get(k).frequency(Operator.NDF));
                slopes(atoms.get(k), sums, slopes, k * parameters());
                plain[k] = calibration.isPresent() ? sums : new double[0][];
            }
        });
        for (int k = 0; k < atoms.size() && calibration.isPresent(); k++) {
            for (int c = 0; c < frame.channels; c++) {
                Complex match = atoms.get(k)
                        .amplitude()
                        .times(phase(atoms.get(k), c))
                        .conjugate()
                        .times(new Complex(plain[k][0][c], plain[k][1][c]));
                for (int kind = 0; kind < 2; kind++) {
                    Complex slope = byFactor(c, kind).conjugate().times(match);
                    int at = own + 2 * (kind == 0 ? transmitter(c) : receiver(c));
                    slopes[at] += slope.re();
                    slopes[at + 1] += slope.im();
                }
            }
        }
        if (baseline.terms > 0) {
            System.arraycopy(
                    baseline.project(samples, baseline.terms),
                    0,
                    slopes,
                    slopes.length - baseline.parameters(),
                    baseline.parameters());
        }
        return slopes;
    }

    /** Writes an atom's, from the {@link DopplerGrid#moments} at its place. */
    void slopes(Atom atom, double[][] moments, double[] slopes, int at) {
        double[][] direction = direction(atom);
        double[][] sums = new double[5][2];
        for (int c = 0; c < frame.channels; c++) {
            for (int kind = 0; kind < 3; kind++) {
                double re = direction[0][c] * moments[2 * kind][c] + direction[1][c] * moments[2 * kind + 1][c];
                double im = direction[0][c] * moments[2 * kind + 1][c] - direction[1][c] * moments[2 * kind][c];
                double[] sum = sums[kind == 0 ? 4 : kind == 1 ? FrameAxes.BEAT : Operator.NDF];
                sum[0] += re;
                sum[1] += im;
                for (int side = 0; side < 2 && kind == 0; side++) {
                    sums[side * FrameAxes.UP][0] += frame.places[side][c] * re;
                    sums[side * FrameAxes.UP][1] += frame.places[side][c] * im;
                }
            }
        }
        slopes[at] = sums[4][0];
        slopes[at + 1] = sums[4][1];
        for (int axis = 0; axis < 4; axis++) {
            slopes[at + 2 + axis] = frame.tells(axis)
                    ? 2
                            * Math.PI
                            * (atom.amplitude().re() * sums[axis][1]
                                    - atom.amplitude().im() * sums[axis][0])
                    : 0;
        }
    }

    @Override
    public Curvature curvature(List<Atom> atoms, Weights weights, Weights.Detail detail) {
        FrameGram closedForm = new FrameGram(this, atoms, weights);
        if (detail != Weights.Detail.BOUND) {
            return closedForm.curvature();
        }
        // The closed form is within a percent where all samples weigh alike.
        boolean alike = Arrays.stream(weights.rows())
                        .filter(row -> row[0] > 0)
                        .distinct()
                        .count()
                == 1;
        return alike && (double) atoms.size() * frame.shape.size() > FEW_PRODUCTS
                ? closedForm.dense()
                : DifferenceGram.of(this, atoms, weights);
    }

    @Override
    public List<Aperture> axes() {
        return frame.all;
    }

    @Override
    public List<Quantity> coordinates() {
        return COORDINATES;
    }

    @Override
    public double unit(int axis) {
        return axis == FrameAxes.BEAT
                ? frame.samples * Math.signum(frame.shape.chirp().slopeHzPerSecond())
                : 1;
    }

    @Override
    public double coupling(int axis) {
        return axis == FrameAxes.BEAT && frame.loops > 1 ? frame.shape.sampleTime() : 0;
    }

    @Override
    public double gain() {
        return gain;
    }

    @Override
    public int freedom() {
        return frame.shape.size();
    }

    @Override
    public Sensor sensor() {
        return frame.shape;
    }

    @Override
    public Nuisances nuisances() {
        return nuisances;
    }

    /** Offsets become the first term of a baseline. */
    @Override
    public FrameModel with(Nuisances others) {
        return new FrameModel(
                frame,
                grid,
                antennas,
                others.find(Gains.class),
                others.find(Offsets.class)
                        .map(baseline::of)
                        .or(() -> others.find(Baseline.class))
                        .orElseGet(() -> baseline.with(0)));
    }

    @Override
    public FrameModel with(Nuisance other) {
        return with(nuisances.with(other));
    }

    @Override
    public double[] place(Scatterer scatterer) {
        return new double[] {scatterer.nsf(), scatterer.ndf(), frame.shape.beat(scatterer), scatterer.get(Quantity.NEF)
        };
    }

    @Override
    public Optional<Gains> calibration() {
        return calibration;
    }

    @Override
    public Antennas antennas() {
        return antennas;
    }

    @Override
    public IntStream antennas(int row) {
        return IntStream.of(transmitter(row % frame.channels), receiver(row % frame.channels));
    }

    @Override
    public Scatterer scatterer(Atom atom, double noiseSigma) {
        return frame.shape.scatterer(
                atom.frequency(FrameAxes.BEAT),
                atom.frequency(Operator.NDF),
                2 * atom.frequency(Operator.NSF),
                2 * atom.frequency(FrameAxes.UP),
                atOrigin(atom).times(noiseSigma));
    }
}
