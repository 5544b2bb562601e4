package org.onebitradar.model;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Independent random streams from one seed, so that changing one part of a simulation leaves the other draws alone. */
public final class Seeds {
    private Seeds() {}

    /** The seed for one named purpose. */
    public static long derive(long seed, String purpose) {
        long state = new SplittableRandom(seed).nextLong();
        for (int i = 0; i < purpose.length(); i++) {
            state = new SplittableRandom(state ^ purpose.charAt(i)).nextLong();
        }
        return state;
    }

    /** A fresh generator for one named purpose. */
    public static RandomGenerator random(long seed, String purpose) {
        return new SplittableRandom(derive(seed, purpose));
    }

    /** Reads a seed that a user wrote. */
    public static long parse(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw new InputException("seed: '" + text + "' is not a whole number", e);
        }
    }
}
