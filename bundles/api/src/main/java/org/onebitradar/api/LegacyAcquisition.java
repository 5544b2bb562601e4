package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.GrowingMatrix;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Sensor;

/** Answers the strategies of the first two releases from today's methods, which a subclass must all give. */
@SuppressWarnings("deprecation")
abstract class LegacyAcquisition implements Acquisition {
    // Made only for a strategy that asks, as signs take 64 times the memory here.
    private @Nullable Radar radar;
    private List<GrowingMatrix> kept = List.of();

    @Override
    public abstract Sensor sensor();

    @Override
    public abstract CodedRadar coded();

    @Override
    public abstract Optional<Observation> soFar();

    @Override
    public abstract Observation surveyPass();

    @Override
    public abstract List<PastObservation> history();

    @Override
    public final Radar radar() {
        if (radar == null) {
            radar = Legacy.radar(coded());
        }
        return radar;
    }

    @Override
    public final Optional<FrameShape> frame() {
        return sensor() instanceof FrameShape shape ? Optional.of(shape) : Optional.empty();
    }

    @Override
    public final Optional<Capture.OneBit> earlier() {
        return soFar().map(bits -> {
            if (kept.isEmpty()) {
                kept = Stream.generate(() -> new GrowingMatrix(coded().rows(), coded().samples()))
                        .limit(2)
                        .toList();
            }
            Readings signs = bits.readings();
            Extent extent = bits.sensor().extent();
            return new Capture.OneBit(
                    radar().firstPulses(extent.pulses()),
                    grown(kept.get(0), extent, i -> new Complex(signs.re(i) < 0 ? -1 : 1, signs.im(i) < 0 ? -1 : 1)),
                    grown(kept.get(1), extent, bits.thresholds().orElseThrow()::get),
                    noiseSigma());
        });
    }

    private static ComplexMatrix grown(GrowingMatrix matrix, Extent extent, IntFunction<Complex> entries) {
        int first = matrix.rows();
        matrix.add(ComplexMatrix.of(
                extent.rows() - first,
                extent.samples(),
                (row, l) -> entries.apply((first + row) * extent.samples() + l)));
        return matrix.soFar();
    }

    @Override
    public final Capture.OneBit survey() {
        return (Capture.OneBit) Legacy.nearestCapture(surveyPass());
    }

    @Override
    public final List<PastCapture> past() {
        return history().stream()
                .map(past -> new PastCapture(
                        Legacy.nearestCapture(past.observation()),
                        LegacyServices.estimate(past.findings()),
                        past.slotsAgo()))
                .toList();
    }
}
