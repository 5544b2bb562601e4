package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Target;
import org.onebitradar.testing.files.Project;

/** The built jar, from outside, in a folder of its own. */
class CommandLineIT {
    @TempDir
    Path folder;

    @Test
    void theDemoShowsBothEstimatorsAndDraws() throws IOException {
        Run.of(folder, "", Run.JAVA, "-XX:TieredStopAtLevel=4", "-Xmx1g", "-jar", Project.JAR, "demo")
                .ok()
                .says("4 targets by ml", "4 targets by anm", "4 of 4 detected", "targets by fft", "finds a pedestrian");
        assertEquals(
                1800,
                ImageIO.read(folder.resolve("onebit-demo-drive.png").toFile()).getWidth());
        assertTrue(Files.exists(folder.resolve("onebit-demo-reach.png")));
        assertEquals(
                900, ImageIO.read(folder.resolve("onebit-demo.png").toFile()).getWidth());
    }

    @Test
    void filesComeInOrderAndABadOneDoesNotStopTheRest() throws IOException {
        Files.writeString(
                folder.resolve("scene.txt"),
                "tx = 3\nslots = 20\ncarrier-hz = 77e9\npri-s = 1e-4\ntarget = 0.25 0.1 2 0.5\ntarget = -0.1 -0.3\n");
        Run.onebit(folder, "simulate", "--scene", "scene.txt", "--snr", "25", "--out", "@a b.mat")
                .ok();
        Files.writeString(folder.resolve("bad.npz"), "PK nothing");
        Path slow = Project.data("standard-40db-uniform.npz");
        List<JsonNode> results = Run.onebit(
                        folder,
                        "estimate",
                        slow,
                        "bad.npz",
                        "@a b.mat",
                        "--json",
                        "--threads",
                        "3",
                        "--solver",
                        "admm",
                        "--plot",
                        "p.png")
                .failed(2, "bad.npz")
                .json();
        assertEquals(
                List.of(slow.toString(), "@a b.mat"),
                results.stream().map(result -> result.get("file").asText()).toList());
        JsonNode strongest = results.get(1).at("/targets/0");
        assertEquals(30, strongest.get("angle_deg").asDouble(), 0.3);
        assertEquals(
                0.1 * 299_792_458 / (2 * 77e9 * 1e-4),
                strongest.get("velocity_mps").asDouble(),
                0.02);
        assertEquals(0.5, strongest.get("phase").asDouble(), 0.1);
        assertEquals("solved", results.get(1).at("/solver/status").asText());
        assertTrue(Files.exists(folder.resolve("p-3.png")));
    }

    @Test
    void aSnapshotMatrixIsQuantizedAndFoundAgain() {
        CaptureFiles.writeSnapshots(
                folder.resolve("x.npy"), Target.matrix(List.of(new Target(0.2, -0.3, new Complex(700, 0))), 8, 50));
        Run.onebit(folder, "quantize", "x.npy", "--tx", "2", "--pulses", "20", "--active-rx", "3", "--out", "q.npz")
                .ok();
        for (JsonNode result :
                Run.onebit(folder, "estimate", "q.npz", "x.npy", "--json").ok().json()) {
            assertEquals(1, result.get("targets").size());
            assertEquals(-0.3, result.at("/targets/0/ndf").asDouble(), 1e-3);
            assertEquals(700, result.at("/targets/0/magnitude").asDouble(), 10);
        }
    }

