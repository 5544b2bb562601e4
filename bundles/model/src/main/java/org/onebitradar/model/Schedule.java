package org.onebitradar.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A collocated array, and which of its antennas and slots are used. The antennas are the {@linkplain Antennas#standard
 * standard} ones unless {@link #with} gives others.
 *
 * @param transmitters M
 * @param receivers N
 * @param slots Q
 * @param pulses the P sent pulses in time order, all with the same number of receivers on
 */
public record Schedule(int transmitters, int receivers, int slots, List<Pulse> pulses) {
    public Schedule {
        if (pulses.isEmpty()) {
            throw new InputException("pulse_mask: no pulse was sent");
        }
        int previous = -1;
        int active = pulses.get(0).receivers().size();
        for (Pulse pulse : pulses) {
            if (pulse.slot() <= previous || pulse.slot() >= slots) {
                throw new InputException(
                        "pulse_mask: slot " + pulse.slot() + " is out of order, or not among the " + slots + " slots");
            }
            previous = pulse.slot();
            requireWithin("tx_mask", pulse.transmitters(), transmitters);
            requireWithin("rx_mask", pulse.receivers(), receivers);
            if (pulse.receivers().size() != active) {
                throw new InputException(
                        "rx_mask: every pulse needs the same number of receivers on, but the first has " + active
                                + " and the one in slot " + pulse.slot() + " has "
                                + pulse.receivers().size());
            }
        }
        if (!(pulses instanceof Pulses placed && placed.antennas.are(transmitters, receivers))) {
            pulses = new Pulses(pulses, Antennas.standard(transmitters, receivers));
        }
    }

    /** Every antenna in every slot. */
    public static Schedule full(int transmitters, int receivers, int slots) {
        List<Integer> tx = IntStream.range(0, transmitters).boxed().toList();
        List<Integer> rx = IntStream.range(0, receivers).boxed().toList();
        return new Schedule(
                transmitters,
                receivers,
                slots,
                IntStream.range(0, slots)
                        .mapToObj(slot -> new Pulse(slot, tx, rx))
                        .toList());
    }

    /**
     * Random pulses of the same array, always with the first and the last slot so that the Doppler aperture is whole,
     * and a fresh random choice of antennas in each.
     */
    public Schedule thinned(int activeTransmitters, int activeReceivers, int sentPulses, RandomGenerator random) {
        requireCount("active-tx", activeTransmitters, 1, transmitters, "transmitters");
        requireCount("active-rx", activeReceivers, 1, receivers, "receivers");
        requireCount("pulses", sentPulses, Math.min(2, slots), slots, "slots, and the first and last are always sent");
        Set<Integer> sent = new TreeSet<>(List.of(0, slots - 1));
        sent.addAll(choose(sentPulses - sent.size(), 1, slots - 1, random));
        List<Pulse> chosen = new ArrayList<>();
        for (int slot : sent) {
            chosen.add(new Pulse(
                    slot,
                    choose(activeTransmitters, 0, transmitters, random),
                    choose(activeReceivers, 0, receivers, random)));
        }
        return new Schedule(transmitters, receivers, slots, chosen).with(antennas());
    }

    public Antennas antennas() {
        return ((Pulses) pulses).antennas;
    }

    /** The same pulses on other antennas, of which there must be as many. */
    public Schedule with(Antennas antennas) {
        antennas.requireCounts(transmitters, receivers);
        return new Schedule(transmitters, receivers, slots, new Pulses(pulses, antennas));
    }

    /** The rows of X; see {@link Antennas#elements}. */
    public int elements() {
        return antennas().elements();
    }

    /** Where a virtual element stands, in half-wavelengths. */
    public double position(int element) {
        return antennas().position(element);
    }

    /** R, the receivers on in each pulse. */
    public int activeReceivers() {
        return pulses.get(0).receivers().size();
    }

    /** The virtual element of a transmitter and a receiver. */
    public int element(int transmitter, int receiver) {
        return antennas().element(transmitter, receiver);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schedule that
                && slots == that.slots
                && pulses.equals(that.pulses)
                && antennas().equals(that.antennas());
    }

    @Override
    public int hashCode() {
        return Objects.hash(slots, pulses, antennas());
    }

    private static List<Integer> choose(int count, int from, int to, RandomGenerator random) {
        List<Integer> pool = new ArrayList<>(IntStream.range(from, to).boxed().toList());
        for (int i = 0; i < count; i++) {
            Collections.swap(pool, i, i + random.nextInt(pool.size() - i));
        }
        return pool.subList(0, count);
    }

    private static void requireCount(String name, int count, int least, int most, String what) {
        if (count < least || count > most) {
            throw new InputException(name + ": " + count + " is not from " + least + " to " + most + " (there are "
                    + most + " " + what + ")");
        }
    }

    private static void requireWithin(String name, List<Integer> antennas, int count) {
        if (antennas.get(0) < 0 || antennas.get(antennas.size() - 1) >= count) {
            throw new InputException(name + ": " + antennas + " are not all among the " + count + " antennas");
        }
    }
}
