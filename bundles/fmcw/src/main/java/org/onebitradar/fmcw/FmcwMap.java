package org.onebitradar.fmcw;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.Hann;
import org.onebitradar.numerics.LinearSamples;
import org.onebitradar.numerics.RangeSpectra;
import org.onebitradar.numerics.RowFourier;

/** A frame after the range transform, as a conventional radar shows it. */
public final class FmcwMap {
    private static final int LEAST_SIZE = 128;
    private static final int MOST_COLUMNS = 1024;
    private static final double FLOOR = 1e-30;

    private final FrameShape shape;
    private final double rangeBias;
    private final double coupling;
    private final RangeSpectra spectra;
    private final double unit;
    private final int rows;
    private final int columns;
    private final float[][][] beams;

    public FmcwMap(FmcwSetup setup, Observation frame) {
        shape = frame.sensor(FrameShape.class);
        rangeBias = setup.rangeBias();
        coupling = setup.coupling();
        LinearSamples samples = new LinearSamples(frame);
        float[][] chirp = new float[2][shape.samples()];
        unit = samples.unit;
        spectra = RangeSpectra.of(shape.loops() * shape.channels(), shape.samples(), (row, n) -> {
            if (n == 0) {
                samples.copy(row * shape.samples(), chirp[0], chirp[1]);
            }
            return new Complex(chirp[0][n] / unit, chirp[1][n] / unit);
        });
        rows = Math.max(LEAST_SIZE, 2 * Fourier.fastSize(shape.loops())) * shape.span();
        columns = Math.max(
                LEAST_SIZE,
                2
                        * Fourier.fastSize(
                                (int) Math.min(MOST_COLUMNS / 2.0, shape.array().width() + 1)));
        double gain = shape.array().channels().stream()
                .mapToDouble(channel -> Math.pow(channel.gain().abs(), 2))
                .sum();
        beams = new float[shape.channels()][2][columns];
        for (int c = 0; c < beams.length; c++) {
            ArrayGeometry.Channel channel = shape.array().channels().get(c);
            for (int i = 0; i < columns; i++) {
                Complex weight = Complex.polar(1 / gain, 2 * Math.PI * channel.across() * ((double) i / columns - 0.5))
                        .times(channel.gain());
                beams[c][0][i] = (float) weight.re();
                beams[c][1][i] = (float) -weight.im();
            }
        }
    }

    /** A point's range in metres. */
    public double range(Scatterer point) {
        return shape.value(Quantity.RANGE, point);
    }

    /** Its velocity in m/s. */
    public double velocity(Scatterer point) {
        return shape.value(Quantity.VELOCITY, point);
    }

    /** Its x, y and z in metres. */
    public List<Double> position(Scatterer point) {
        return shape.position(point);
    }

    public int bins() {
        return shape.chirp().real() ? shape.samples() / 2 + 1 : shape.samples();
    }

    /** In metres. */
    public double range(int bin) {
        return bin * Math.abs(shape.chirp().range(1)) / shape.samples() - rangeBias;
    }

    /** The bin nearest to a range in metres. It may lie outside the map. */
    public int bin(double range) {
        return (int) Math.round((range - range(0)) / (range(1) - range(0)));
    }

    /** Whether a bin is clear of an offset and of the antennas' coupling, which wraps round to the far end. The window widens those by two bins. */
    public boolean isClear(int bin) {
        return bin > coupling / shape.rangeBin() + 2 && bin < shape.samples() - 2 - coupling / shape.rangeBin() / 2;
    }

    /** Whether a point's azimuth is known. */
    public boolean hasAngle(Scatterer point) {
        return shape.tells(Quantity.AZIMUTH) && !point.isUnbounded(Quantity.NSF);
    }

    /** Column i of a slice is at NSF = i/columns - 0.5. */
    public int columns() {
        return columns;
    }

    /** The rows of a slice, from the most negative velocity up. */
    public int rows() {
        return rows;
    }

    /** In m/s. */
    public double velocity(int row) {
        return shape.velocity(shape.span() * ((double) row / rows - 0.5));
    }

    /** The velocity at which the map shows a point. */
    public double folded(double velocity) {
        return shape.velocity(shape.span() * Cycles.wrap(velocity / shape.velocity(shape.span())));
    }

    /** One range bin over angle and velocity at zero elevation, row by row, in dB above a target of one count. */
    public float[] slice(int bin) {
        float[] power = power(bin);
        for (int i = 0; i < power.length; i++) {
            power[i] = decibels(power[i]);
        }
        return power;
    }

