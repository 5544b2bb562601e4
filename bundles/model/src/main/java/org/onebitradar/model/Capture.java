package org.onebitradar.model;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The data of a {@link Radar} as matrices of doubles, which is what a solver gets. All else takes an {@link Observation}. */
public sealed interface Capture {
    Radar radar();

    /** The standard deviation of the complex noise, where known. */
    OptionalDouble noiseSigma();

    /** The same data, with the noise level left to be estimated. */
    Capture withUnknownNoise();

    /**
     * Comparator outputs.
     *
     * @param signs P*R x L, each part +1 or -1: the signs of the parts of {@code sample - threshold}
     * @param thresholds P*R x L
     */
    record OneBit(Radar radar, ComplexMatrix signs, ComplexMatrix thresholds, OptionalDouble noiseSigma)
            implements Capture {
        public OneBit {
            check(radar, "signs", signs, noiseSigma);
            check(radar, "thresholds", thresholds, noiseSigma);
            int suspect = signs.isSigns() ? 0 : signs.rows();
            for (int row = 0; row < suspect; row++) {
                for (int l = 0; l < signs.columns(); l++) {
                    if (Math.abs(signs.re(row, l)) != 1 || Math.abs(signs.im(row, l)) != 1) {
                        throw new InputException("signs: the real and the imaginary part must each be +1 or -1, but "
                                + place(radar, row, l) + " they are " + signs.re(row, l) + " and " + signs.im(row, l));
                    }
                }
            }
        }

        @Override
        public OneBit withUnknownNoise() {
            return new OneBit(radar, signs, thresholds, OptionalDouble.empty());
        }
    }

    /**
     * Converter outputs.
     *
     * @param samples P*R x L. Thresholds that were subtracted before the converter have been added again.
     */
    record HighBit(Radar radar, ComplexMatrix samples, OptionalDouble noiseSigma) implements Capture {
        public HighBit {
            check(radar, "samples", samples, noiseSigma);
        }

        /**
         * What a converter of a few bits put out.
         *
         * @param outputs P*R x L, each part one of the converter's levels
         * @param noiseSigma the noise before the converter, without its rounding
         */
        public static HighBit of(Radar radar, Converter converter, ComplexMatrix outputs, OptionalDouble noiseSigma) {
            check(radar, "samples", outputs, noiseSigma);
            converter.thresholds().ifPresent(thresholds -> check(radar, "thresholds", thresholds, noiseSigma));
            for (int row = 0; row < outputs.rows(); row++) {
                for (int l = 0; l < outputs.columns(); l++) {
                    if (!converter.gives(outputs.re(row, l)) || !converter.gives(outputs.im(row, l))) {
                        throw new InputException(
                                "samples: each part must be one of the " + converter + ", but " + place(radar, row, l)
                                        + " they are " + outputs.re(row, l) + " and " + outputs.im(row, l));
                    }
                }
            }
            return new HighBit(
                    radar,
                    converter.thresholds().map(outputs::plus).orElse(outputs).from(converter),
                    noiseSigma);
        }

        /** The converter, if it is known to have few levels. Its {@code convert} gives its outputs back from the samples. */
        public Optional<Converter> converter() {
            return samples.converter;
        }

        /** A snapshot matrix (virtual elements x pulses), as a radar whose samples are the entries of X. */
        public static HighBit ofSnapshots(ComplexMatrix x) {
            Radar radar = new Radar(
                    ComplexMatrix.of(1, 1, (m, l) -> new Complex(1, 0)), Schedule.full(1, x.rows(), x.columns()));
            return new HighBit(radar, radar.forward(x), OptionalDouble.empty());
        }

        @Override
        public HighBit withUnknownNoise() {
            return new HighBit(radar, samples, OptionalDouble.empty());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof HighBit that
                    && radar.equals(that.radar)
                    && samples.equals(that.samples)
                    && noiseSigma.equals(that.noiseSigma)
                    && converter().equals(that.converter());
        }

        @Override
        public int hashCode() {
            return Objects.hash(radar, samples, noiseSigma);
        }
    }

    private static void check(Radar radar, String name, ComplexMatrix data, OptionalDouble noiseSigma) {
        Radar.requireShape(name, data, radar.rows(), radar.samples());
        int suspect = data.isFinite() ? 0 : data.rows();
        for (int row = 0; row < suspect; row++) {
            for (int l = 0; l < data.columns(); l++) {
                if (!Double.isFinite(data.re(row, l)) || !Double.isFinite(data.im(row, l))) {
                    throw new InputException(name + ": NaN or infinity " + place(radar, row, l));
                }
            }
        }
        double sigma = noiseSigma.orElse(0);
        if (!(sigma >= 0 && Double.isFinite(sigma))) {
            throw new InputException("noise_sigma: must be zero or a positive number, not " + sigma);
        }
    }

    private static String place(Radar radar, int row, int sample) {
        return new Extent(radar.schedule().pulses().size(), radar.schedule().activeReceivers(), radar.samples())
                .place(row * radar.samples() + sample);
    }
}
