package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an FMCW radar sends and samples in a frame: loops of chirps, with the transmitters taking turns in each loop, or sending
 * together with {@link #withCodes signs} that change from turn to turn.
 *
 * <p>With t a sample's time from the middle of the frame, and f the frequency of the sweep at that sample, a point's echo has
 * the phase {@code 4 * pi * f * (range + velocity * t) / c}, plus that of the channel's place.
 */
public final class FrameShape implements Sensor {
    /** A phase shifter of six bits has so many steps. */
    private static final int MOST_BANDS = 64;

    /** A step may be written with three decimals. */
    private static final double STEP_ROUNDING = 5.1e-4;

    /** The gain of a band that no transmitter has. */
    private static final double IDLE = 1e-9;

    private final Chirp chirp;
    private final int loops;
    private final int turns;
    private final ArrayGeometry array;

    private final double loopPeriod;
    private final List<List<Integer>> codes;
    private final List<Double> phaseSteps;

    /** For each turn, what each transmitter is multiplied by, with orthonormal columns. It is empty if they take turns. */
    private final Complex[][] mixing;

    /** A loop has {@code turns} chirps, whether or not the array has channels for all of them, and the next follows at once. */
    public FrameShape(Chirp chirp, int loops, int turns, ArrayGeometry array) {
        this(chirp, loops, turns, array, turns * chirp.period(), List.of(), List.of());
    }

    private FrameShape(
            Chirp chirp,
            int loops,
            int turns,
            ArrayGeometry array,
            double loopPeriod,
            List<List<Integer>> codes,
            List<Double> phaseSteps) {
        this.chirp = chirp;
        this.loops = loops;
        this.turns = turns;
        this.array = array;
        this.loopPeriod = loopPeriod;
        this.codes = codes;
        this.phaseSteps = phaseSteps;
        List<Long> taken = phaseSteps.stream()
                .map(step -> (long) Math.floorMod(Math.round(step * turns), turns))
                .toList();
        List<Long> bands = Stream.concat(
                        taken.stream(), LongStream.range(0, turns).boxed())
                .distinct()
                .toList();
        mixing = new Complex[codes.isEmpty() && phaseSteps.isEmpty() ? 0 : turns][turns];
        for (int i = 0; i < mixing.length * turns; i++) {
            int turn = i / turns;
            int m = i % turns;
            mixing[turn][m] = codes.isEmpty()
                    ? Cycles.turn((double) bands.get(m) * turn / turns).times(1 / Math.sqrt(turns))
                    : new Complex(codes.get(turn).get(m) / Math.sqrt(product(codes, m, m)), 0);
        }
        if (loops < 1 || (double) loops * array.size() * chirp.samples() > 1 << 28) {
            throw new InputException("a frame cannot have " + this);
        }
        if (array.channels().stream().anyMatch(channel -> channel.turn() >= turns)) {
            throw new InputException("a channel's turn is not among the " + turns + " of a loop");
        }
    }

    /** The same with another gain for each of the array's channels. */
    public FrameShape withGains(List<Complex> gains) {
        if (gains.size() != channels()) {
            throw new InputException(
                    "gains: expected one for each of the " + channels() + " channels, found " + gains.size());
        }
        ArrayGeometry other = new ArrayGeometry(IntStream.range(0, channels())
                .mapToObj(c -> {
                    ArrayGeometry.Channel own = array.channels().get(c);
                    return new ArrayGeometry.Channel(own.across(), own.up(), own.turn(), gains.get(c));
                })
                .toList());
        return new FrameShape(chirp, loops, turns, other, loopPeriod, codes, phaseSteps);
    }

    /** The same with some seconds from one loop's start to the next. */
    public FrameShape withLoopPeriod(double seconds) {
        if (!(seconds >= turns * chirp.period() * (1 - 1e-9) && Double.isFinite(seconds))) {
            throw new InputException("a loop of " + turns + " chirps takes " + turns * chirp.period()
                    + " s, and cannot repeat after " + seconds + " s");
        }
        return new FrameShape(chirp, loops, turns, array, seconds, codes, phaseSteps);
    }

    /**
     * The same with binary phase modulation. In the turn t, the transmitter of the array's turn m sends with the sign
     * {@code signs[t][m]}, or not at all for 0. The samples' channels are then mixtures of the array's, which {@link #unmix}
     * recovers. The array's gains grow by the root of the number of turns in which their transmitter sends.
     */
    public FrameShape withCodes(List<List<Integer>> signs) {
        int each = channels() / turns;
        if (sendTogether()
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
                signs.stream().map(List::copyOf).toList(),
                List.of());
    }

    private static int product(List<List<Integer>> signs, int one, int other) {
        return signs.stream().mapToInt(row -> row.get(one) * row.get(other)).sum();
    }

    /** Empty if the transmitters take turns. */
    public List<List<Integer>> codes() {
        return codes;
    }

    /**
     * A frame with Doppler division: all transmitters send in every chirp, and each one's phase advances by its step, in cycles, from 0 in the
     * frame's first chirp. That is a code over the T chirps after which the phases repeat, so those make a loop of T turns, and chirps left over
     * at the end are no part of the frame. The array has the transmitters' channels first, and then idle bands whose gain is next to nothing.
     *
     * @param array every transmitter with every receiver, the receivers running fastest
     */
    public static FrameShape dopplerDivision(Chirp chirp, int chirps, ArrayGeometry array, List<Double> steps) {
        int turns = IntStream.rangeClosed(1, Math.min(MOST_BANDS, chirps / 2))
                .filter(count -> steps.stream()
                        .allMatch(step -> Math.abs(step - Math.rint(step * count) / count) < STEP_ROUNDING))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "tx_phase_steps: " + steps + " must be whole multiples of 1/T cycles, for one T of at most "
                                + MOST_BANDS + " and at most half the frame's " + chirps + " chirps"));
        List<Double> exact =
                steps.stream().map(step -> Math.rint(step * turns) / turns).toList();
        if (steps.isEmpty()
                || array.size() % steps.size() != 0
                || exact.stream()
                                .map(step -> Math.floorMod(Math.round(step * turns), turns))
                                .distinct()
                                .count()
                        < steps.size()) {
            throw new InputException("tx_phase_steps: expected a different step for each transmitter, found " + steps);
        }
        int receivers = array.size() / steps.size();
        return new FrameShape(
                chirp,
                chirps / turns,
                turns,
                new ArrayGeometry(IntStream.range(0, turns * receivers)
                        .mapToObj(c -> {
                            ArrayGeometry.Channel own = array.channels().get(c % array.size());
                            return new ArrayGeometry.Channel(
                                    own.across(),
                                    own.up(),
                                    c / receivers,
                                    own.gain().times(c < array.size() ? Math.sqrt(turns) : IDLE));
                        })
                        .toList()),
                turns * chirp.period(),
                List.of(),
                exact);
    }

    /** Those of {@link #dopplerDivision}; empty for any other frame. */
    public List<Double> phaseSteps() {
        return phaseSteps;
    }

    /** The folds of the Doppler axis that make its unambiguous span: 1, or with Doppler division the chirps of a loop. */
    public int span() {
        return phaseSteps.isEmpty() ? 1 : turns;
    }

    /** Whether a chirp holds several transmitters, by either kind of code. */
    public boolean sendTogether() {
        return mixing.length > 0;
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
        double[][] old = sendTogether() ? new double[][] {snapshot[0].clone(), snapshot[1].clone()} : snapshot;
        for (int c = 0; c < channels() && sendTogether(); c++) {
            Complex sum = Complex.ZERO;
            for (int m = 0, at = c % each; m < turns; m++, at += each) {
                sum = sum.plus((back ? mixing[m][c / each].conjugate() : mixing[c / each][m])
                        .times(new Complex(old[0][at], old[1][at])));
            }
            snapshot[0][c] = sum.re();
            snapshot[1][c] = sum.im();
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

    /** The channels of one chirp, if every turn has as many, one turn after another. If not, each channel counts as a receiver of its own. */
    public int receivers() {
        int each = Math.max(1, (int) array.channels().stream()
                .filter(channel -> channel.turn() == array.channels().get(0).turn())
                .count());
        return channels() % each == 0
                        && IntStream.range(0, channels())
                                .allMatch(c -> array.channels().get(c).turn()
                                        == array.channels().get(c - c % each).turn())
                ? each
                : channels();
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

    /** The velocity in m/s of a Doppler frequency in cycles a loop. It is unambiguous over the {@link #span} about 0. */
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
    public Extent byPulse() {
        return new Extent(loops * channels() / receivers(), receivers(), samples());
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

    /** The noise-free samples of one loop, channels x samples. */
    public ComplexMatrix echo(List<Scatterer> scatterers, int loop) {
        return new FmcwEcho(this, scatterers).loop(Objects.checkIndex(loop, loops));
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
                && codes.equals(that.codes)
                && phaseSteps.equals(that.phaseSteps);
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
