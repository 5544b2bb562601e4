package org.onebitradar.thresholds.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.osgi.service.component.annotations.Component;

/** The paper's thresholds, Gaussian about a prior estimate of the echo. */
@Component
public final class GaussianThresholds implements ThresholdStrategy {
    private static final Setting<Double> KAPPA =
            Setting.number("kappa", 5, 0, 1e12, "The variance of each part of a threshold, over sigma^2.");
    private static final Setting<String> PRIOR = Setting.choice(
            "prior",
            List.of("survey", "early", "file"),
            "The prior: from a whole uniform pass as in the paper, from the first pulses, or from a result file.");
    private static final Setting<Double> EARLY_SHARE = Setting.number(
            "early-share",
            0.5,
            Double.MIN_VALUE,
            1,
            "For prior=early: the share of the pulses that get uniform thresholds.");
    private static final Setting<String> FILE = Setting.text(
            "prior-file", "", "What 'estimate --json' printed for an earlier capture. It implies prior=file.");

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String summary() {
        return "Gaussian about the echo that a prior estimate predicts.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(KAPPA, PRIOR, EARLY_SHARE, FILE);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        double kappa = settings.get(KAPPA);
        if (settings.get(PRIOR).equals("file") || !settings.get(FILE).isEmpty()) {
            return about(fromFile(acquisition, settings.get(FILE)), kappa, acquisition);
        }
        if (settings.get(PRIOR).equals("survey")) {
            return about(Prior.of(acquisition.surveyPass(), acquisition.progress()), kappa, acquisition);
        }
        int early = (int) Math.ceil(
                settings.get(EARLY_SHARE) * acquisition.coded().pulses().size());
        return new Sequence() {
            private Sequence current = pulse -> UniformThresholds.draw(acquisition);

            @Override
            public ComplexMatrix thresholds(int pulse) {
                if (pulse == early) {
                    current = about(
                            Prior.of(acquisition.soFar().orElseThrow(), acquisition.progress()), kappa, acquisition);
                }
                return current.thresholds(pulse);
            }
        };
    }

    private static Prior fromFile(Acquisition acquisition, String name) {
        if (name.isEmpty()) {
            throw new InputException("prior-file: missing, and prior=file needs it");
        }
        Prior prior = ResultFile.read(FileAccess.path(name));
        if (!prior.targets().isEmpty()
                && prior.targets().get(0).delay().isEmpty()
                        == acquisition.coded().window().hasRange()) {
            throw new InputException(name + ": delay: "
                    + (acquisition.coded().window().hasRange()
                            ? "missing, and this radar's targets have delays"
                            : "given, but this radar has one range bin"));
        }
        if (acquisition.noiseSigma().isEmpty() && !(prior.noiseSigma() >= 0)) {
            throw new InputException(name + ": noise_sigma: missing, and the signal's noise level is not known either");
        }
        return prior;
    }

    private static Sequence about(Prior prior, double kappa, Acquisition acquisition) {
        double spread = Math.sqrt(kappa) * acquisition.noiseSigma().orElse(prior.noiseSigma());
        RandomGenerator random = acquisition.random();
        return pulse -> prior.echo(acquisition.coded(), pulse)
                .plus(acquisition.fill(
                        (receiver, sample) -> new Complex(random.nextGaussian(), random.nextGaussian()).times(spread)));
    }
}
