package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A MIMO radar whose transmitters send their codes together.
 *
 * <p>In the slot q, a scatterer reaches the sample l of the receiver r with its amplitude times the sum over the active transmitters m of
 * {@code gain(m,r) * txCode(p,m) * exp(2j*pi*(nsf*position(m,r) + nef*height(m,r) + ndf*(q + l/samplesPerSlot))) * waveform(m, l - delay)}.
 *
 * <p>With {@link #repeats}, the sample l of the repeat a stands at {@code a*W + l} in that Doppler phase. With a
 * {@link #rangeWalk}, the delay is {@code delay + walk() * ndf * (q - (Q - 1)/2)}.
 */
public final class CodedRadar implements Sensor {
    /** The most repeats of the codes in a pulse. */
    public static final int MOST_REPEATS = Short.MAX_VALUE;

    private final ComplexMatrix codes;
    private final int slots;
    private final List<Pulse> pulses;
    private final Antennas antennas;
    private final Window window;
    private final int oversampling;
    private final Optional<Timing> timing;
    private final OptionalDouble samplesPerSlot;
    private final Optional<ComplexMatrix> txCodes;
    private final boolean real;
    private final int repeats;
    private final OptionalDouble maxDelay;
    private final int rangeWalk;

    /** The fields that a copy may change. */
    private static final class Draft {
        List<Pulse> pulses;
        Antennas antennas;
        Window window;
        Optional<Timing> timing = Optional.empty();
        OptionalDouble samplesPerSlot = OptionalDouble.empty();
        Optional<ComplexMatrix> txCodes = Optional.empty();
        boolean real;
        int repeats = 1;
        OptionalDouble maxDelay = OptionalDouble.empty();
        int rangeWalk;

        Draft(List<Pulse> pulses, Antennas antennas, Window window) {
            this.pulses = pulses;
            this.antennas = antennas;
            this.window = window;
        }
    }

    private CodedRadar(ComplexMatrix codes, int oversampling, int slots, Draft draft) {
        this.codes = codes;
        this.oversampling = oversampling;
        this.slots = slots;
        pulses = draft.pulses;
        antennas = draft.antennas;
        window = draft.window;
        timing = draft.timing;
        samplesPerSlot = draft.samplesPerSlot;
        txCodes = draft.txCodes;
        real = draft.real;
        repeats = draft.repeats;
        maxDelay = draft.maxDelay;
        rangeWalk = draft.rangeWalk;
        requireRoomInSlot();
        requireRange();
    }

    private void requireRoomInSlot() {
        double length = samplesPerSlot.orElse(Double.MAX_VALUE);
        if (!(length >= (double) repeats * samples() && Double.isFinite(length))) {
            throw new InputException(
                    "samples_per_slot: a slot holds a pulse's " + (repeats > 1 ? repeats + " repeats of " : "")
                            + samples() + " samples, so it cannot be " + length);
        }
    }

    private void requireRange() {
        if (!window.hasRange() && (maxDelay.isPresent() || rangeWalk != 0)) {
            throw new InputException((maxDelay.isPresent() ? "max_delay" : "range_walk")
                    + ": this radar has one range bin. If its codes repeat, state periodic");
        }
        if (maxDelay.isPresent() && !(maxDelay.getAsDouble() > 0 && maxDelay.getAsDouble() <= window.longestDelay())) {
            throw new InputException("max_delay: must be above 0 and at most the window's " + window.longestDelay()
                    + " samples, not " + maxDelay.getAsDouble());
        }
        if (rangeWalk != 0 && (timing.isEmpty() || window.sampleRateHz().isEmpty())) {
            throw new InputException("range_walk: it needs carrier_hz, pri_s and sample_rate_hz");
        }
    }

    /**
     * The paper's radar, with all targets in one range bin.
     *
     * @param codes M x L, of any scale; they need not be orthogonal
     */
    public static CodedRadar of(ComplexMatrix codes, Schedule schedule) {
        return of(codes, 1, schedule);
    }

    /** The same with a stated chip shape: the codes are M x LU, as they reach the comparators, with U points to a sample. */
    public static CodedRadar of(ComplexMatrix codes, int oversampling, Schedule schedule) {
        Radar.requireWaveforms(codes, schedule.transmitters());
        if (oversampling < 1 || codes.columns() % oversampling != 0) {
            throw new InputException("waveform_oversampling: must be a whole number that divides the waveforms' "
                    + codes.columns() + " points, not " + oversampling);
        }
        int length = codes.columns() / oversampling;
        return new CodedRadar(
                codes.entries().toMatrix(codes.columns()),
                oversampling,
                schedule.slots(),
                new Draft(
                        List.copyOf(schedule.pulses()),
                        schedule.antennas(),
                        new Window(length, length, false, OptionalDouble.empty())));
    }

    private CodedRadar changed(Consumer<Draft> change) {
        Draft copy = new Draft(pulses, antennas, window);
        copy.timing = timing;
        copy.samplesPerSlot = samplesPerSlot;
        copy.txCodes = txCodes;
        copy.real = real;
        copy.repeats = repeats;
        copy.maxDelay = maxDelay;
        copy.rangeWalk = rangeWalk;
        change.accept(copy);
        return new CodedRadar(codes, oversampling, slots, copy);
    }

    /** The same codes and pulses, received in a window. */
    public CodedRadar with(Window other) {
        Radar.requireShape("waveforms", codes, codes.rows(), other.codeLength() * oversampling);
        return changed(copy -> copy.window = other);
    }

    /** The same on other antennas, of which there must be as many. */
    public CodedRadar with(Antennas others) {
        others.requireCounts(transmitters(), receivers());
        return changed(copy -> copy.antennas = others);
    }

    public CodedRadar withTiming(Optional<Timing> other) {
        return changed(copy -> copy.timing = other);
    }

    /** With a slot's length in samples, so that the Doppler phase runs on within each pulse. Without it the phase stands still, as in the paper. */
    public CodedRadar withSamplesPerSlot(OptionalDouble length) {
        return changed(copy -> copy.samplesPerSlot = length);
    }

    /** With the codes sent so many times in a row in each pulse, and receivers that add the repeats up. */
    public CodedRadar withRepeats(int count) {
        if (count < 1 || count > MOST_REPEATS) {
            throw new InputException("repeats: must be a whole number from 1 to " + MOST_REPEATS + ", not " + count);
        }
        return changed(copy -> copy.repeats = count);
    }

    /** With the delay in samples that no echo exceeds. Codes that are shifts of one another need it. */
    public CodedRadar withMaxDelay(OptionalDouble delay) {
        return changed(copy -> copy.maxDelay = delay);
    }

    /** With delays that follow the speed: 1 if a positive NDF is away from the radar, -1 if it is toward it, and 0 for delays that stand still. */
    public CodedRadar withRangeWalk(int sign) {
        if (sign < -1 || sign > 1) {
            throw new InputException("range_walk: must be 1 or -1, not " + sign);
        }
        return changed(copy -> copy.rangeWalk = sign);
    }

    /** With outer codes, P x M: what each transmitter's waveform is multiplied by in each sent pulse. */
    public CodedRadar withTxCodes(Optional<ComplexMatrix> outer) {
        outer.ifPresent(given -> {
            Radar.requireShape("tx_codes", given, pulses.size(), transmitters());
            if (!given.isFinite() || given.norm() == 0) {
                throw new InputException("tx_codes: they must be finite, and not all zero");
            }
        });
        return changed(copy -> copy.txCodes = outer);
    }

    /** With receivers that have no Q, or with ones that have. */
    public CodedRadar withRealSamples(boolean noQ) {
        return changed(copy -> copy.real = noQ);
    }

    /** The same with only the sent pulses from {@code from} up to, and without, {@code to}. They keep their slots. */
    public CodedRadar pulseRange(int from, int to) {
        Objects.checkIndex(from, to);
        return changed(copy -> {
            copy.pulses = pulses.subList(from, to);
            copy.txCodes = txCodes.map(all -> all.rowRange(from, to));
        });
    }

    /** M x LU, without a window's padding. */
    public ComplexMatrix codes() {
        return codes;
    }

    /** U, the points of the codes to a sample. */
    public int oversampling() {
        return oversampling;
    }

    /** M x W: the codes as the receivers sample them at a delay. A radar of one range bin has only the delay 0. */
    public ComplexMatrix waveforms(double delay) {
        if (window.hasRange() && delay % 1 != 0) {
            return window.delayed(codes, oversampling, delay);
        }
        long shift = window.hasRange() ? (long) delay : 0;
        return ComplexMatrix.of(codes.rows(), samples(), (m, l) -> {
            int chip = Math.floorMod(l - shift, samples());
            return chip < window.codeLength() ? codes.get(m, chip * oversampling) : Complex.ZERO;
        });
    }

    public Window window() {
        return window;
    }

    public Antennas antennas() {
        return antennas;
    }

    /** Q. */
    public int slots() {
        return slots;
    }

    /** The P sent pulses in time order, all with the same number of receivers on. */
    public List<Pulse> pulses() {
        return pulses;
    }

    /** M. */
    public int transmitters() {
        return codes.rows();
    }

    /** N. */
    public int receivers() {
        return antennas.rxPositions().size();
    }

    /** R, the receivers on in each pulse. */
    public int activeReceivers() {
        return pulses.get(0).receivers().size();
    }

    /** P*R, the rows of a matrix of samples. */
    public int rows() {
        return pulses.size() * activeReceivers();
    }

    @Override
    public int receiver(int row) {
        return pulses.get(row / activeReceivers()).receivers().get(row % activeReceivers());
    }

    /** W, the samples received of a pulse. */
    public int samples() {
        return window.samples();
    }

    public Optional<Timing> timing() {
        return timing;
    }

    public OptionalDouble samplesPerSlot() {
        return samplesPerSlot;
    }

    @Override
    public int repeats() {
        return repeats;
    }

    /** The time from one repeat to the next, in slots; 0 where the Doppler phase stands still within a pulse. */
    public double repeatInterval() {
        return samples() / samplesPerSlot.orElse(Double.POSITIVE_INFINITY);
    }

    public OptionalDouble maxDelay() {
        return maxDelay;
    }

    /** Delays lie from 0 to this: the {@link #maxDelay}, or else the window's. */
    public double longestDelay() {
        return maxDelay.orElse(window.longestDelay());
    }

    /** As {@link Window#wrap}, but with a {@link #maxDelay} an echo just before 0 stays there. */
    public double wrapDelay(double delay) {
        return maxDelay.isPresent() && window.periodic()
                ? longestDelay() / 2 + window.difference(delay, longestDelay() / 2)
                : window.wrap(delay);
    }

    /** 1, -1, or 0 for none. */
    public int rangeWalk() {
        return rangeWalk;
    }

    /** The samples by which an NDF of 1 makes a delay grow in each slot. */
    public double walk() {
        return rangeWalk == 0
                ? 0
                : rangeWalk
                        * window.sampleRateHz().orElseThrow()
                        / timing.orElseThrow().carrierHz();
    }

    public Optional<ComplexMatrix> txCodes() {
        return txCodes;
    }

    /** A transmitter's outer code in a sent pulse; 1 if there are none. */
    public Complex txCode(int pulse, int transmitter) {
        return txCodes.isPresent() ? txCodes.get().get(pulse, transmitter) : new Complex(1, 0);
    }

    @Override
    public boolean real() {
        return real;
    }

    @Override
    public Extent extent() {
        return new Extent(pulses.size(), activeReceivers(), samples());
    }

    @Override
    public boolean has(Quantity quantity) {
        if (quantity.parameter() == Quantity.DELAY) {
            return window.hasRange()
                    && (quantity == Quantity.DELAY || window.sampleRateHz().isPresent());
        }
        return quantity == Quantity.VELOCITY
                ? timing.isPresent()
                : quantity.parameter() != Quantity.NEF || antennas.hasHeights();
    }

    @Override
    public boolean tells(Quantity quantity) {
        Quantity parameter = quantity.parameter();
        return has(quantity)
                && (parameter == Quantity.NDF
                        ? pulses.size() > 1 || samplesPerSlot.isPresent()
                        : (parameter != Quantity.NSF && parameter != Quantity.NEF) || bin(parameter) < 1);
    }

    @Override
    public double bin(Quantity coordinate) {
        if (!has(coordinate)) {
            return Double.POSITIVE_INFINITY;
        }
        return coordinate == Quantity.DELAY
                ? 1
                : 1
                        / (coordinate == Quantity.NDF
                                ? slots
                                : coordinate == Quantity.NSF ? antennas.aperture() : antennas.heightAperture());
    }

    @Override
    public double difference(Quantity coordinate, double value, double other) {
        if (coordinate == Quantity.DELAY) {
            return window.difference(value, other);
        }
        boolean periodic = coordinate == Quantity.NDF
                ? samplesPerSlot.isEmpty()
                : coordinate == Quantity.NSF ? antennas.wholeNumbers() : antennas.wholeHeights();
        return periodic ? Cycles.wrap(value - other) : value - other;
    }

    /** A scatterer as results give it: NSF and NEF in [-0.5, 0.5), and NDF too unless the phase within a pulse tells its fold. */
    public Scatterer folded(Scatterer scatterer) {
        Scatterer folded = scatterer;
        for (Quantity axis : List.of(Quantity.NSF, Quantity.NEF, Quantity.NDF)) {
            if (scatterer.has(axis) && (axis != Quantity.NDF || samplesPerSlot.isEmpty())) {
                folded = folded.with(axis, Cycles.wrap(scatterer.get(axis)));
            }
        }
        return folded;
    }

    @Override
    public OptionalDouble rangeOf(double delay) {
        return window.range(delay);
    }

    @Override
    public OptionalDouble velocityOf(double ndf) {
        return timing.stream()
                .mapToDouble(known -> known.velocity(rangeWalk < 0 ? -ndf : ndf))
                .findFirst();
    }

    /** The noise-free samples of some scatterers, P*R x W. They are means over the repeats. */
    public ComplexMatrix echo(List<Scatterer> scatterers) {
        return CodedEcho.of(this, scatterers, 1);
    }

    /** The same before the repeats are added up, P*R x A*W. */
    public ComplexMatrix echoOfRepeats(List<Scatterer> scatterers) {
        return CodedEcho.of(this, scatterers, repeats);
    }

    /** The paper's matrix X of some scatterers, virtual elements x slots. It has no gains, heights or delays. */
    public ComplexMatrix matrix(List<Scatterer> scatterers) {
        return CodedEcho.matrix(scatterers, antennas.elements(), antennas::position, slots);
    }

    @Override
    public Readings receive(List<Scatterer> scatterers, double noiseSigma, RandomGenerator random) {
        return Readings.ofSamples(withNoise(echo(scatterers), noiseSigma / Math.sqrt(repeats), random));
    }

    /** An echo with a fresh draw of white noise, which has this standard deviation in each sample. */
    public ComplexMatrix withNoise(ComplexMatrix echo, double noiseSigma, RandomGenerator random) {
        double part = noiseSigma / Math.sqrt(real ? 1 : 2);
        return ComplexMatrix.of(
                echo.rows(),
                echo.columns(),
                (row, l) -> new Complex(
                        echo.re(row, l) + part * random.nextGaussian(),
                        real ? 0 : echo.im(row, l) + part * random.nextGaussian()));
    }

    private List<Object> fields() {
        return List.of(
                codes,
                slots,
                pulses,
                antennas,
                window,
                oversampling,
                timing,
                samplesPerSlot,
                txCodes,
                real,
                repeats,
                maxDelay,
                rangeWalk);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CodedRadar that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "a coded radar of " + transmitters() + " x " + receivers() + " antennas and " + extent() + " samples";
    }
}
