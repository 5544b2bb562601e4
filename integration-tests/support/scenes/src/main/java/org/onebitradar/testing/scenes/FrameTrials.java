package org.onebitradar.testing.scenes;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.onebitradar.analysis.FrameBound;
import org.onebitradar.analysis.PointScore;
import org.onebitradar.api.Configured;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.PointCloud;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.Point;

/** Seeded Monte Carlo trials on FMCW frames. */
public record FrameTrials(List<Trial> all) {
    public record Trial(FrameScene scene, PointCloud cloud, PointScore score) {
        public static Trial of(Configured<FrameEstimator> estimator, FrameScene scene, Frame frame) {
            PointCloud cloud = estimate(estimator, frame);
            return new Trial(scene, cloud, PointScore.of(scene.points(), cloud.points(), scene.shape()));
        }
    }

    /** The keys are those of a frame in a scene file. One bit has uniform thresholds. */
    public static FrameTrials of(Configured<FrameEstimator> estimator, LongStream seeds, String... keys) {
        FrameDescription description = FrameDescription.of(Services.values(keys));
        return new FrameTrials(seeds.parallel()
                .mapToObj(seed -> {
                    FrameScene scene = description.scene(seed);
                    return Trial.of(
                            estimator, scene, description.capture(scene, Services.UNIFORM, seed, Progress.NONE));
                })
                .toList());
    }

    public static Frame frame(long seed, String... keys) {
        FrameDescription description = FrameDescription.of(Services.values(keys));
        return description.capture(description.scene(seed), Services.UNIFORM, seed, Progress.NONE);
    }

    public static PointCloud estimate(Configured<FrameEstimator> estimator, Frame frame) {
        return estimator.service().estimate(frame, estimator.settings(), Progress.NONE);
    }

    /** The share of the true points. */
    public double found() {
        return perPoint(PointScore::detected);
    }

    /** For each true point. */
    public double ghosts() {
        return perPoint(PointScore::ghosts);
    }

    private double perPoint(ToIntFunction<PointScore> count) {
        return all.stream().map(Trial::score).mapToInt(count).sum()
                / (double) all.stream()
                        .mapToInt(trial -> trial.scene().points().size())
                        .sum();
    }

    /** The share of frames with exactly the true points. */
    public double exact() {
        return all.stream()
                .mapToInt(trial -> trial.score().missed() + trial.score().ghosts() == 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** The mean of each squared error over its own bound at full precision, on the axes that {@code kept} leaves finite. */
    public double overBound(UnaryOperator<Point.Errors> kept) {
        return all.stream()
                .flatMapToDouble(trial -> {
                    List<Point.Errors> bound = FrameBound.of(trial.scene());
                    return trial.score().standardized((k, match) -> kept.apply(bound.get(k)));
                })
                .map(z -> z * z)
                .average()
                .orElse(Double.NaN);
    }

    public double overBound() {
        return overBound(bound -> bound);
    }

    public double elevationOverBound() {
        double none = Double.POSITIVE_INFINITY;
        return overBound(bound -> new Point.Errors(none, none, none, bound.elevation()));
    }

    /** The share of 95% intervals that cover the truth. */
    public double coverage() {
        return all.stream()
                .flatMapToDouble(trial -> trial.score()
                        .standardized((k, match) ->
                                trial.cloud().estimates().get(match.estimate()).errors()))
                .map(z -> Math.abs(z) < 1.96 ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
