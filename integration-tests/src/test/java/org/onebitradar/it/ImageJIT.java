package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Target;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.files.Cube;
import org.onebitradar.testing.files.Project;

/** The plugin in a real ImageJ. */
class ImageJIT {
    private static final Path IMAGEJ = Path.of("target/dependency/ij.jar").toAbsolutePath();
    private static final String MACRO = """
            run("Estimate Targets", "capture=[a capture.npz]");
            for (k = 0; k < nResults; k++) {
                Overlay.activateSelection(k);
                getSelectionCoordinates(xs, ys);
                x = xs[0]; y = ys[0];
                level = getValue(round(x), round(y));
                toScaled(x, y);
                print("ROW", d2s(getResult("NSF", k), -9), d2s(getResult("NDF", k), -9), d2s(getResult("NSF_std", k), -9), d2s(x, -9), d2s(y, -9), level);
            }
            print("depth", bitDepth(), "marks", Overlay.size);
            run("Open Capture", "capture=[a capture.npz]");
            selectImage("a capture.npz bits");
            print("slices", nSlices);

            print(call("org.onebitradar.OneBitRadar.call", "Simulate Capture", "thresholds=narrow"));
            File.copy("narrow.jar", "drop/narrow.jar");
            run("Simulate Capture", "thresholds=narrow share=0.3 targets=[0.1 0.2] save=b.npz");
            run("Estimate Targets", "solver=admm refine=false");
            print("swapped", nResults, d2s(getResult("NDF", 0), 2));
            run("Compare Thresholds", "snr=20 trials=1 thresholds=uniform,narrow");
            print("compared", getResultString("Thresholds", 1));
            run("Design Thresholds", "snr=0 draws=2 out=d.json");
            print("designed", getResult("Share", 0), File.exists("d.json"));
            run("Reach", "receivers=[12 | 1 zero] samples=63 slots=16 object=none isolation-db=none sample-rate-hz=2e7");
            print("reached", nResults, d2s(getResult("Range", 1) / getResult("Range", 0), 2));
            run("Run Study", "study=weight");
            print("studied", nResults);
            run("Quantize Snapshots", "matrix=x.npy tx=2");
            run("Open FMCW Recording", "recording=adc.bin config=a.cfg estimate=both");
            print("range", nSlices, d2s(getResult("Range", 1), 1), getMetadata("Label"));
            run("Open FMCW Recording", "recording=adc.bin config=a.cfg frames=all estimate=one-bit estimator=fft thresholds=narrow share=1");
            Overlay.activateSelection(Overlay.size - 1);
            getSelectionCoordinates(xs, ys);
            x = xs[0]; y = ys[0];
            level = getValue(round(x), round(y));
            toScaled(x, y);
            print("frames", nSlices, getMetadata("Label"), getResult("Frame", nResults - 1), d2s(x, 1), d2s(y, 0), round(level / 5) * 5);
            run("Simulate FMCW Frame", "loops=16 samples=64 targets=[3 30 1]");
            print("simulated", nResults, d2s(getResult("X_m", 0), 1));
            run("Simulate FMCW Frame", "tx=1 rx=1 loops=16 samples=64 targets=[3 30 1] save=one.npz");
            run("Open FMCW Recording", "recording=one.npz");
            Overlay.activateSelection(0);
            print("no angle", getResult("X_m", 0), Roi.getType);
            run("Open FMCW Recording", "recording=gaps.bin config=a.cfg frames=all estimate=both estimator=fft");
            run("Simulate Capture", "window=80 slots=12 sample-rate-hz=1.49896229e8 stuck=1 targets=[0.1 0.2] delays=7.5");
            run("Estimate Targets", "append=no");
            print("delayed", d2s(getResult("Range", 0), 1), getResultString("Faults", 0));
            newImage("Holiday", "8-bit black", 8, 8, 1);
            print(call("org.onebitradar.OneBitRadar.call", "Estimate Targets", ""));
            run("Manage Plug-ins", "remove=narrow.jar");
            print("removed:", call("org.onebitradar.OneBitRadar.call", "Simulate Capture", "thresholds=narrow"));
            print(call("org.onebitradar.OneBitRadar.call", "Estimate Targets", "captur=a.npz"));
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        Files.copy(
                Project.ROOT.resolve("features/imagej/target/OneBit_Radar.jar"),
                Files.createDirectory(folder.resolve("plugins")).resolve("OneBit_Radar.jar"));
        Files.copy(Project.data("standard-0db-uniform.npz"), folder.resolve("a capture.npz"));
    }

    private Run imagej(List<String> start, Object... batch) {
        return Run.of(
                        folder,
                        "",
                        Stream.of(
                                        start,
                                        List.of(
                                                "-Duser.home=" + folder,
                                                "-Dplugins.dir=" + folder,
                                                "-Donebit.plugins=drop",
                                                "-cp",
                                                IMAGEJ,
                                                "ij.ImageJ",
                                                "-batch"),
                                        List.of(batch))
                                .flatMap(List::stream)
                                .toArray())
                .ok();
    }

    @ParameterizedTest
    @MethodSource("org.onebitradar.it.Run#javas")
    void everyCommandRunsFromAMacro(String java) throws IOException {
        Project.need("xvfb-run");
        Files.createDirectory(folder.resolve("drop"));
        Files.copy(
                Project.ROOT.resolve("features/examples/custom-strategy/target/custom-strategy.jar"),
                folder.resolve("narrow.jar"));
        Cube cube = new Cube(List.of(1, 2), 4, 16, 64, List.of(new Cube.Mover(5.2, 20, 2.1, 200)), 20);
        Files.write(
                folder.resolve("adc.bin"),
                Capturing.joined(List.of(cube.bytes(cube.frame(1), false), cube.bytes(cube.frame(2), false))));
        Files.writeString(folder.resolve("a.cfg"), cube.tiConfig());
        byte[] frame = cube.bytes(cube.frame(1), false);
        Files.write(folder.resolve("gaps.bin"), Arrays.copyOf(frame, 3 * frame.length));
        CaptureFiles.writeSnapshots(
                folder.resolve("x.npy"), Target.matrix(List.of(new Target(0.2, -0.3, new Complex(7, 0))), 8, 20));

        Run run = imagej(List.of("xvfb-run", "-a", java), Files.writeString(folder.resolve("test.ijm"), MACRO))
                .says(
                        "depth 32 marks 8",
                        "slices 10",
                        "unknown threshold strategy 'narrow'",
                        "swapped 1 0.20",
                        "compared narrow",
                        "designed 0.5 1",
                        "reached 2 0.89",
                        "studied 81",
                        "range 64 5.2 5.153 m",
                        "frames 2 frame 1 1 5.2 2 45",
                        "simulated 1 1.5",
                        "no angle NaN line",
                        "gaps.bin: 2 of 3 frames, first frame 1: The samples are all zero",
                        "delayed 7.5 stuck",
                        "Holiday, holds no capture",
                        "removed: unknown threshold",
                        "did you mean 'capture'");
        assertEquals(
                1, run.out().lines().filter(line -> line.contains("all zero")).count());
        JsonNode targets = Run.onebit(folder, "estimate", "a capture.npz", "--json")
                .ok()
                .json()
                .get(0)
                .get("targets");
        List<double[]> rows = run.out()
                .lines()
                .filter(line -> line.startsWith("ROW"))
                .map(line -> Stream.of(line.split(" ", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertEquals(4, rows.size());
        for (int k = 0; k < 4; k++) {
            double[] expected = Stream.of("nsf", "ndf", "nsf_std", "nsf", "ndf")
                    .map(targets.get(k)::get)
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            assertArrayEquals(expected, Arrays.copyOf(rows.get(k), 5), 1e-6);
            // A unit target's peak lies under its mark.
            assertEquals(0, rows.get(k)[5], 2.5);
        }
    }

    @Test
    void dialogsRecordAMacroThatReplaysAndEscCancels() throws IOException {
        Project.need("xvfb-run");
        Path driver = Files.writeString(folder.resolve("Driver.java"), """
                import ij.*;
                import ij.gui.GenericDialog;
                import java.awt.event.*;

