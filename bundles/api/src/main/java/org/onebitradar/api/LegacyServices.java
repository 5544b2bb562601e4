package org.onebitradar.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Target;
import org.osgi.annotation.versioning.ConsumerType;

/** Between the estimators and results of the first two releases and today's, as {@link Legacy} is for values. */
@SuppressWarnings("deprecation")
public final class LegacyServices {
    private static final Set<Trait> RELEASED_TRAITS = Set.of(Trait.POSITIONS, Trait.GAINS, Trait.RANGE);
    private static final List<Quantity> DETECTED =
            List.of(Quantity.NSF, Quantity.NDF, Quantity.MAGNITUDE, Quantity.PHASE);

    private LegacyServices() {}

    /** An estimator that released programs can also call, as an {@link Estimator}. */
    @ConsumerType
    public interface ForCaptures extends TargetEstimator, Estimator {
        @Override
        default Estimate estimate(Capture capture, OptionalInt targets, Settings settings, Progress progress) {
            return LegacyServices.estimate(estimate(Legacy.observation(capture), targets, settings, progress));
        }
    }

    /** The same, as a {@link FrameEstimator}. */
    @ConsumerType
    public interface ForFrames extends TargetEstimator, FrameEstimator {
        @Override
        default PointCloud estimate(Frame frame, Settings settings, Progress progress) {
            return cloud(estimate(Legacy.observation(frame), OptionalInt.empty(), settings, progress), frame.shape());
        }
    }

    /** The released interface of the estimators for a kind of sensor. */
    public static Class<? extends Service> estimatorType(Class<? extends Sensor> sensor) {
        return sensor == FrameShape.class ? FrameEstimator.class : Estimator.class;
    }

    /** Runs an estimator of any release. */
    public static Findings run(
            Service estimator, Observation observation, OptionalInt targets, Settings settings, Progress progress) {
        if (estimator instanceof TargetEstimator current) {
            return current.estimate(observation, targets, settings, progress);
        }
        return observation.sensor() instanceof FrameShape shape
                ? findings(
                        returned(((FrameEstimator) estimator).estimate(Legacy.frame(observation), settings, progress)),
                        shape)
                : findings(returned(
                        ((Estimator) estimator).estimate(Legacy.capture(observation), targets, settings, progress)));
    }

    /** What a service of any release can take. A released interface shows it no later trait, whatever it says. */
    public static Set<Trait> handles(Service service) {
        return service instanceof TargetEstimator
                ? service.handles()
                : service.handles().stream().filter(LegacyServices::isReleased).collect(Collectors.toSet());
    }

    /** Whether the released interfaces have room for a trait. */
    public static boolean isReleased(Trait trait) {
        return RELEASED_TRAITS.contains(trait);
    }

    private static <T> T returned(T answer) {
        return Objects.requireNonNull(answer, "it returned null");
    }

    private static <T> T given(T optional) {
        return Objects.requireNonNull(optional, "null in place of an empty Optional");
    }

    public static Findings findings(Estimate estimate) {
        return Findings.of(scatterers(estimate.detections()))
                .withNoiseSigma(estimate.noiseSigma())
                .withWarnings(estimate.warnings())
                .withFaults(estimate.faults())
                .withSolution(estimate.solution());
    }

    /** With the delays and their errors that a {@link Delayed} list has. */
    public static List<Scatterer> scatterers(List<Detection> detections) {
        List<Scatterer> plain = Legacy.scatterers(Delayed.of(
                detections.stream().map(Detection::target).toList(),
                Delayed.delays(detections),
                Delayed.errors(detections)));
        return IntStream.range(0, plain.size())
                .mapToObj(k -> {
                    Map<Quantity, Double> errors = new HashMap<>();
                    plain.get(k)
                            .covariance()
                            .parameters()
                            .forEach(late -> errors.put(late, plain.get(k).error(late)));
                    given(detections.get(k).errors())
                            .ifPresent(own -> errors.putAll(Map.of(
                                    Quantity.NSF,
                                    own.nsf(),
                                    Quantity.NDF,
                                    own.ndf(),
                                    Quantity.MAGNITUDE,
                                    own.magnitude(),
                                    Quantity.PHASE,
                                    own.phase())));
                    return plain.get(k)
                            .withCovariance(Covariance.ofErrors(errors))
                            .withGroup(detections.get(k).group());
                })
                .toList();
    }

    public static Estimate estimate(Findings findings) {
        List<Target> targets = Legacy.targets(findings.scatterers());
        List<Detection> detections = new ArrayList<>();
        for (Scatterer found : findings.scatterers()) {
            detections.add(new Detection(
                    targets.get(detections.size()),
                    Optional.of(new Detection.StandardErrors(
                                    found.error(Quantity.NSF),
                                    found.error(Quantity.NDF),
                                    found.error(Quantity.MAGNITUDE),
                                    found.error(Quantity.PHASE)))
                            .filter(errors -> DETECTED.stream()
                                    .anyMatch(found.covariance().parameters()::contains)),
                    found.group()));
        }
        return new Estimate(
                Delayed.of(detections, Delayed.delays(targets), Delayed.errors(targets)),
                findings.noiseSigma(),
                new Warnings(findings.warnings(), findings.faults()),
                findings.solution());
    }

    public static Findings findings(PointCloud cloud, FrameShape shape) {
        return Findings.of(cloud.estimates().stream()
                        .map(found -> Legacy.scatterer(found.point(), given(found.errors()), shape)
                                .withSnrDb(found.snrDb())
                                .withNdfStep(found.velocityStep() / shape.velocity(1))
                                .withGroup(found.group()))
                        .toList())
                .withNoiseSigma(cloud.noiseSigma())
                .withWarnings(cloud.warnings());
    }

    public static PointCloud cloud(Findings findings, FrameShape shape) {
        return new PointCloud(
                findings.scatterers().stream()
                        .map(found -> new PointEstimate(
                                Legacy.point(found, shape),
                                Legacy.errors(found, shape),
                                found.snrDb().orElse(Double.NaN),
                                shape.velocity(found.ndfStep().orElse(Double.POSITIVE_INFINITY)),
                                found.group()))
                        .toList(),
                findings.noiseSigma(),
                findings.warnings());
    }

    static PastObservation past(PastCapture past) {
        return PastObservation.of(Legacy.observation(past.capture()), findings(past.estimate()), past.slotsAgo());
    }
}
