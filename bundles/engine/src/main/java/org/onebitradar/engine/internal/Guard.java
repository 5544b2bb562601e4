package org.onebitradar.engine.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Track;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.onebitradar.api.Trait;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.api.conic.ConicProblem;
import org.onebitradar.api.conic.ConicSolution;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.engine.shared.Swaps;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Sensor;

/** Stands between a host and a service, so that the service's failures are named and the host carries on. */
abstract class Guard implements Service {
    private final Provider provider;

    private Guard(Provider provider) {
        this.provider = provider;
    }

    static Service around(Provider provider) {
        return switch (provider.kind()) {
            case ESTIMATOR, FRAME_ESTIMATOR -> new OfEstimator(provider);
            case SOLVER -> new OfSolver(provider);
            case BACKEND -> new OfBackend(provider);
            case THRESHOLDS -> new OfThresholds(provider);
            case TRACKER -> new OfTracker(provider);
        };
    }

    @Override
    public String name() {
        return provider.name();
    }

    @Override
    public String summary() {
        return provider.summary();
    }

    @Override
    public List<Setting<?>> settings() {
        return provider.settings();
    }

    @Override
    public Set<Trait> handles() {
        return call(Service.class, LegacyServices::handles);
    }

    final void requireHandled(List<Trait> traits) {
        for (Trait trait : traits) {
            if (!handles().contains(trait)) {
                throw new InputException(trait.arrays() + ": " + provider.label()
                        + (Build.isOurs(provider.bundle())
                                ? " has no model of " + trait.meaning() + "; use --estimator ml"
                                : " does not say that it handles " + trait.meaning()
                                        + ", and might misread them; use --estimator ml, or have its handles() return "
                                        + trait
                                        + (provider.kind() == Kind.SOLVER
                                                        || provider.service() instanceof TargetEstimator
                                                        || LegacyServices.isReleased(trait)
                                                ? ""
                                                : " as a TargetEstimator")));
            }
        }
    }

    final Class<?> implementation() {
        return provider.service().getClass();
    }

    final <S extends Service, T> T call(Class<S> type, Function<S, T> work) {
        T answer;
        try {
            answer = work.apply(type.cast(provider.service()));
        } catch (InputException | ServiceException | CancellationException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw new ServiceException(
                    provider.label() + (provider.present().getAsBoolean() ? " failed: " + e : Swaps.CUT_SHORT), e);
        }
        require(answer != null, "null");
        return answer;
    }

