package org.onebitradar.likelihood.receiver;

import java.util.BitSet;

/** The recorded outputs of a receiver, and their probability given the margins. A relative precision is the precision times the levels' unit. */
sealed interface Quantization permits Comparators, Counters, Converters, Averagers {
    Levels levels();

    /** Writes every term of a row and their sums, where a share of the outputs is random. */
    void evaluate(int row, float[] margins, double relativePrecision, double random, RowTerms terms);

    /** Writes the expected values of the curvatures and their sums, likewise. */
    void expect(int row, float[] margins, double relativePrecision, double random, RowTerms terms);

    /** The same without the samples at these indices, whose terms are then constant. */
    Quantization without(BitSet indices);

    /** The gap between outputs, over the signal's level: 1 for a bit, and 0 for exact samples. */
    double coarseness();

    /** What a sample recorded, by which to tell whether a receiver's output ever changes. */
    double output(int row, int sample);

    /** The samples of a row whose margins are outside what they recorded. */
    int contradictions(int row, float[] margins, double relativePrecision);
}
