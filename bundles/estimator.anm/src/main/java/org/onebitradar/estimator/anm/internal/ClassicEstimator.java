package org.onebitradar.estimator.anm.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.numerics.LinearAlgebra;
import org.osgi.service.component.annotations.Component;

/** The paper's classic radar: matched filters, atomic-norm denoising of their outputs, then the matrix pencil. */
@Component(service = {TargetEstimator.class, Estimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as an Estimator
public final class ClassicEstimator implements LegacyServices.ForCaptures {
    @Override
    public String name() {
        return "memp";
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.POSITIONS, Trait.GAINS);
    }

    @Override
    public String summary() {
        return "The classic high-bit radar: matched filters, atomic-norm denoising and a matrix pencil.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(AtomicNormEstimator.SOLVER, SearchRule.MAX_TARGETS, Deadline.SETTING);
    }

    @Override
    public Findings estimate(Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        if (!(Legacy.capture(capture) instanceof Capture.HighBit samples)) {
            throw new InputException("signs: estimator 'memp' needs high-bit samples; for bits use ml or anm");
        }
        Limit limit = Limit.of(settings);
        CodedKind.requireMemory(capture);
        return limit.keptBy(capture, targets, progress, watched -> find(capture, samples, targets, settings, watched));
    }

    private static Findings find(
            Observation capture, Capture.HighBit samples, OptionalInt targets, Settings settings, Progress progress) {
        Solution solution = AtomicNormEstimator.solve(matchedFilter(samples), settings, progress);
        Targets found = Targets.byPencil(capture, solution, settings.get(SearchRule.MAX_TARGETS), false);
        Findings refined = found.refined(targets, false, progress.part(0.9, 1));
        return AtomicNormEstimator.withStatus(
                found.unrefined(targets.orElse(refined.scatterers().size()), refined), solution);
    }

    // The outputs, as the capture of a radar whose waveforms are unit pulses. The filters are decorrelated (least
    // squares), since codes that are only nearly orthogonal would leak into each other.
    private static Capture.HighBit matchedFilter(Capture.HighBit capture) {
        Radar radar = capture.radar();
        int transmitters = radar.schedule().transmitters();
        int receivers = radar.schedule().activeReceivers();
        List<ComplexMatrix> outputs = new ArrayList<>();
        for (Pulse pulse : radar.schedule().pulses()) {
            List<Integer> on = pulse.transmitters();
            if (on.size() > radar.samples()) {
                throw new InputException("waveforms: " + radar.samples() + " samples cannot separate " + on.size()
                        + " transmitters; use --estimator ml");
            }
            ComplexMatrix sent = ComplexMatrix.of(
                    radar.samples(),
                    on.size(),
                    (l, t) -> radar.waveforms().get(on.get(t), l).conjugate());
            ComplexMatrix cells = LinearAlgebra.leastSquares(
                    sent,
                    LinearAlgebra.adjoint(
                            capture.samples().rowRange(outputs.size() * receivers, (outputs.size() + 1) * receivers)));
            outputs.add(ComplexMatrix.of(
                    receivers,
                    transmitters,
                    (r, m) -> on.contains(m) ? cells.get(on.indexOf(m), r).conjugate() : Complex.ZERO));
        }
        ComplexMatrix identity = ComplexMatrix.of(transmitters, transmitters, (m, l) -> new Complex(m == l ? 1 : 0, 0));
        return new Capture.HighBit(
                new Radar(identity, radar.schedule()), ComplexMatrix.stack(outputs), OptionalDouble.empty());
    }
}
