package org.onebitradar.echo.coded;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Thresholds;
import org.onebitradar.model.Waveforms;
import org.onebitradar.numerics.Weights;

class LikelihoodTest {
    private static final CodedRadar RADAR =
            CodedRadar.of(Waveforms.qpsk(2, 9, new SplittableRandom(1)), Schedule.full(2, 3, 5));
    private static final Scatterer TARGET = Scatterer.of(0.1, -0.2, new Complex(2, 1));
    private static final double SIGMA = 0.4;

    // A model is for one thread, and tests run side by side.
    private final RadarModel withOffset =
            new RadarModel(RADAR).with(Offsets.none(3).with(2, new Complex(0.2, -0.1)));

    // The same front end for every draw of the noise.
    private static Receiver receiver(String kind, SplittableRandom random) {
        SplittableRandom fixed = new SplittableRandom(2);
        ComplexMatrix thresholds = ComplexMatrix.of(
                RADAR.rows(), 9, (i, j) -> new Complex(fixed.nextDouble(-1, 1), fixed.nextDouble(-1, 1)));
        ComplexMatrix signal = RADAR.withNoise(RADAR.echo(List.of(TARGET)), SIGMA, random);
        Converter converter = new Converter(
                List.of(-1.0, -0.2, 0.1, 0.3, 1.5), Optional.of(thresholds).filter(any -> kind.equals("dithered")));
        DoubleUnaryOperator clip = value -> kind.equals("clipped") ? Math.max(-0.6, Math.min(0.7, value)) : value;
        return Receiver.of(
                switch (kind) {
                    case "bits" ->
                        Observation.of(
                                RADAR,
                                Readings.ofSigns(
                                        RADAR,
                                        Quantizer.signs(signal, thresholds).entries()),
                                Thresholds.of(RADAR.extent(), thresholds.entries()));
                    case "levels", "dithered" ->
                        Observation.ofLevels(
                                RADAR,
                                converter.convert(signal).entries(),
                                converter.levels(),
                                converter.thresholds().map(all -> Thresholds.of(RADAR.extent(), all.entries())));
                    default ->
                        Observation.of(
                                RADAR,
                                Readings.ofSamples(ComplexMatrix.of(
                                        RADAR.rows(),
                                        9,
                                        (i, j) -> new Complex(
                                                clip.applyAsDouble(signal.re(i, j)),
                                                clip.applyAsDouble(signal.im(i, j))))));
                });
    }

    // By the atom's four parameters, the offset's two, the scale and the share of random outputs.
    private static Fit moved(Fit fit, int parameter, double by) {
        double[] step = new double[8];
        step[parameter] = by;
        Atom atom = fit.atoms().get(0);
        return fit.with(List.of(new Atom(
                        atom.amplitude().plus(new Complex(step[0], step[1])),
                        atom.frequency(0) + step[2],
                        atom.frequency(1) + step[3])))
                .with(fit.model().moved(1, new double[] {step[4], step[5]}))
                .with(fit.receiver().withRandom(fit.receiver().random() + step[7]))
                .scaled(1 + step[6]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bits", "levels", "dithered", "clipped", "exact"})
    void theGradientMatchesFiniteDifferencesWithEveryFault(String kind) {
        Receiver receiver =
                receiver(kind, new SplittableRandom(3)).withRandom(0.03).withLeftOut(Map.of(1, -5.0));
        Fit fit = new Fit(
                withOffset,
                receiver,
                withOffset.atoms(List.of(Scatterer.of(0.12, -0.21, new Complex(2, 0.5))), 0.2),
                5);
        Likelihood likelihood = new Likelihood(receiver);
        double[] gradient = likelihood.gradient(fit);
        for (int i = 0; i < 8; i++) {
            // Margins are floats, so the steps are long, and the difference is of the fourth order.
            int parameter = i;
            double step = i == 2 || i == 3 || i == 7 ? 0.001 : 0.02;
            DoubleUnaryOperator rise =
                    by -> likelihood.evaluate(moved(fit, parameter, by)).merit()
                            - likelihood.evaluate(moved(fit, parameter, -by)).merit();
            double slope = (8 * rise.applyAsDouble(step) - rise.applyAsDouble(2 * step)) / (12 * step);
            assertEquals(slope, gradient[i], 1e-4 * Math.abs(slope) + 2e-5 / step, "parameter " + i);
        }
    }

    // The information is the covariance of the score, and also the mean of the curvature.
    @ParameterizedTest
    @ValueSource(strings = {"bits", "levels", "dithered", "clipped", "exact"})
    void theInformationIsTheScatterOfTheScore(String kind) {
        SplittableRandom random = new SplittableRandom(4);
        RadarModel model = new RadarModel(RADAR);
        int draws = 3000;
        double[][] scatter = new double[5][5];
        double[][] curvature = new double[5][5];
        double[][] information = {};
        for (int draw = 0; draw < draws; draw++) {
            Fit fit = new Fit(model, receiver(kind, random), model.atoms(List.of(TARGET), SIGMA), 1 / SIGMA);
            Likelihood likelihood = new Likelihood(fit.receiver());
            double[] score = Arrays.copyOf(model.project(fit.atoms(), likelihood.terms(fit).score), 5);
            score[4] = likelihood.terms(fit).total(Terms.Sum.SCALE_SCORE);
            for (int i = 0; i < 5; i++) {
                for (int j = 0; j <= i; j++) {
                    scatter[i][j] += score[i] * score[j] / draws;
                    curvature[i][j] += likelihood.curvatures().near(fit).lower()[i][j] / draws;
                }
            }
            information = draw == 0 ? Fisher.expected(fit, Weights.Detail.BOUND).lower() : information;
        }
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j <= i; j++) {
                double size = Math.sqrt(information[i][i] * information[j][j]);
                assertEquals(information[i][j], scatter[i][j], 0.08 * size, i + " " + j);
                assertEquals(information[i][j], curvature[i][j], 0.04 * size, i + " " + j);
            }
        }
    }

