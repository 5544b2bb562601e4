package org.onebitradar.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.onebitradar.io.formats.TemporaryFolder;

/** Builds plug-in bundles from a few lines of Java, as a user would. */
final class Plugin {
    private Plugin() {}

    /** A strategy whose every threshold is the value of an expression. */
    static String strategy(String name, String threshold) {
        return "implements ThresholdStrategy { public String name() { return \"" + name + "\"; }"
                + " public Sequence start(Acquisition a, Settings s) { return pulse -> a.fill((r, l) -> " + threshold
                + "); } }";
    }

    /** A solver whose X is the value of an expression, with a fixed objective. */
    static String solver(String name, String x, int objective) {
        return "implements Solver { public String name() { return \"" + name + "\"; }"
                + " public Solution solve(Capture c, Settings s, Progress p) { return new Solution(" + x
                + ", Solution.Status.SOLVED, " + objective + ", 1); } }";
    }

    /** Each body is a class's text from {@code implements} on. */
    static Path pack(Path jar, String version, String... bodies) {
        try (TemporaryFolder work = new TemporaryFolder()) {
            List<Object> arguments =
                    new ArrayList<>(List.of("pack", "--out", jar.toAbsolutePath(), "--version", version));
            for (int i = 0; i < bodies.length; i++) {
                arguments.add(Files.writeString(
                        work.path().resolve("Part" + i + ".java"),
                        "package user; import org.onebitradar.api.*; import org.onebitradar.model.*; public class Part"
                                + i + " " + bodies[i]));
            }
            Run.onebit(work.path(), arguments.toArray()).ok();
            return jar;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
