package org.onebitradar.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.osgi.Builder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard must be able to fail. */
class BaseliningTest {
    private static final String RELEASED = """
            package api;
            public interface Api {
                record Target(double nsf) { public int old() { return 1; } }
                sealed interface Capture { record One() implements Capture {} }
                enum Status { SOLVED }
                interface Strategy { int start(); }
            }
            """;

    @TempDir
    static Path folder;

    private static Path release;

    @BeforeAll
    static void release() throws Exception {
        release = Files.move(
                bundle(RELEASED, "1.0.0", "1.0.0"),
                Files.createDirectories(folder.resolve("released/1")).resolve("api.jar"));
    }

    private static Path bundle(String source, String packageVersion, String bundleVersion) throws Exception {
        Path place = Files.createTempDirectory(folder, "build");
        Path classes = Files.createDirectory(place.resolve("classes"));
        Path file = Files.writeString(place.resolve("Api.java"), source);
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "--release",
                                "17",
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                file.toString()));
        try (Builder builder = new Builder()) {
            builder.addClasspath(classes.toFile());
            builder.setBundleSymbolicName("api");
            builder.setBundleVersion(bundleVersion);
            builder.setExportPackage("api;version=" + packageVersion);
            builder.build().write(place.resolve("api.jar").toFile());
        }
        return place.resolve("api.jar");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "public int old | int old | 2.0.0 | 2.0.0 | old() was removed",
                "int start(); | int start(); int stop(); | 1.1.0 | 1.1.0 | stop() was added",
                "(double nsf) { | (double nsf, int delay) { public Target(double nsf) { this(nsf, 0); } | 1.1.0 | 1.1.0 | must not have [nsf, delay]",
                "record One | record Two() implements Capture {} record One | 1.1.0 | 1.1.0 | Capture$Two",
                "SOLVED | SOLVED, LOST | 1.1.0 | 1.1.0 | must not have [SOLVED, LOST]",
                "public int old | public void young() {} public int old | 1.0.0 | 1.1.0 | @Version must be 1.1.0",
                "public int old | public void young() {} public int old | 1.1.0 | 1.0.1 | Bundle-Version must be 1.1.0"
            })
    void aBreakOrAMissingStepFailsTheBuild(
            String before, String after, String packageVersion, String bundleVersion, String words) throws Exception {
        Path bundle = bundle(RELEASED.replace(before, after), packageVersion, bundleVersion);
        String message = assertThrows(
                        IllegalStateException.class,
                        () -> Baselining.main(
                                new String[] {folder.resolve("released").toString(), bundle.toString()}))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void anAdditionWithItsStepsPasses() throws Exception {
        assertEquals(List.of(), Baselining.faults(release, bundle(RELEASED, "1.0.0", "1.0.0")));
        assertEquals(
                List.of(),
                Baselining.faults(
                        release,
                        bundle(RELEASED.replace("int start();", "int start(); record Frame() {}"), "1.1.0", "1.1.0")));
    }
}