    // With few bits in doubt, the errors come from the information itself. With many, the data's own curvature is as
    // good.
    @ParameterizedTest
    @CsvSource({"0.01, 1e-9", "0.4, 0.03", "3, 0.03"})
    void theStandardErrorsAreThoseOfTheInformation(double sigma, double tolerance) {
        CodedRadar radar = CodedRadar.of(Waveforms.qpsk(2, 64, new SplittableRandom(1)), Schedule.full(2, 3, 8));
        RadarModel model = new RadarModel(radar);
        for (int seed = 0; seed < 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ComplexMatrix thresholds = ComplexMatrix.of(
                    radar.rows(), 64, (i, j) -> new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1)));
            ComplexMatrix signs =
                    Quantizer.signs(radar.withNoise(radar.echo(List.of(TARGET)), sigma, random), thresholds);
            Receiver data = Receiver.of(Observation.of(
                    radar,
                    Readings.ofSigns(radar, signs.entries()),
                    Thresholds.of(radar.extent(), thresholds.entries())));
            Fit fit = new Fit(model, data, model.atoms(List.of(TARGET), sigma), 1 / sigma);
            Likelihood likelihood = new Likelihood(data);
            InverseFisher reported = new InverseFisher(fit, Fisher.atPeak(likelihood, fit), true);
            InverseFisher bound = new InverseFisher(fit, Fisher.expected(fit, Weights.Detail.ERRORS), true);
            for (int axis = 0; axis < 2; axis++) {
                assertEquals(1, Math.sqrt(reported.frequency(0, axis) / bound.frequency(0, axis)), tolerance);
            }
        }
    }

    @Test
    void whatWasEvaluatedBeforeChangesNoResult() {
        Receiver data = receiver("bits", new SplittableRandom(1));
        Fit fit = new Fit(withOffset, data, withOffset.atoms(List.of(TARGET), SIGMA), 2);
        Likelihood used = new Likelihood(data);
        used.evaluate(fit);

        assertArrayEquals(
                Fisher.atPeak(new Likelihood(data), fit).lower(),
                Fisher.atPeak(used, fit).lower());
        assertArrayEquals(
                new Likelihood(data).curvatures().near(fit).lower(),
                used.curvatures().near(fit).lower());
        assertArrayEquals(
                new Likelihood(data).curvatures().near(fit.scaled(1.5)).lower(),
                used.curvatures().near(fit.scaled(1.5)).lower());
        assertEquals(
                new Likelihood(data).evaluate(fit).merit(), used.evaluate(fit).merit());
        Fisher.atPeak(used, fit.with(List.of()).with(data.withRandom(0.1)));
        assertArrayEquals(new Likelihood(data).gradient(fit), used.gradient(fit));
    }
}
