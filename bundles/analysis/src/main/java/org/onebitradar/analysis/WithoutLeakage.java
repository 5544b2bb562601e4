package org.onebitradar.analysis;

import java.util.List;
import org.onebitradar.api.Findings;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scenario;

/** A capture without its leakage, for pictures. */
public final class WithoutLeakage {
    private WithoutLeakage() {}

    /**
     * Samples that show the echoes alone: the slope of the log-likelihood at the leakage that was found, over its mean curvature. The targets that were found count only as noise, so the
     * picture is no copy of them. A capture in which no leakage was found stays as it is.
     */
    public static Observation of(Observation capture, Findings findings) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        Background leakage = findings.leakage(radar);
        if (leakage.isEmpty()) {
            return capture;
        }
        double echoes = findings.scatterers().stream()
                .mapToDouble(each -> Math.pow(each.magnitude(), 2))
                .sum();
        double noise = findings.noiseSigma().orElse(capture.noiseSigma().orElse(1));
        Scenario scene = Scenario.of(radar, List.of(), Math.sqrt(noise * noise + echoes * new RadarModel(radar).gain()))
                .with(leakage);
        Fit fit = CramerRao.truth(scene, Receiver.of(CramerRao.stated(scene, capture)));
        double unit = 1 / (2 * Fisher.keptShare(fit) * fit.precision());
        float[][] score = new Likelihood(fit.receiver()).terms(fit).score;
        return Double.isFinite(unit)
                ? Observation.of(
                        radar,
                        Readings.ofSamples(ComplexMatrix.of(
                                radar.rows(),
                                radar.samples(),
                                (row, l) -> new Complex(unit * score[2 * row][l], unit * score[2 * row + 1][l]))))
                : capture;
    }
}
