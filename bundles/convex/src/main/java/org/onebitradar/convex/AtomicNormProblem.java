package org.onebitradar.convex;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;

/**
 * The least {@code trace(T(u1)) + trace(T(u2)) + lambda * sum|p|} with {@code [T(u1) X; X^H T(u2)]} semidefinite. For bits,
 * {@code F(X) + p} must have the captured signs. For samples there is no p, and each pulse's misfit is at most epsilon.
 *
 * <p>The values here are scaled so that waveforms have unit energy and X has entries near 1. A solver thus takes the same
 * steps in volts as in converter counts.
 */
public final class AtomicNormProblem {
    public static final Setting<OptionalDouble> LAMBDA = Setting.automatic(
            "lambda",
            Double.MIN_VALUE,
            Double.POSITIVE_INFINITY,
            "For bits: the cost of a sign error, per unit of distance; inf allows none.");
    public static final Setting<OptionalDouble> EPSILON = Setting.automatic(
            "epsilon", 0, Double.MAX_VALUE, "For high-bit samples: the norm of the misfit allowed in each pulse.");

    /** For a solver that can stop early. Where it has this and all its settings are the defaults, anm tries a rough solution first. */
    public static final Setting<OptionalDouble> TOLERANCE = Setting.automatic(
            "tolerance",
            Double.MIN_VALUE,
            1,
            "Stop when all relative residuals are under this; auto is 0.01 for bits and finer for samples, or 0.1 where anm needs no more.");

    private final Capture capture;
    private final double matrixUnit;
    private final double waveformUnit;
    private final double weight;

    private AtomicNormProblem(Capture original, Settings settings, Progress progress) {
        Radar radar = original.radar();
        Solver.requireOneRangeBin(radar);
        Solver.requireUniformLine(radar.schedule());
        Cells operator = new Cells(radar);
        waveformUnit = Math.sqrt(operator.energy() / operator.paths());
        ComplexMatrix levels =
                original instanceof Capture.OneBit bits ? bits.thresholds() : ((Capture.HighBit) original).samples();
        matrixUnit = levels.norm() > 0 ? levels.norm() / Math.sqrt(operator.energy()) : 1;
        Radar scaled = new Radar(radar.waveforms().times(1 / waveformUnit), radar.schedule());
        double sampleUnit = matrixUnit * waveformUnit;
        if (original instanceof Capture.OneBit bits) {
            capture = new Capture.OneBit(scaled, bits.signs(), levels.times(1 / sampleUnit), OptionalDouble.empty());
            weight = waveformUnit
                    * settings.get(LAMBDA).orElseGet(() -> defaultLambda(bits, operator.energy(), progress));
        } else {
            capture = new Capture.HighBit(scaled, levels.times(1 / sampleUnit), OptionalDouble.empty());
            weight = settings.get(EPSILON).orElseGet(() -> defaultEpsilon((Capture.HighBit) original, progress))
                    / sampleUnit;
        }
    }

    /** The settings must include {@link #LAMBDA} and {@link #EPSILON}. */
    public static AtomicNormProblem of(Capture capture, Settings settings, Progress progress) {
        return new AtomicNormProblem(capture, settings, progress);
    }

    /** The scaled data. */
    public Capture capture() {
        return capture;
    }

    /** Scaled: lambda for bits, epsilon for samples. */
    public double weight() {
        return weight;
    }

    /** What a scaled X, Toeplitz block or objective must be multiplied by to be in the capture's units. */
    public double unit() {
        return matrixUnit;
    }

    /** The solution in the capture's units, from the scaled semidefinite matrix and objective. */
    public Solution solution(
            ComplexMatrix block,
            Solution.Status status,
            double objective,
            int iterations,
            Map<String, Double> figures) {
        Map<String, Double> all = new HashMap<>(figures);
        if (capture instanceof Capture.OneBit) {
            all.put("lambda", weight / waveformUnit);
        } else {
            all.put("epsilon", weight * matrixUnit * waveformUnit);
        }
        return unpack(
                block.times(matrixUnit),
                capture.radar().schedule(),
                status,
                status == Solution.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : objective * matrixUnit,
                iterations,
                all);
    }

    /** A solution from the whole semidefinite matrix. */
    public static Solution unpack(
            ComplexMatrix block,
            Schedule schedule,
            Solution.Status status,
            double objective,
            int iterations,
            Map<String, Double> figures) {
        int n = schedule.elements();
        int slots = schedule.slots();
        return new Solution(
                ComplexMatrix.of(n, slots, (i, q) -> block.get(i, n + q)),
                Optional.of(new Solution.Toeplitz(
                        ComplexMatrix.of(n, n, block::get),
                        ComplexMatrix.of(slots, slots, (p, q) -> block.get(n + p, n + q)))),
                status,
                objective,
                iterations,
                figures);
    }

    // An atom costs 2 sqrt(MNQ) and its echo has norm sqrt(E), which fixes the form. With less noise, fewer signs are
    // wrong and each should cost more.
    private static double defaultLambda(Capture.OneBit bits, double energy, Progress progress) {
        double factor = Math.max(
                1.5, Math.min(5.5, 1.67 * Math.pow(10, Pilot.of(bits, progress).snrDb() / 77)));
        Schedule schedule = bits.radar().schedule();
        return factor * Math.sqrt((double) schedule.elements() * schedule.slots() / energy);
    }

    // What no X can fit in the worst pulse, and the noise expected in the rest.
    private static double defaultEpsilon(Capture.HighBit capture, Progress progress) {
        double sigma =
                capture.noiseSigma().orElseGet(() -> Pilot.of(capture, progress).noiseSigma());
        sigma = Math.max(sigma, 1e-4 * capture.samples().rms());
        double most = 0;
        for (int p = 0; p < capture.radar().schedule().pulses().size(); p++) {
            PulseFit fit = PulseFit.of(capture, p);
            most = Math.max(most, Math.pow(fit.misfit(), 2) + fit.dimensions() * sigma * sigma);
        }
        return Math.sqrt(most);
    }
}
