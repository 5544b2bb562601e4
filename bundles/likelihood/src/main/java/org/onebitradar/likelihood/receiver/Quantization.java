package org.onebitradar.likelihood.receiver;

/** The recorded outputs of a sound receiver, and their probability given the margins. */
sealed interface Quantization permits Comparators, Converters {
    /** What the margins are taken from. Do not change them. */
    double[][] levels();

    /** Writes every term of a row. */
    void evaluate(int row, double[] margins, double precision, RowTerms terms);

    /** The same with the row's sums, for which each sample's own derivatives by the scale need not be written. */
    default void evaluateSums(int row, double[] margins, double precision, RowTerms terms) {
        evaluate(row, margins, precision, terms);
        terms.addUp();
    }

    /** Writes the expected values of the three curvatures, where a share of the outputs is random. */
    void expect(int row, double[] margins, double precision, double random, RowTerms terms);

    /** The probability, or the density, of any one output that is drawn at random. */
    double chance();

    /** The gap between outputs, over the signal's level: 1 for a bit, and 0 for exact samples. */
    double coarseness();

    /** What a sample recorded, by which to tell whether a receiver's output ever changes. */
    double output(int row, int sample);

    /** Whether a margin is outside what a sample recorded. */
    boolean contradicts(int row, int sample, double margin, double precision);
}