                public class Driver {
                    public static void main(String[] arguments) throws Exception {
                        ImageJ imagej = new ImageJ();
                        var recorder = new ij.plugin.frame.Recorder();
                        // A user who presses OK in every dialog.
                        new javax.swing.Timer(200, tick -> {
                            for (var window : java.awt.Window.getWindows()) {
                                if (window instanceof GenericDialog dialog && dialog.isShowing()) {
                                    dialog.actionPerformed(new ActionEvent(dialog.getButtons()[0], 0, ""));
                                } else if (window instanceof ij.gui.MessageDialog message && message.isShowing()) {
                                    message.dispose();
                                }
                            }
                        }).start();
                        new Executer("Simulate Capture").run();
                        new Executer("Estimate Targets").run();
                        new Executer("Open Capture").run();
                        String macro = recorder.getText();
                        System.out.println("refused " + macro.contains("Open Capture"));
                        var table = ij.measure.ResultsTable.getResultsTable();
                        double first = table.getValue("NSF", 3);
                        table.reset();
                        IJ.runMacro(macro);
                        System.out.println(macro + "same " + (first == table.getValue("NSF", 3)));

                        Thread study = new Thread(() -> IJ.run("Run Study", "study=snr"));
                        study.start();
                        while (study.isAlive()) {
                            study.join(1000);
                            imagej.keyPressed(new KeyEvent(imagej, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, (char) 27));
                        }
                        System.out.println("rows " + table.size());
                        System.exit(0);
                    }
                }
                """);
        Run.of(
                        folder,
                        "",
                        "xvfb-run",
                        "-a",
                        Run.JAVA,
                        "-Duser.home=" + folder,
                        "-Dplugins.dir=" + folder,
                        "-cp",
                        IMAGEJ,
                        driver)
                .ok()
                .says(
                        "run(\"Simulate Capture\", \"thresholds=uniform tx=6",
                        "ml.max-targets=auto",
                        "refused false",
                        "same true",
                        "rows 4");
    }

    @Test
    void theExampleMacroHandlesAFolderWithNoDisplay() throws IOException {
        Files.copy(Project.data("standard-20db-gaussian.mat"), folder.resolve("b.mat"));
        Files.writeString(folder.resolve("bad.npz"), "nothing");
        imagej(
                        List.of(Run.JAVA, "-Djava.awt.headless=true"),
                        Project.ROOT.resolve("features/examples/imagej/estimate-folder.ijm"),
                        folder)
                .says("Skipped", "bad.npz", "Wrote 8 targets");
        assertEquals(9, Files.readAllLines(folder.resolve("targets.csv")).size());
    }

    @Test
    void onlyAJava8LauncherIsOnImageJsClassPath() throws IOException {
        try (ZipFile jar =
                new ZipFile(folder.resolve("plugins/OneBit_Radar.jar").toFile())) {
            List<? extends ZipEntry> classes = jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .toList();
            assertFalse(classes.isEmpty());
            for (ZipEntry entry : classes) {
                assertTrue(entry.getName().matches("org/onebitradar/[^/]*"), entry.getName());
                assertEquals(52, jar.getInputStream(entry).readNBytes(8)[7]);
            }
        }
        // With the version that an old Java would report.
        Path macro = Files.writeString(
                folder.resolve("old.ijm"),
                "call('java.lang.System.setProperty', 'java.specification.version', '1.8'); print(call('org.onebitradar.OneBitRadar.call', 'Run Study', ''));");
        imagej(List.of(Run.JAVA, "-Djava.awt.headless=true"), macro).says("needs Java 17 or later", "Java 1.8");
    }

    @Test
    void underFijisPatcherAMacroEstimatesAndTracksWithNoDisplay() throws IOException {
        Files.writeString(folder.resolve("walk.scene"), """
                frame = true
                loops = 32
                samples = 64
                tx-power-dbm = 10
                antenna-gain-dbi = 6
                noise-figure-db = 25
                object = pedestrian 0.3 1.5 0 1.1
                object = point -2 2
                object = point 2.5 4.5
                object = point 1 1.2
                """);
        Files.writeString(
                folder.resolve("test.ijm"),
                """
                run("Estimate Targets", "capture=[a capture.npz]");
                print("targets", nResults);
                run("Track", "scene=walk.scene captures=8 period=0.1");
                print("slices", nSlices, "ahead", round(getResult("Vy_mps", nResults - 1)));
                """ + Project.samples("docs/imagej.md", "ijm").get(0));
        Path driver = Files.writeString(folder.resolve("Driver.java"), """
                public class Driver {
                    public static void main(String[] arguments) throws Exception {
                        var fiji = new net.imagej.patcher.LegacyEnvironment(null, true);
                        fiji.addPluginClasspath(new java.io.File("plugins/OneBit_Radar.jar"));
                        fiji.runMacro(java.nio.file.Files.readString(java.nio.file.Path.of("test.ijm")), "");
                        System.exit(0);
                    }
                }
                """);
        String path = Stream.of("ij.jar", "ij1-patcher.jar", "javassist.jar")
                .map(jar -> IMAGEJ.resolveSibling(jar).toString())
                .collect(Collectors.joining(File.pathSeparator));
        Run.of(
                        folder,
                        "",
                        Run.JAVA,
                        "--add-opens=java.base/java.lang=ALL-UNNAMED",
                        "-Djava.awt.headless=true",
                        "-Duser.home=" + folder,
                        "-cp",
                        path,
                        driver)
                .ok()
                .says("targets 4", "slices 8 ahead 1", "8 rows");
    }
}
