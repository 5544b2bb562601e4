package org.onebitradar.model;

import java.util.List;
import java.util.TreeSet;

/**
 * One sent pulse.
 *
 * @param slot its place among the Q slots, from 0
 * @param transmitters those that are on, from 0, ascending
 * @param receivers those that are on, from 0, ascending
 */
public record Pulse(int slot, List<Integer> transmitters, List<Integer> receivers) {
    public Pulse {
        transmitters = List.copyOf(new TreeSet<>(transmitters));
        receivers = List.copyOf(new TreeSet<>(receivers));
        if (transmitters.isEmpty()) {
            throw new InputException("tx_mask: the pulse in slot " + slot + " has no transmitter on");
        }
        if (receivers.isEmpty()) {
            throw new InputException("rx_mask: the pulse in slot " + slot + " has no receiver on");
        }
    }
}
