package org.onebitradar.echo.coded;

import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;

/** Tells what made a capture's samples, where the capture does not say. */
public final class ConverterInference {

    /** A fit that leaves less than this share of the samples is exact. */
    private static final double EXACT = 1e-5;

    /** A noise-free echo takes few values only if it has very few targets. */
    private static final int FEW_TARGETS = 4;

    private ConverterInference() {}

    /** The capture with the converter that its samples show, if it states none. An exact echo, such as all ones, has none. */
    public static Optional<Observation> inferred(Observation capture, Progress progress) {
        // Means over repeats take values between the levels.
        if (capture.readings().converter().isPresent() || capture.sensor().repeats() > 1) {
            return Optional.empty();
        }
        ComplexMatrix samples =
                capture.readings().toMatrix(capture.sensor().extent().samples());
        return Converter.inferredFrom(samples)
                .filter(converter -> !isExact(capture.sensor(CodedRadar.class), samples, progress))
                .map(converter ->
                        capture.with(Readings.ofLevels(capture.sensor(), capture.readings(), converter.levels())));
    }

    private static boolean isExact(CodedRadar radar, ComplexMatrix samples, Progress progress) {
        RadarModel model = new RadarModel(radar);
        Receiver exact = Receiver.ofSamples(radar, Readings.ofSamples(samples));
        SearchRule rule = SearchRule.everywhere(model, SearchRule.FALSE_ALARM, FEW_TARGETS, OptionalInt.empty());
        return new Search(new CodedKind(model), exact, rule, progress.quiet())
                                .rough()
                                .precision()
                        * exact.rms()
                        * EXACT
                > 1;
    }
}
