package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.report.Csv;
import org.onebitradar.study.StudyFile;
import org.onebitradar.testing.files.Project;

/** Studies, from outside. */
class StudyIT {
    static final String STUDY = """
            title = Small <b>
            seed = 5
            trials = 30
            tx = 3
            slots = 16
            target = 0.1 0.2
            target = -0.3 0.05 0.5
            sweep = snr
            values = 0:15:30

            [=one bit]
            thresholds = narrow
            share = 0.5

            [16 bits]
            bits = 16
            estimator = anm
            trials = 10

            [Wrong]
            estimator = memp
            trials = 2

            [From a file]
            thresholds = gaussian
            prior-file = priors/earlier.json
            estimator = none
            trials = 1
            """;

    @TempDir
    static Path folder;

    private static String summary;

    @BeforeAll
    static void runOnOneThread() throws IOException {
        Files.writeString(folder.resolve("a.study"), STUDY);
        Files.writeString(
                Files.createDirectory(folder.resolve("priors")).resolve("earlier.json"),
                "{\"targets\": [{\"nsf\": 0.1, \"ndf\": 0.2, \"magnitude\": 1, \"phase\": 0}]}");
        Files.copy(
                Project.ROOT.resolve("features/examples/custom-strategy/target/custom-strategy.jar"),
                Files.createDirectory(folder.resolve("plugins")).resolve("narrow.jar"));
        study("a.study", "one", "--threads", "1")
                .failed(0, "Wrong: 6 failed trials", "needs high-bit samples", "Resumed 0 of 129");
        summary = Files.readString(folder.resolve("one/summary.csv"));
    }

    private static Run study(String file, String out, Object... more) {
        return Run.onebit(
                folder,
                Stream.concat(Stream.of("study", file, "--plugins", "plugins", "--out", out), Stream.of(more))
                        .toArray());
    }

    @Test
    void theSummaryHasBitsIntervalsAndFailuresButNoTimings() throws IOException {
        List<List<String>> rows = summary.lines().map(Csv::cells).toList();
        Function<String, String> second = key -> rows.get(2).get(rows.get(0).indexOf(key));
        assertEquals(List.of("'=one bit", "15", "30", "0"), rows.get(2).subList(0, 4));
        assertEquals(2 * 9 * 5 * 64, Double.parseDouble(second.apply("bits")));
        assertEquals(
                1, Double.parseDouble(second.apply("nsf_mse")) / Double.parseDouble(second.apply("nsf_bound")), 0.5);
        // Wilson's lower limit for 30 of 30.
        assertEquals(30 / (30 + 1.96 * 1.96), Double.parseDouble(second.apply("success_low")), 1e-4);
        assertEquals(List.of("Wrong", "30", "2", "2"), rows.get(9).subList(0, 4));
        assertFalse(summary.contains("seconds"));
        String page = Files.readString(folder.resolve("one/report.html"));
        assertTrue(page.contains("Small &lt;b&gt;") && !page.contains("<b>") && page.contains("data:image/png"));
        assertTrue(page.contains("16 bits: solver_matrix_error is that of a rough start"));
    }

    @Test
    void twoThreadsGiveTheSameSummaryEvenInTwoGoes() throws IOException {
        study("a.study", "two", "--threads", "2", "--trials", "7").ok();
        study("a.study", "two", "--threads", "2").ok();
        assertEquals(summary, Files.readString(folder.resolve("two/summary.csv")));
    }

    @Test
    @Timeout(120)
    void aKilledRunResumesWithNothingLostOrCountedTwice() throws IOException, InterruptedException {
        Path trials = folder.resolve("killed/trials.csv");
        Process process = Run.builder(
                        folder,
                        Run.JAVA,
                        "-jar",
                        Project.JAR,
                        "study",
                        "a.study",
                        "--plugins",
                        "plugins",
                        "--out",
                        "killed",
                        "--threads",
                        "1")
                .start();
        while (!Files.exists(trials) || Files.readAllLines(trials).size() < 12) {
            Thread.sleep(5);
        }
        process.destroyForcibly().waitFor();
        assertFalse(Files.exists(folder.resolve("killed/summary.csv")));
        String first = Files.readAllLines(trials).stream()
                .filter(line -> line.startsWith("0,0,"))
                .findFirst()
                .orElseThrow();
        Files.writeString(trials, "0,29,cut sho", StandardOpenOption.APPEND);

        study("a.study", "killed").ok();
        assertEquals(summary, Files.readString(folder.resolve("killed/summary.csv")));
        assertEquals(1 + 3 * (30 + 10 + 2 + 1), Files.readAllLines(trials).size());
        // Its timings show that it was kept, not run again.
        assertEquals(first, Files.readAllLines(trials).get(1));
    }