    /** The highest levels of that slice: in each of its rows, and in each of its columns. */
    public float[][] outline(int bin) {
        float[] power = power(bin);
        float[][] highest = {new float[rows], new float[columns]};
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                highest[0][row] = Math.max(highest[0][row], power[row * columns + column]);
                highest[1][column] = Math.max(highest[1][column], power[row * columns + column]);
            }
        }
        for (float[] levels : highest) {
            for (int i = 0; i < levels.length; i++) {
                levels[i] = decibels(levels[i]);
            }
        }
        return highest;
    }

    private float decibels(float power) {
        return (float) (10 * Math.log10(FLOOR + power * unit * unit));
    }

    private float[] power(int bin) {
        float[][][] doppler = doppler(bin, rows, Hann.window(shape.loops()), true);
        float[] power = new float[rows * columns];
        for (int row = 0; row < rows; row++) {
            float[][] sum = new float[3][columns];
            int at = (row + rows / 2) % rows;
            for (int c = 0; c < beams.length; c++) {
                Floats.add(sum[0], sum[1], doppler[0][at][c], doppler[1][at][c], beams[c][0], beams[c][1], columns);
            }
            Floats.addPower(sum[2], sum[0], sum[1], columns);
            System.arraycopy(sum[2], 0, power, row * columns, columns);
        }
        return power;
    }

    // A range bin over Doppler and channels. Once the Doppler is known, the phase of a later transmitter's turn can be
    // taken off.
    private float[][][] doppler(int bin, int size, float[] window, boolean aligned) {
        int channels = shape.channels();
        float[][][] parts = new float[2][size][channels];
        for (int i = 0; i < shape.loops() * channels; i++) {
            set(
                    parts,
                    i / channels * shape.span(),
                    i % channels,
                    spectra.get(shape.chirp().slopeHzPerSecond() > 0 ? bin : Math.floorMod(-bin, shape.samples()), i)
                            .times(window[i / channels]));
        }
        new RowFourier(size, channels).transform(parts[0], parts[1]);
        double[][] snapshot = new double[2][channels];
        for (int row = 0; row < size && aligned; row++) {
            for (int c = 0; c < channels; c++) {
                snapshot[0][c] = parts[0][row][c];
                snapshot[1][c] = parts[1][row][c];
            }
            double frequency = shape.span() * Cycles.wrap((double) row / size);
            shape.unmix(snapshot, frequency);
            Complex start = Complex.polar(1, 2 * Math.PI * frequency * shape.delay(0));
            for (int c = 0; c < channels; c++) {
                set(parts, row, c, new Complex(snapshot[0][c], snapshot[1][c]).times(start));
            }
        }
        return parts;
    }

    private static void set(float[][][] parts, int row, int column, Complex value) {
        parts[0][row][column] = (float) value.re();
        parts[1][row][column] = (float) value.im();
    }

    /**
     * One range bin as calibrated elements x loops, in their order along the line.
     *
     * @param aligned whether to move each transmitter's samples to the time of the loop's start, so that angles come out right
     * @throws InputException if the channels are not a level line with one at every half-wavelength
     */
    public ComplexMatrix snapshots(int bin, boolean aligned) {
        if (bin < 0 || bin >= bins()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "there is no range bin %d; they run from 0 to %d, or %.2f to %.2f m",
                    bin,
                    bins() - 1,
                    range(0),
                    range(bins() - 1)));
        }
        List<ArrayGeometry.Channel> channels = shape.array().channels();
        List<Integer> line = IntStream.range(0, channels.size())
                .boxed()
                .sorted(Comparator.comparingDouble(c -> channels.get(c).across()))
                .toList();
        if (shape.span() > 1) {
            throw new InputException("--save-bin: a frame with Doppler division has no snapshot matrix");
        }
        if (shape.array().height() > 0.01
                || IntStream.range(0, line.size())
                        .anyMatch(n -> Math.abs(channels.get(line.get(n)).across()
                                        - channels.get(line.get(0)).across()
                                        - n)
                                > 0.01)) {
            throw new InputException(
                    "--save-bin: the array is not a uniform line, as a snapshot matrix must be; pick one with --line or --channels");
        }
        float[] flat = new float[shape.loops()];
        Arrays.fill(flat, 1f / flat.length);
        float[][][] parts = doppler(bin, flat.length, flat, aligned);
        new RowFourier(flat.length, channels.size()).transform(parts[1], parts[0]);
        return ComplexMatrix.of(line.size(), flat.length, (n, loop) -> {
            Complex gain = channels.get(line.get(n)).gain();
            return new Complex(parts[0][loop][line.get(n)], parts[1][loop][line.get(n)])
                    .times(gain.conjugate())
                    .times(unit / Math.pow(gain.abs(), 2));
        });
    }
}
