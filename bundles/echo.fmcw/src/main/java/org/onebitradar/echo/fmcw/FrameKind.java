package org.onebitradar.echo.fmcw;

import java.util.List;
import java.util.OptionalDouble;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.Diagnosable;
import org.onebitradar.likelihood.Diagnosis;
import org.onebitradar.likelihood.MisfitTest;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.search.Moves;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Curvature;

/** An FMCW frame, for the one search and the one estimation. */
public final class FrameKind implements Diagnosable {
    private static final String MIRRORED =
            "One echo dominates thresholds that do not span it, so the bits mirror each weaker echo about it, and weak points may be such images.";

    /** Past this many folds, a point crosses more bins than is worth following. */
    private static final double MOST_FOLDS = 64;

    /** The default chance that noise alone gives a point. */
    public static final double FALSE_ALARM = 0.01;

    private final Observation frame;
    private final FrameModel model;

    /** For speeds up to a limit in m/s, which is by default at least 9 times the unambiguous one. */
    public FrameKind(Observation frame, OptionalDouble fastest) {
        this.frame = frame;
        FrameShape shape = frame.sensor(FrameShape.class);
        double top = fastest.orElse(shape.velocity(Math.max(9, shape.turns() + 1) / 2.0)) / shape.velocity(1);
        model = new FrameModel(new FrameAxes(shape, Math.min(Math.max(MOST_FOLDS, shape.turns()), top)));
    }

    /** That of a frame whose targets have up to some NDF either way. */
    public static Operator operator(FrameShape shape, double fastest) {
        return new FrameModel(new FrameAxes(shape, fastest));
    }

    @Override
    public Operator operator() {
        return model;
    }

    /** The rise in log-likelihood that noise alone gives a point with some chance. */
    public double threshold(double falseAlarm) {
        return SearchRule.thresholdFor(model.frame.searched(), falseAlarm);
    }

    @Override
    public Proposer proposer(Likelihood likelihood, double threshold, Progress progress) {
        return new FrameSpectrum(frame, model, likelihood, threshold);
    }

    @Override
    public Moves moves(SearchContext context) {
        return new FrameMoves(context).all();
    }

    /** Its closed form is the same for steering and for errors, so the last one serves. */
    @Override
    public Curvature information(Likelihood likelihood, Fit fit) {
        return likelihood.curvatures().near(fit);
    }

    @Override
    public List<MisfitTest> tests() {
        return FrameTests.ALL;
    }

    @Override
    public Findings report(Diagnosis diagnosis) {
        Fit fit = diagnosis.settled().fit();
        FrameSpectrum spectrum = FrameSpectrum.of(diagnosis.context());
        Points points = new Points(fit, diagnosis.covariance(), spectrum.residual(fit), spectrum);
        return Findings.of(points.all)
                .withWarnings(points.warnings)
                .withWarnings(spectrum.isLimited(fit) ? List.of(MIRRORED) : List.of());
    }
}
