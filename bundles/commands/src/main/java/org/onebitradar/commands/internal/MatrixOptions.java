package org.onebitradar.commands.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.MatrixLayout;
import picocli.CommandLine.Option;

/** How to take a snapshot matrix from its file. */
final class MatrixOptions {
    @Option(names = "--variable", paramLabel = "NAME", description = "The snapshot matrix, in a file with several.")
    private @Nullable String variable;

    @Option(
            names = "--spacing",
            paramLabel = "S",
            description = "The distance of a snapshot matrix's elements, in wavelengths (default: 0.5).")
    private String spacing = SceneDescription.SPACING.defaultText();

    @Option(names = "--transpose", description = "The snapshot matrix is pulses x virtual elements.")
    private boolean transposed;

    /** Empty if it was not given. */
    OptionalDouble wavelengths() {
        return SceneDescription.SPACING.parse(spacing);
    }

    Optional<String> variable() {
        return Optional.ofNullable(variable);
    }

    /** Whether none of these options was given. */
    boolean isUsual() {
        return variable == null && !transposed && wavelengths().isEmpty();
    }

    MatrixLayout layout() {
        return MatrixLayout.USUAL
                .withVariable(variable())
                .withSpacing(wavelengths())
                .withTransposed(transposed);
    }
}
