package org.onebitradar.io.mmwave;

import java.util.Locale;
import java.util.stream.IntStream;

/** The orders in which a raw file may hold a chirp's 16-bit words. The commoner come first. */
enum WordLayout {
    TWO_LANE(2, false, "one receiver after another, as I, I, Q, Q"),
    FOUR_LANE(4, true, "for each sample, I of four receivers and then their Q"),
    TWO_LANE_INTERLEAVED(2, true, "receivers interleaved sample by sample, as I, I, Q, Q"),
    PAIRS(1, false, "one receiver after another, as I, Q"),
    PAIRS_INTERLEAVED(1, true, "receivers interleaved sample by sample, as I, Q"),
    FOUR_LANE_BLOCKS(4, false, "one receiver after another, as four I and then four Q"),
    RDIF(1, true, "the xWRL6432's real samples of 12 bits, with receivers interleaved and bits swizzled");

    final boolean interleaved;
    private final int group;
    private final String words;

    WordLayout(int group, boolean interleaved, String words) {
        this.group = group;
        this.interleaved = interleaved;
        this.words = words;
    }

    /** Four interleaved lanes are all there however many receivers are on, and the spare ones carry zeros. */
    int lanes(Configuration config) {
        return this == FOUR_LANE ? 4 : config.rx();
    }

    boolean suits(Configuration config) {
        return switch (this) {
            case FOUR_LANE -> config.rx() <= 4;
            case RDIF -> config.real();
            default -> config.real() || config.samples() * config.rx() % group == 0;
        };
    }

    /** A stream in this layout as one with a sample's part in each word. */
    ByteStream words(ByteStream stream) {
        return this == RDIF ? new Unswizzled(stream) : stream;
    }

    int chirpBytes(Configuration config) {
        return (config.real() ? 2 : 4) * lanes(config) * config.samples();
    }

    /** From one of a receiver's samples to the next, on average. */
    int sampleWords(Configuration config) {
        return (config.real() ? 1 : 2) * (interleaved ? lanes(config) : 1);
    }

    /** The words after which the pattern of parts and receivers repeats. */
    int unitWords(Configuration config) {
        int sample = sampleWords(config);
        return IntStream.iterate(sample, words -> words + sample)
                .filter(words -> config.real() || words % (2 * group) == 0)
                .findFirst()
                .orElseThrow();
    }

    /** Where the I of a sample is among a frame's words. A row is one receiver's samples of one chirp. */
    int word(Configuration config, int row, int sample) {
        int flat = interleaved
                ? (row / config.rx() * config.samples() + sample) * lanes(config) + row % config.rx()
                : row * config.samples() + sample;
        return config.real() ? flat : flat + flat / group * group;
    }

    /** From there to its Q. */
    int toQ(Configuration config) {
        return config.real() ? 0 : group;
    }

    String describe(Configuration config) {
        return this + " ("
                + (!config.real() || this == RDIF
                        ? words
                        : interleaved
                                ? "real samples, with receivers interleaved"
                                : "real samples, one receiver after another")
                + ")";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