    @Test
    void runsAtOnceDoNotCollideAndTheSameSeedGivesTheSameFile() throws IOException {
        Stream.of("a", "b", "c")
                .map(name -> CompletableFuture.runAsync(
                        () -> Run.onebit(folder, "simulate", "--seed", name.equals("c") ? 8 : 7, "--out", name + ".npz")
                                .ok(),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertEquals(-1, Files.mismatch(folder.resolve("a.npz"), folder.resolve("b.npz")));
        assertNotEquals(-1, Files.mismatch(folder.resolve("a.npz"), folder.resolve("c.npz")));
    }

    @Test
    void boundsAndTheListHaveTheirKeys() {
        JsonNode bound = Run.onebit(
                        folder, "bound", Project.data("standard-0db-uniform.npz"), "--unknown-noise", "--json")
                .ok()
                .json()
                .get(0);
        assertEquals(3.6388287e-07, bound.at("/nsf/0").asDouble(), 1e-13);
        assertEquals(7.7, bound.at("/loss_db/nsf").asDouble(), 0.1);
        JsonNode list = Run.onebit(folder, "list", "--json").ok().json().get(0);
        assertEquals(List.of("anm", "fft", "memp", "ml"), list.get("estimators").findValuesAsText("name"));
    }

    @Test
    void convertersFaultsAndSpacingReachTheCommands() throws IOException {
        CaptureFiles.writeSnapshots(
                folder.resolve("x.npy"), Target.matrix(List.of(new Target(0.2, -0.3, new Complex(7, 0))), 8, 20));
        Files.writeString(
                folder.resolve("a.study"),
                "trials = 2\nslots = 12\n[a]\nstuck = 1\n[b]\nbits = 2\nthresholds = none\n");
        List<JsonNode> results = Run.shell(folder, """
                        simulate --bits 2 --thresholds uniform --slots 12 --out two.npz
                        simulate --bits 0 --clip 0.3 --slots 12 --out clipped.npz
                        bound two.npz clipped.npz --json
                        estimate x.npy --spacing 1 --estimator anm --json
                        estimate two.npz --spacing 1
                        compare --bits 2 --thresholds none,zero --snr 0 --trials 1 --json
                        study a.study --out a --json
                        """)
                .failed(2, "two.npz: spacing: it is for a snapshot matrix")
                .json();
        assertEquals("converter", results.get(0).get("kind").asText());
        assertEquals("clipped", results.get(1).get("kind").asText());
        assertTrue(results.get(1).at("/loss_db/nsf").asDouble() > 0.1);
        // Elements a wavelength apart see NSF 0.1 and -0.4 alike.
        assertEquals(0, Cycles.wrap(2 * (results.get(2).at("/targets/0/nsf").asDouble() - 0.1)), 1e-4);
        assertEquals(
                results.get(3).get("loss_db").asDouble(),
                results.get(4).get("loss_db").asDouble(),
                1e-6);
        assertEquals(
                List.of(1.0, 0.0),
                results.get(5).findValues("fault_named").stream()
                        .map(JsonNode::asDouble)
                        .toList());
    }

    @Test
    void badUsageExitsWithTwo() {
        Path file = Project.data("tiny-noisy.npz");
        Run.onebit(folder, "estimate", file, "--estimator", "anm", "--set", "lamda=3")
                .failed(2, "did you mean 'lambda'");
        Run.onebit(folder, "estimate", file, "--estimator", "nam").failed(2, "did you mean 'anm'");
        Run.onebit(folder, "simulate", "--out", "a.npz", "--active-tx", "9").failed(2, "active-tx");
        Run.onebit(folder, "estimat").failed(2, "estimate");
    }

    @Test
    void aBadValueInASceneOrStudyIsNamedWithItsLine() throws IOException {
        List<String> bad = List.of(
                "thresholds =",
                "thresholds = unifrom",
                "targets = several",
                "seed = x",
                "waveforms = none",
                "uniform.width = 2");
        StringBuilder script = new StringBuilder();
        for (int i = 0; i < bad.size(); i++) {
            Files.writeString(folder.resolve(i + ".scene"), "snr = 10\n# a comment\n" + bad.get(i) + "\n");
            Files.writeString(
                    folder.resolve(i + ".study"), "trials = 1\n" + (i == 3 ? "" : "[a]") + "\n" + bad.get(i) + "\n");
            script.append("simulate --scene " + i + ".scene --out a.npz\nstudy " + i + ".study --out out\n");
        }
        Files.writeString(
                folder.resolve("latin.study"),
                "title = Gr\u00f6\u00dfe\n[a]\nestimator = ml\n[b]\nestimator = mll\n",
                StandardCharsets.ISO_8859_1);
        String said =
                Run.shell(folder, script + "study latin.study --out out\n").err();
        IntStream.range(0, 2 * bad.size())
                .forEach(i -> assertTrue(
                        said.contains("error: " + i / 2 + (i % 2 == 0 ? ".scene" : ".study") + ": line 3: "),
                        i + "\n" + said));
        assertTrue(said.contains("latin.study: line 5: ") && said.contains("not UTF-8"), said);
    }

    @Test
    void aMatrixMayHaveGapsOrSourcesWithRandomAmplitudes() {
        SplittableRandom random = new SplittableRandom(1);
        double[] phases = random.doubles(24, 0, 2 * Math.PI).toArray();
        Supplier<Complex> noise = () -> new Complex(0.05 * random.nextGaussian(), 0.05 * random.nextGaussian());
        CaptureFiles.writeSnapshots(
                folder.resolve("sources.npy"),
                ComplexMatrix.of(
                        6, 24, (n, q) -> Complex.polar(1, n + phases[q]).plus(noise.get())));
        CaptureFiles.writeSnapshots(
                folder.resolve("gaps.npy"),
                ComplexMatrix.of(
                        6,
                        8,
                        (n, q) -> n == q % 3
                                ? new Complex(Double.NaN, 0)
                                : Complex.polar(1, n + 0.5 * q).plus(noise.get())));
        Run run = Run.shell(folder, """
                estimate sources.npy --angles-only --json
                estimate gaps.npy --json
                estimate gaps.npy --estimator anm
                """);
        assertEquals(2, run.json().size());
        for (JsonNode line : run.json()) {
            assertEquals(1, line.get("targets").size());
            assertEquals(1 / (2 * Math.PI), line.at("/targets/0/nsf").asDouble(), 0.003);
            assertEquals(1, line.at("/targets/0/magnitude").asDouble(), 0.05);
        }
        assertTrue(
                run.err()
                        .matches(
                                "(?s).*warning: \\S*gaps.npy: 8 of the 48 samples are NaN.*error: .*missing \\(NaN\\).*ml or fft.*"),
                run.err());
    }

    @Test
    void anInputThatWillNotFitTheHeapIsRefusedWithTheAmount() {
        CaptureFiles.writeSnapshots(
                folder.resolve("x.npy"), ComplexMatrix.of(515, 515, (n, q) -> Complex.polar(1, n + 0.5 * q)));
        CaptureFiles.writeSnapshots(
                folder.resolve("y.npy"), ComplexMatrix.of(40, 1440, (n, q) -> Complex.polar(1, n + 0.5 * q)));
        for (Run run : List.of(
                Run.onebit(folder, "estimate", "x.npy"),
                Run.onebit(folder, "estimate", "y.npy", "--estimator", "anm"))) {
            assertEquals(2, run.status());
            assertTrue(
                    run.err().matches("(?s).*npy: too large: (the search|ADMM) needs about \\d+ MB.*-Xmx.*"),
                    run.err());
        }
    }

    @Test
    void aDesignIsPlayedAndItsCaptureIsAsSmallAsItsBits() throws IOException {
        String radar =
                " --scene street --tx 2 --rx 8 --slots 64 --samples 255 --samples-per-slot 255 --targets 'street 5' ";
        List<JsonNode> results = Run.shell(
                        folder,
                        "design --draws 1 --out d.json --plot d.png --json" + radar
                                + "\nsimulate --thresholds designed --set file=d.json --threshold-shared --threshold-hold pulse --packed --out small.npz"
                                + radar + "\nconvert small.npz --out plain.npz\nestimate small.npz plain.npz --json\n")
                .ok()
                .json();
        assertEquals(
                results.get(0).get("floor_db").asDouble(),
                results.get(0).get("loss_db").asDouble(),
                0.1);
        assertTrue(Files.size(folder.resolve("small.npz")) < 1.5 * 64 * 8 * 255 * 2 / 8);
        assertEquals(5, results.get(1).get("targets").size());
        assertEquals(results.get(1).get("targets"), results.get(2).get("targets"));
    }
}
