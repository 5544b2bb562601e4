package org.onebitradar.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scatterer;

/** An estimator's answer, for a capture or a frame. */
public final class Findings {
    private final List<Scatterer> scatterers;
    private final OptionalDouble noiseSigma;
    private final List<String> warnings;
    private final List<Fault> faults;
    private final Optional<Solution> solution;
    private final boolean complete;
    private final Sensitivity sensitivity;

    private record Sensitivity(OptionalDouble lossDb, OptionalDouble weakestMagnitude) {}

    private Findings(
            List<Scatterer> scatterers,
            OptionalDouble noiseSigma,
            List<String> warnings,
            List<Fault> faults,
            Optional<Solution> solution,
            boolean complete,
            Sensitivity sensitivity) {
        this.sensitivity = sensitivity;
        this.scatterers = scatterers;
        this.noiseSigma = Objects.requireNonNull(noiseSigma, "null in place of an empty Optional");
        this.warnings = warnings;
        this.faults = faults;
        this.solution = Objects.requireNonNull(solution, "null in place of an empty Optional");
        this.complete = complete;
    }

    /** Scatterers and nothing else. */
    public static Findings of(List<Scatterer> scatterers) {
        return new Findings(
                        List.of(),
                        OptionalDouble.empty(),
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        true,
                        new Sensitivity(OptionalDouble.empty(), OptionalDouble.empty()))
                .withScatterers(scatterers);
    }

    /** The same with these scatterers in place of its own. */
    public Findings withScatterers(List<Scatterer> others) {
        return new Findings(
                others.stream()
                        .sorted(Comparator.comparingDouble(each -> -each.magnitude()))
                        .toList(),
                noiseSigma,
                warnings,
                faults,
                solution,
                complete,
                sensitivity);
    }

    /** The same with no more than a number of scatterers, if one is given. */
    public Findings strongest(OptionalInt most) {
        return withScatterers(scatterers.subList(0, Math.min(scatterers.size(), most.orElse(Integer.MAX_VALUE))));
    }

    public Findings withNoiseSigma(OptionalDouble sigma) {
        return new Findings(scatterers, sigma, warnings, faults, solution, complete, sensitivity);
    }

    /** The same with one more warning, unless it has that one. */
    public Findings withWarning(String line) {
        return withWarnings(List.of(line));
    }

    public Findings withWarnings(List<String> lines) {
        return new Findings(
                scatterers,
                noiseSigma,
                List.copyOf(Stream.concat(warnings.stream(), lines.stream())
                        .distinct()
                        .toList()),
                faults,
                solution,
                complete,
                sensitivity);
    }

    /** The same with more warnings before its own. */
    public Findings withWarningsFirst(List<String> lines) {
        return new Findings(scatterers, noiseSigma, List.copyOf(lines), faults, solution, complete, sensitivity)
                .withWarnings(warnings);
    }

    /** The same with more faults, and their warnings. */
    public Findings withFaults(List<Fault> more) {
        return new Findings(
                        scatterers,
                        noiseSigma,
                        warnings,
                        Stream.concat(faults.stream(), more.stream()).toList(),
                        solution,
                        complete,
                        sensitivity)
                .withWarnings(more.stream().map(Fault::message).toList());
    }

    public Findings withSolution(Optional<Solution> other) {
        return new Findings(scatterers, noiseSigma, warnings, faults, other, complete, sensitivity);
    }

    public Findings withLossDb(double loss) {
        return with(new Sensitivity(OptionalDouble.of(loss), sensitivity.weakestMagnitude));
    }

    public Findings withWeakestMagnitude(double magnitude) {
        return with(new Sensitivity(sensitivity.lossDb, OptionalDouble.of(magnitude)));
    }

    private Findings with(Sensitivity other) {
        return new Findings(scatterers, noiseSigma, warnings, faults, solution, complete, other);
    }

    /** With false, the search was stopped before it had finished. */
    public Findings withComplete(boolean finished) {
        return new Findings(scatterers, noiseSigma, warnings, faults, solution, finished, sensitivity);
    }

    /** Strongest first, whatever order they were given in. */
    public List<Scatterer> scatterers() {
        return scatterers;
    }

    /** The noise level in each sample, given or estimated; empty where the data cannot tell it. */
    public OptionalDouble noiseSigma() {
        return noiseSigma;
    }

    /** What quantizing cost a weak echo in this observation, in dB of SNR; empty if the estimator does not say. */
    public OptionalDouble lossDb() {
        return sensitivity.lossDb;
    }

    /** The magnitude of an echo that would have been found nine times in ten; empty if the estimator does not say. */
    public OptionalDouble weakestMagnitude() {
        return sensitivity.weakestMagnitude;
    }

    /** What the user should know before trusting it. */
    public List<String> warnings() {
        return warnings;
    }

    /** What is wrong with the radar or the model. Each also has its line among the warnings. */
    public List<Fault> faults() {
        return faults;
    }

    /** The leakage that its faults give, for the radar whose capture it is of. */
    public Background leakage(CodedRadar radar) {
        List<Background.Path> paths = new ArrayList<>();
        for (Fault fault : faults) {
            if (fault.details().get("delays") instanceof List<?> delays
                    && fault.details().get("amplitudes") instanceof List<?> amplitudes) {
                for (int path = 0; path < delays.size(); path++) {
                    List<Complex> pairs = Fault.complexes((List<?>) amplitudes.get(path));
                    paths.add(new Background.Path(
                            ((Number) delays.get(path)).doubleValue(),
                            ComplexMatrix.of(
                                    radar.receivers(),
                                    radar.transmitters(),
                                    (r, m) -> pairs.get(r * radar.transmitters() + m))));
                }
            }
        }
        return Background.NONE.withLeakage(paths);
    }

    /** The solver's answer, if a solver was used. */
    public Optional<Solution> solution() {
        return solution;
    }

    /** False if a deadline cut the search short. */
    public boolean complete() {
        return complete;
    }

    private List<Object> fields() {
        return List.of(scatterers, noiseSigma, warnings, faults, solution, complete, sensitivity);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Findings that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return scatterers + " with the warnings " + warnings;
    }
}