    @Test
    void sparksExecutorsGiveTheSameSummaryWithPluginsAndRelativeFiles() throws IOException {
        Path spark = Project.ROOT.resolve("features/spark/target");
        String jars = Files.readString(spark.resolve("spark-classpath.txt"));
        // A worker starts its executors from the jars of an installation.
        Path home = Files.createDirectories(folder.resolve("spark-home/jars")).getParent();
        for (String jar : jars.split(File.pathSeparator, -1)) {
            Files.createSymbolicLink(home.resolve("jars").resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        ProcessBuilder submit = Run.builder(
                folder,
                Run.JAVA,
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                jars,
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[1,2,512]",
                "--conf",
                "spark.executor.memory=512m",
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                "--conf",
                "spark.log.level=INFO",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.driver.bindAddress=127.0.0.1",
                spark.resolve("onebit-spark.jar"),
                "a.study",
                "--plugins",
                "plugins",
                "--out",
                "spark");
        submit.environment()
                .putAll(Map.of(
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Run run = Run.of(submit, "").ok().says("129 trials on Spark", "Successfully stopped SparkContext");
        assertFalse(run.err().contains("Invoking stop() from shutdown hook"), "the context was left running");
        assertFalse(run.err().contains("From a file: 3 failed"), run.err());
        assertEquals(summary, Files.readString(folder.resolve("spark/summary.csv")));
    }

    @Test
    void aChangedStudyIsNotMixedInAndMistakesAreNamed() throws IOException {
        Files.writeString(folder.resolve("b.study"), STUDY.replace("share = 0.5", "share = 0.6"));
        study("b.study", "one").failed(2, "different study", "share of ['=one bit] was '0.5', and is now '0.6'");
        assertEquals(summary, Files.readString(folder.resolve("one/summary.csv")));
        Files.writeString(folder.resolve("c.study"), STUDY.replace("estimator = anm", "estimater = anm"));
        study("c.study", "c").failed(2, "c.study: line 17", "did you mean 'estimator'");
        study("snrr", "c").failed(2, "did you mean 'snr'");
    }

    @Test
    void aRebuiltPluginIsToldByItsHash() throws IOException {
        Files.writeString(folder.resolve("d.study"), "tx = 2\nslots = 8\nthresholds = mine\nestimator = none\n");
        String level = Plugin.strategy("mine", "new Complex(LEVEL, 0)");
        Map<String, String> sources = Map.of(
                "broken", level.replace("LEVEL", "Double.NaN"),
                "first", level.replace("LEVEL", "0.1"),
                "second", level.replace("LEVEL", "0.2"),
                "third",
                        level.replace("LEVEL", "0.2")
                                .replaceFirst(
                                        "\\{",
                                        "{ public java.util.List<Setting<?>> settings() {"
                                                + " return java.util.List.of(Setting.flag(\"calibrate\", false, \"New.\")); }"));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Files.writeString(
                    Files.createDirectory(folder.resolve(source.getKey())).resolve("Mine.java"),
                    "package user; import org.onebitradar.api.*; import org.onebitradar.model.*; public class Mine "
                            + source.getValue());
        }
        String pack = "pack %s/Mine.java --out mine/mine.jar --version %s\nstudy d.study --out d --trials %s\n";
        Files.createDirectory(folder.resolve("mine"));
        Run run = Run.shell(
                folder,
                String.format(
                        pack.repeat(6),
                        "broken",
                        "1.0.0",
                        "2",
                        "first",
                        "1.0.0",
                        "2",
                        "first",
                        "1.0.0",
                        "3",
                        "second",
                        "1.0.0",
                        "4",
                        "third",
                        "1.1.0",
                        "5 --set calibrate=true",
                        "third",
                        "1.1.0",
                        "5"),
                "--plugins",
                "mine");
        assertLinesMatch(
                List.of(
                        "Resumed 0 of 2 trials, and ran 2.",
                        // Failed trials are run again, so they are no obstacle to the mended plug-in.
                        "Resumed 0 of 2 trials, and ran 2.",
                        "Resumed 2 of 3 trials, and ran 1.",
                        "error: d: the plug-in plugin.mine 1.0.0 was rebuilt .*",
                        "error: .*mine.calibrate of .Radar. was 'not set', and is now 'true'.*",
                        ".*Build 2 made 3 of the trials, with plugin.mine 1.0.0 .now 1.1.0.*",
                        "Resumed 3 of 5 trials, and ran 2."),
                run.err()
                        .lines()
                        .filter(line -> line.matches("Resumed.*|error.*|.*Build.*"))
                        .toList(),
                run.err());
    }

    @Test
    void simulateTakesTheScene() {
        Run.onebit(folder, "simulate", "--scene", "a.study", "--out", "a.npz")
                .ok()
                .says("9 x 5 x 64");
    }

    @Test
    void theBundledStudiesRun() throws IOException {

        Run run = Run.of(
                        folder,
                        StudyFile.BUNDLED.stream()
                                .map(name -> "study " + name
                                        + " --trials 1 --out out-" + name
                                        + (name.matches(
                                                        "sign-errors|weight|bounds|faults|bits|frames|detection|dynamic-range|hardware|isolation")
                                                ? name.equals("isolation") ? " --set slots=8 --set repeats=1" : ""
                                                : " --set iterations=10")
                                        + "\n")
                                .collect(Collectors.joining()),
                        Run.JAVA,
                        "-XX:TieredStopAtLevel=4",
                        "-jar",
                        Project.JAR,
                        "shell")
                .ok();
        assertFalse(run.err().contains("failed"), run.err());
        assertEquals(
                1,
                Files.readAllLines(folder.resolve("out-timing/timing.csv")).stream()
                        .filter(line -> line.startsWith("Interior point"))
                        .count());
        Stream.of("detection/detection", "dynamic-range/weakest_db", "hardware/loss_db", "isolation/reach_m")
                .forEach(chart -> assertTrue(Files.exists(folder.resolve("out-" + chart + ".png")), chart));
        for (String panel : List.of("nsf_mse", "ndf_mse", "success", "magnitude_mse", "phase_mse", "matrix_error")) {
            assertTrue(Files.exists(folder.resolve("out-snr/" + panel + ".png")), panel);
        }
        assertTrue(Files.readString(folder.resolve("out-weight/summary.csv")).contains("Weight,0,1,0,0.63662,"));
    }
}