    final void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new ServiceException(provider.label() + " returned " + otherwise);
        }
    }

    final void requireMatrix(ComplexMatrix matrix, String what, int rows, int columns) {
        require(
                matrix != null && matrix.rows() == rows && matrix.columns() == columns,
                "the wrong shape for " + what + ": " + matrix + ", not " + rows + " x " + columns);
        require(matrix.isFinite(), "NaN or infinity in " + what);
    }

    private static final class OfEstimator extends Guard
            implements LegacyServices.ForCaptures, LegacyServices.ForFrames {
        private final Kind kind;

        OfEstimator(Provider provider) {
            super(provider);
            kind = provider.kind();
        }

        @Override
        public Set<Class<? extends Sensor>> sensors() {
            return Set.of(kind.sensor());
        }

        @Override
        public Findings estimate(Observation observation, OptionalInt targets, Settings settings, Progress progress) {
            return checked(
                    observation, estimator -> LegacyServices.run(estimator, observation, targets, settings, progress));
        }

        @Override
        public boolean takesForecasts(Sensor sensor) {
            return call(
                    Service.class,
                    estimator -> estimator instanceof TargetEstimator current && current.takesForecasts(sensor));
        }

        @Override
        public Findings estimateFrom(
                Findings forecast, Observation observation, OptionalInt targets, Settings settings, Progress progress) {
            return checked(
                    observation,
                    estimator -> estimator instanceof TargetEstimator current
                            ? current.estimateFrom(forecast, observation, targets, settings, progress)
                            : LegacyServices.run(estimator, observation, targets, settings, progress));
        }

        private Findings checked(Observation observation, Function<Service, Findings> work) {
            Sensor sensor = observation.sensor(kind.sensor());
            requireHandled(Trait.of(sensor));
            Findings findings = call(Service.class, work);
            require(Double.isFinite(findings.noiseSigma().orElse(0)), "NaN or infinity for the noise level");
            require(
                    findings.faults().stream().allMatch(OfEstimator::isWhole),
                    "a fault with null in it, or with a detail that is neither a number nor text");
            require(allHave(findings, sensor, Quantity.DELAY), "targets with no delays for a capture that has range");
            require(allHave(findings, sensor, Quantity.NEF), "targets with no NEF for antennas that have heights");
            return findings;
        }

        private static boolean allHave(Findings findings, Sensor sensor, Quantity coordinate) {
            return !sensor.tells(coordinate) || findings.scatterers().stream().allMatch(found -> found.has(coordinate));
        }

        private static boolean isWhole(Fault fault) {
            return fault.kind() != null
                    && fault.receiver() != null
                    && fault.value() != null
                    && fault.details().values().stream().allMatch(OfEstimator::isPlain);
        }

        private static boolean isPlain(Object detail) {
            if (detail instanceof Map<?, ?> map) {
                return map.values().stream().allMatch(OfEstimator::isPlain);
            }
            return detail instanceof List<?> list
                    ? list.stream().allMatch(OfEstimator::isPlain)
                    : detail instanceof Number || detail instanceof String || detail instanceof Boolean;
        }
    }

    private static final class OfSolver extends Guard implements Solver {
        OfSolver(Provider provider) {
            super(provider);
        }

        @Override
        public Solution solve(Capture capture, Settings settings, Progress progress) {
            Solver.requireOneRangeBin(capture.radar());
            Solver.requireUniformLine(capture.radar().schedule());
            requireHandled(Trait.of(capture));
            Solution solution = call(Solver.class, solver -> solver.solve(capture, settings, progress));
            int elements = capture.radar().schedule().elements();
            int slots = capture.radar().schedule().slots();
            requireMatrix(solution.x(), "X", elements, slots);
            require(solution.status() != null && solution.toeplitz() != null, "a solution with null in it");
            require(!Double.isNaN(solution.objective()), "NaN for the objective");
            solution.toeplitz().ifPresent(blocks -> {
                requireMatrix(blocks.spatial(), "T(u1)", elements, elements);
                requireMatrix(blocks.doppler(), "T(u2)", slots, slots);
            });
            return solution;
        }
    }

    private static final class OfThresholds extends Guard implements ThresholdStrategy {
        OfThresholds(Provider provider) {
            super(provider);
        }

        @Override
        public Sequence start(Acquisition acquisition, Settings settings) {
            Sequence sequence = call(ThresholdStrategy.class, strategy -> strategy.start(acquisition, settings));
            return pulse -> {
                ComplexMatrix thresholds = call(ThresholdStrategy.class, strategy -> sequence.thresholds(pulse));
                requireMatrix(
                        thresholds,
                        "the thresholds of pulse " + pulse,
                        acquisition.coded().activeReceivers(),
                        acquisition.coded().samples());
                return thresholds;
            };
        }
    }

    private static final class OfTracker extends Guard implements Tracker {
        OfTracker(Provider provider) {
            super(provider);
        }

        @Override
        public Session start(Tracking before, Settings settings) {
            Session session = call(Tracker.class, tracker -> tracker.start(before, settings));
            return (sensor, seconds, findings) -> {
                Tracking now = call(Tracker.class, tracker -> session.update(sensor, seconds, findings));
                Set<Integer> ids = now.tracks().stream().map(Track::id).collect(Collectors.toSet());
                require(now.seconds() == seconds, "another time than the input's");
                require(
                        now.marks().size() == findings.scatterers().size(),
                        now.marks().size() + " marks for "
                                + findings.scatterers().size() + " scatterers");
                require(ids.size() == now.tracks().size(), "two tracks with one number");
                require(ids.stream().allMatch(id -> id < now.nextId()), "a track whose number is not under nextId");
                require(
                        now.marks().stream()
                                .flatMapToInt(mark -> mark.track().stream())
                                .allMatch(ids::contains),
                        "a mark with the number of no track");
                return now;
            };
        }
    }

    private static final class OfBackend extends Guard implements ConicBackend {
        OfBackend(Provider provider) {
            super(provider);
        }

        @Override
        public void requireFits(ConicProblem.Size size, Settings settings) {
            call(ConicBackend.class, backend -> {
                backend.requireFits(size, settings);
                return size;
            });
        }

        @Override
        public ConicSolution solve(ConicProblem problem, Settings settings, Progress progress) {
            ConicSolution solution = call(ConicBackend.class, backend -> backend.solve(problem, settings, progress));
            require(solution.status() != null, "a solution with null in it");
            require(
                    solution.values().size() == problem.variables(),
                    "the wrong shape: " + solution.values().size() + " values for " + problem.variables()
                            + " variables");
            require(solution.values().stream().allMatch(Double::isFinite), "NaN or infinity among the values");
            return solution;
        }
    }
}
