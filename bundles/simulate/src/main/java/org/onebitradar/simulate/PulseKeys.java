package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Window;

/** The keys of a scene that say more of its pulses than the paper does: their timing, outer codes, chips and parts. */
final class PulseKeys {
    /** The points to a sample of a shaped chip, and the samples over which its tails are kept. */
    private static final int OVERSAMPLING = 8;

    private static final int TAILS = 8;

    private static final Setting<OptionalDouble> SLOT = Setting.automatic(
            "samples-per-slot",
            1,
            1e12,
            "A slot's length in samples. With it, the Doppler phase runs on within each pulse.");
    private static final Setting<String> TX_CODES = Setting.text(
            "tx-codes", "none", "Outer codes on the transmitters: none, hadamard, or a file with a P x M matrix.");
    private static final Setting<String> CHIP_SHAPE = Setting.choice(
            "chip-shape",
            List.of("none", "rect", "raised-cosine", "gaussian"),
            "The shape of a code's chip at the comparators: rect, raised-cosine, gaussian, or none for that of an ideal low-pass filter.");
    private static final Setting<Boolean> REAL = Setting.flag("real-samples", false, "The receivers have no Q.");

    static final Setting<Integer> REPEATS = Setting.integer(
            "repeats",
            1,
            1,
            CodedRadar.MOST_REPEATS,
            "A, the number of times that the codes are sent in each pulse. The receivers add the repeats up.");

    static final List<Setting<?>> KEYS = List.of(SLOT, REPEATS, TX_CODES, CHIP_SHAPE, REAL);

    private final Settings settings;
    private final Optional<ComplexMatrix> ownCodes;

    PulseKeys(Settings settings) {
        this.settings = settings;
        ownCodes = MatrixKey.read(settings, TX_CODES, List.of("none", "hadamard"), "P x M");
    }

    /** From the waveforms and the schedule, with any pulse interval and the keys that the user gave. */
    CodedRadar radar(
            ComplexMatrix waveforms, Schedule schedule, Window window, OptionalDouble interval, Set<String> given) {
        String shape = settings.get(CHIP_SHAPE);
        CodedRadar radar = shape.equals("none")
                ? CodedRadar.of(waveforms, schedule)
                : CodedRadar.of(shaped(waveforms, shape, window.periodic()), OVERSAMPLING, schedule);
        try {
            return radar.with(window)
                    .withRepeats(settings.get(REPEATS))
                    .withSamplesPerSlot(slot(window, interval, given))
                    .withRealSamples(settings.get(REAL))
                    .withTxCodes(
                            settings.get(TX_CODES).equalsIgnoreCase("hadamard")
                                    ? Optional.of(hadamard(radar))
                                    : ownCodes);
        } catch (InputException e) {
            throw AntennaKeys.asKey(e);
        }
    }

    // A scene with none of the keys of a chip that adds up keeps the paper's model, in which a pulse takes no time.
    private OptionalDouble slot(Window window, OptionalDouble interval, Set<String> given) {
        boolean timed = window.periodic()
                && window.sampleRateHz().isPresent()
                && (given.contains(REPEATS.key())
                        || given.contains(RangeKeys.WALK.key())
                        || (given.contains("carrier-hz") && interval.isEmpty()));
        if (settings.get(SLOT).isPresent() || !timed) {
            return settings.get(SLOT);
        }
        double least = (double) settings.get(REPEATS) * window.samples();
        double stated = interval.orElse(0) * window.sampleRateHz().getAsDouble();
        if (interval.isPresent() && stated < 0.999 * least) {
            throw new InputException("pri_s: it is shorter than the " + (long) least
                    + " samples of a pulse's repeats take at this sample-rate-hz");
        }
        return OptionalDouble.of(Math.max(least, stated));
    }

    // Sylvester's, down the pulses over and over.
    private static ComplexMatrix hadamard(CodedRadar radar) {
        return ComplexMatrix.of(
                radar.pulses().size(),
                radar.transmitters(),
                (p, m) -> new Complex(1 - 2 * (Integer.bitCount(p & m) % 2), 0));
    }

    private static ComplexMatrix shaped(ComplexMatrix chips, String shape, boolean periodic) {
        return ComplexMatrix.of(chips.rows(), chips.columns() * OVERSAMPLING, (m, point) -> {
            Complex sum = Complex.ZERO;
            for (int chip = point / OVERSAMPLING - TAILS; chip <= point / OVERSAMPLING + TAILS; chip++) {
                if (periodic || (chip >= 0 && chip < chips.columns())) {
                    sum = sum.plus(chips.get(m, Math.floorMod(chip, chips.columns()))
                            .times(chip(shape, (double) point / OVERSAMPLING - chip)));
                }
            }
            return sum;
        });
    }

    // At t samples from its middle: a rectangle through its matched filter, a roll-off of 1/2, or a Gaussian as wide as
    // the first.
    private static double chip(String shape, double t) {
        return switch (shape) {
            case "rect" -> Math.max(0, 1 - Math.abs(t));
            case "gaussian" -> Math.exp(-3 * t * t);
            default ->
                t % 1 == 0
                        ? (t == 0 ? 1 : 0)
                        : Math.sin(Math.PI * t) / (Math.PI * t) * Math.cos(Math.PI * t / 2) / (1 - t * t);
        };
    }
}
