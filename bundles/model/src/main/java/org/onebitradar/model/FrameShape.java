package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an FMCW radar sends and samples in a frame: loops of chirps, with the transmitters taking turns in each loop, or sending
 * together with {@link #withCodes signs} that change from turn to turn.
 *
 * <p>With t a sample's time from the middle of the frame, and f the frequency of the sweep at that sample, a point's echo has
 * the phase {@code 4 * pi * f * (range + velocity * t) / c}, plus that of the channel's place.
 */
public final class FrameShape implements Sensor {
    private final Chirp chirp;
    private final int loops;
    private final int turns;
    private final ArrayGeometry array;

    private final double loopPeriod;
    private final List<List<Integer>> codes;
    /** The codes with columns of length 1. */
    private final double[][] mixing;

    /** A loop has {@code turns} chirps, whether or not the array has channels for all of them, and the next follows at once. */
    public FrameShape(Chirp chirp, int loops, int turns, ArrayGeometry array) {
        this(chirp, loops, turns, array, turns * chirp.period(), List.of());
    }

    private FrameShape(
            Chirp chirp, int loops, int turns, ArrayGeometry array, double loopPeriod, List<List<Integer>> codes) {
        this.chirp = chirp;
        this.loops = loops;
        this.turns = turns;
        this.array = array;
        this.loopPeriod = loopPeriod;
        this.codes = codes;
        mixing = codes.stream()
                .map(row -> IntStream.range(0, turns)
                        .mapToDouble(m -> row.get(m) / Math.sqrt(product(codes, m, m)))
                        .toArray())
                .toArray(double[][]::new);
        if (loops < 1 || (double) loops * array.size() * chirp.samples() > 1 << 28) {
            throw new InputException("a frame cannot have " + this);
        }
        if (array.channels().stream().anyMatch(channel -> channel.turn() >= turns)) {
            throw new InputException("a channel's turn is not among the " + turns + " of a loop");
        }
    }

    /** The same with some seconds from one loop's start to the next. */
    public FrameShape withLoopPeriod(double seconds) {
        if (!(seconds >= turns * chirp.period() * (1 - 1e-9) && Double.isFinite(seconds))) {
            throw new InputException("a loop of " + turns + " chirps takes " + turns * chirp.period()
                    + " s, and cannot repeat after " + seconds + " s");
        }
        return new FrameShape(chirp, loops, turns, array, seconds, codes);
    }

    /**
     * The same with binary phase modulation. In the turn t, the transmitter of the array's turn m sends with the sign
     * {@code signs[t][m]}, or not at all for 0. The samples' channels are then mixtures of the array's, which {@link #unmix}
     * recovers. The array's gains grow by the root of the number of turns in which their transmitter sends.
     */
    public FrameShape withCodes(List<List<Integer>> signs) {
        int each = channels() / turns;
        if (!codes.isEmpty()
                || each == 0
                || IntStream.range(0, channels())
                        .anyMatch(c -> array.channels().get(c).turn() != c / each)
                || channels() != each * turns) {
            throw new InputException(
                    "transmitters that send together need the same receivers in every turn, and one set of codes");
        }
        if (signs.size() != turns
                || signs.stream()
                        .anyMatch(row -> row.size() != turns || row.stream().anyMatch(sign -> sign < -1 || sign > 1))
                || IntStream.range(0, turns * turns)
                        .anyMatch(i -> (product(signs, i / turns, i % turns) != 0) != (i / turns == i % turns))) {
            throw new InputException("the transmitters' codes must be " + turns + " x " + turns
                    + " of 1, -1 and 0, with orthogonal columns, not " + signs);
        }
        return new FrameShape(
                chirp,
                loops,
                turns,
                new ArrayGeometry(array.channels().stream()
                        .map(c -> new ArrayGeometry.Channel(
                                c.across(),
                                c.up(),
                                c.turn(),
                                c.gain().times(Math.sqrt(product(signs, c.turn(), c.turn())))))
                        .toList()),
                loopPeriod,
                signs.stream().map(List::copyOf).toList());
    }

    private static int product(List<List<Integer>> signs, int one, int other) {
        return signs.stream().mapToInt(row -> row.get(one) * row.get(other)).sum();
    }

    /** Empty if the transmitters take turns. */
    public List<List<Integer>> codes() {
        return codes;
    }

    /**
     * Turns one value for each channel of the samples into one for each of the array, in place: takes off the phases that a Doppler
     * frequency gains from turn to turn, and undoes any codes. Row 0 has the real parts, and row 1 the imaginary ones.
     */
    public void unmix(double[][] snapshot, double doppler) {
        advance(snapshot, -doppler);
        code(snapshot, true);
    }

    /** The inverse of {@link #unmix}. */
    public void mix(double[][] snapshot, double doppler) {
        code(snapshot, false);
        advance(snapshot, doppler);
    }

    private void advance(double[][] snapshot, double doppler) {
        Complex phase = Complex.ZERO;
        for (int c = 0, turn = -1; c < channels() && doppler != 0; c++) {
            if (turn != array.channels().get(c).turn()) {
                turn = array.channels().get(c).turn();
                phase = Complex.polar(1, 2 * Math.PI * doppler * delay(turn));
            }
            double re = snapshot[0][c];
            snapshot[0][c] = re * phase.re() - snapshot[1][c] * phase.im();
            snapshot[1][c] = re * phase.im() + snapshot[1][c] * phase.re();
        }
    }

    private void code(double[][] snapshot, boolean back) {
        int each = channels() / turns;
        for (int part = 0; part < 2 && !codes.isEmpty(); part++) {
            double[] old = snapshot[part].clone();
            for (int c = 0; c < old.length; c++) {
                snapshot[part][c] = 0;
                for (int m = 0; m < turns; m++) {
                    snapshot[part][c] += (back ? mixing[m][c / each] : mixing[c / each][m]) * old[m * each + c % each];
                }
            }
        }
    }

    /** In seconds. */
    public double loopPeriod() {
        return loopPeriod;
    }

    public Chirp chirp() {
        return chirp;
    }

    public int loops() {
        return loops;
    }

    /** The chirps in a loop. */
    public int turns() {
        return turns;
    }

    public ArrayGeometry array() {
        return array;
    }

    public int channels() {
        return array.size();
    }

    /** In each chirp. */
    public int samples() {
        return chirp.samples();
    }

    /** Loops times channels times samples. */
    public int size() {
        return loops * channels() * samples();
    }

    /** When a turn comes, in loops from the middle of its loop. */
    public double delay(int turn) {
        return (turn - (turns - 1) / 2.0) * chirp.period() / loopPeriod;
    }

    /** The velocity in m/s of a Doppler frequency in cycles a loop. It is unambiguous from -0.5 to 0.5. */
    public double velocity(double doppler) {
        return doppler * Timing.SPEED_OF_LIGHT / (2 * chirp.carrierHz() * loopPeriod);
    }

    /** One range bin, which is a delay of 1, in metres. */
    public double rangeBin() {
        return Math.abs(chirp.range(1)) / samples();
    }

    /** In cycles a sample, with the Doppler shift. */
    public double beat(Scatterer scatterer) {
        return scatterer.get(Quantity.DELAY) / samples() * Math.signum(chirp.slopeHzPerSecond())
                + scatterer.ndf() * sampleTime();
    }

    @Override
    public Extent extent() {
        return new Extent(loops, channels(), samples());
    }

    @Override
    public boolean real() {
        return chirp.real();
    }

    @Override
    public boolean has(Quantity quantity) {
        return true;
    }

    @Override
    public boolean tells(Quantity quantity) {
        Quantity parameter = quantity.parameter();
        if (parameter == Quantity.NSF || parameter == Quantity.NEF) {
            return parameter == Quantity.NSF ? array.tellsAzimuth() : array.tellsElevation();
        }
        return parameter == Quantity.NDF ? loops > 1 : parameter != Quantity.DELAY || samples() > 1;
    }

    @Override
    public double bin(Quantity coordinate) {
        if (coordinate == Quantity.DELAY || !tells(coordinate)) {
            return coordinate == Quantity.DELAY ? 1 : Double.POSITIVE_INFINITY;
        }
        return 1
                / (coordinate == Quantity.NDF
                        ? loops
                        : (coordinate == Quantity.NSF ? array.width() : array.height()) + 1);
    }

    /** No coordinate of a frame is taken on the circle, so a folded speed is a wrong one. */
    @Override
    public double difference(Quantity coordinate, double value, double other) {
        return value - other;
    }

    @Override
    public OptionalDouble rangeOf(double delay) {
        return OptionalDouble.of(Digits.tidy(delay * rangeBin()));
    }

    @Override
    public OptionalDouble velocityOf(double ndf) {
        return OptionalDouble.of(Digits.tidy(velocity(ndf)));
    }

    @Override
    public Readings receive(List<Scatterer> scatterers, double noiseSigma, RandomGenerator random) {
        return Readings.ofSamples(new FmcwEcho(this, scatterers).receive(noiseSigma, random));
    }

    /** The time from one sample to the next, in loops. */
    public double sampleTime() {
        return 1 / (chirp.sampleRateHz() * loopPeriod);
    }

    /** The range bins that a point crosses during the frame, for each cycle a loop of its Doppler frequency. */
    public double migration() {
        return Math.abs(chirp.stretch()) * samples() * loops;
    }

    /**
     * The scatterer at a range in metres and a velocity in m/s, with its azimuth and elevation in degrees.
     *
     * @throws InputException if a number is not finite, or an angle is not from -90 to 90
     */
    public Scatterer scattererAt(double range, double velocity, double azimuth, double elevation, Complex amplitude) {
        requirePoint(range, velocity, azimuth, elevation, amplitude);
        return Scatterer.of(0, velocity / velocity(1), amplitude)
                .withAngles(azimuth, elevation)
                .withDelay(range / rangeBin());
    }

    static void requirePoint(double range, double velocity, double azimuth, double elevation, Complex amplitude) {
        if (!Double.isFinite(range + velocity + amplitude.abs())
                || !(Math.abs(azimuth) <= 90 && Math.abs(elevation) <= 90)) {
            throw new InputException("a point needs finite numbers and angles from -90 to 90 degrees, not " + range
                    + " m, " + velocity + " m/s, " + azimuth + " and " + elevation + " degrees, and " + amplitude);
        }
    }

    /**
     * The scatterer with these frequencies. Its range is wrapped into the radar's, and a direction beyond end-fire is taken as end-fire.
     *
     * @param across the direction's cosine along x
     * @param up that along z
     */
    public Scatterer scatterer(double beat, double doppler, double across, double up, Complex amplitude) {
        double cycles = (beat - doppler * sampleTime()) * Math.signum(chirp.slopeHzPerSecond());
        double wraps = Math.floor(cycles);
        double sine = Math.max(-1, Math.min(1, up));
        double level = Math.sqrt(1 - sine * sine);
        return Scatterer.of(
                        Math.max(-level, Math.min(level, across)) / 2,
                        doppler,
                        amplitude.times(wraps * (samples() - 1) % 2 == 0 ? 1 : -1))
                .with(Quantity.NEF, sine / 2)
                .withDelay((cycles - wraps) * samples());
    }

    /** That of a scatterer's coordinates, from that of its beat, its Doppler and its cosines along x and z, in that order. */
    public Covariance covariance(double[][] frequencies) {
        double bins = samples() * Math.signum(chirp.slopeHzPerSecond());
        double[][] slopes = {
            {0, 0, 0.5, 0}, {0, 0, 0, 0.5}, {0, 1, 0, 0}, {bins, loops > 1 ? -bins * sampleTime() : 0, 0, 0}
        };
        return Covariance.of(Quantity.COORDINATES, (i, j) -> {
            if (!tells(Quantity.COORDINATES.get(i)) || !tells(Quantity.COORDINATES.get(j))) {
                return i.equals(j) ? Double.POSITIVE_INFINITY : 0;
            }
            double sum = 0;
            for (int at = 0; at < 16; at++) {
                double factor = slopes[i][at / 4] * slopes[j][at % 4];
                sum += factor == 0 ? 0 : factor * frequencies[Math.min(at / 4, at % 4)][Math.max(at / 4, at % 4)];
            }
            return sum;
        });
    }

    /** @deprecated use {@link Scatterer#ndf} */
    @Deprecated
    public double doppler(Point point) {
        return Legacy.scatterer(point, this).ndf();
    }

    /** @deprecated use {@link #beat(Scatterer)} */
    @Deprecated
    public double beat(Point point) {
        return beat(Legacy.scatterer(point, this));
    }

    /** @deprecated use {@link #scatterer} */
    @Deprecated
    public Point point(double beat, double doppler, double across, double up, Complex amplitude) {
        return Legacy.point(scatterer(beat, doppler, across, up, amplitude), this);
    }

    /** @deprecated use {@link #covariance} and {@link #error} */
    @Deprecated
    public Point.Errors errors(Point point, double[][] covariance) {
        return Legacy.errors(Legacy.scatterer(point, this).withCovariance(covariance(covariance)), this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrameShape that
                && chirp.equals(that.chirp)
                && loops == that.loops
                && turns == that.turns
                && array.equals(that.array)
                && loopPeriod == that.loopPeriod
                && codes.equals(that.codes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(chirp, loops, turns, array, loopPeriod, codes);
    }

    @Override
    public String toString() {
        return loops + " loops x " + channels() + " channels x " + samples() + " samples";
    }
}
