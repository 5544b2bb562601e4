package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.testing.files.Project;

/** The bundles in containers that are not ours. */
class HostsIT {
    private static final Path DOWNLOADS = Path.of("target/dependency").toAbsolutePath();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"org.apache.felix.framework", "org.eclipse.osgi"})
    void theExampleHostRunsOn(String framework) throws IOException {
        Path host = Project.ROOT.resolve("features/examples/host/target");
        try (Stream<Path> libraries = Files.list(host.resolve("lib"))) {
            boolean felix = framework.contains("felix");
            String path = Stream.concat(
                            libraries.filter(jar -> felix || !jar.toString().contains("felix.framework")),
                            felix
                                    ? Stream.of(host.resolve("host.jar"))
                                    : Stream.of(host.resolve("host.jar"), DOWNLOADS.resolve("org.eclipse.osgi.jar")))
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
            Run.of(folder, "", Run.JAVA, "-cp", path, "org.onebitradar.examples.host.Host", Project.JAR, "cache")
                    .ok()
                    .says(
                            "Running on " + framework,
                            "ml: NSF -0.45, NDF 0.13",
                            "anm: NSF 0.30, NDF -0.43",
                            "capture 3: 4 targets by ml, with predictive thresholds");
        }
    }

    @Test
    void karafInstallsTheFeatureAndEstimates() throws IOException, InterruptedException {
        assumeTrue(
                Runtime.version().feature() <= 21,
                "the console of Karaf 4.4.8 calls Subject.getSubject, which Java 25 refuses");
        Run.of(folder, "", "tar", "xzf", DOWNLOADS.resolve("apache-karaf-minimal.tar.gz"), "--strip-components=1")
                .ok();
        Path features = Project.ROOT.resolve("features/karaf/features.xml");
        for (MatchResult ours : Pattern.compile("mvn:org.onebitradar/(.*)/(.*)<")
                .matcher(Files.readString(features))
                .results()
                .toList()) {
            Path place = folder.resolve("system/org/onebitradar/" + ours.group(1) + "/" + ours.group(2));
            Files.copy(
                    Project.ROOT.resolve("features/cli/target/classes/bundles/" + ours.group(1) + ".jar"),
                    Files.createDirectories(place).resolve(ours.group(1) + "-" + ours.group(2) + ".jar"));
        }
        // No ssh, no JMX, no shutdown port, and nothing from the network.
        append("org.apache.karaf.features.cfg", "featuresBoot = framework, feature, shell, log, jaas, bundle, config");
        append("custom.properties", "karaf.shutdown.port = -1\nkaraf.delay.console = true");
        append(
                "org.ops4j.pax.url.mvn.cfg",
                "org.ops4j.pax.url.mvn.offline = true\norg.ops4j.pax.url.mvn.repositories =\norg.ops4j.pax.url.mvn.localRepository = "
                        + System.getProperty("onebit.repository"));
        Path config = folder.resolve("etc/config.properties");
        Files.writeString(
                config,
                Files.readString(config).replace("packages.extra = ", "packages.extra = jdk.incubator.vector, "));
        ProcessBuilder start = Run.builder(folder, "bin/karaf").redirectErrorStream(true);
        start.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "KARAF_EXEC",
                        "exec",
                        "JAVA_OPTS",
                        "--add-modules=jdk.incubator.vector -Duser.home=" + folder));
        Process karaf = start.start();
        CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES).execute(karaf::destroyForcibly);
        try {
            karaf.getOutputStream()
                    .write(("feature:repo-add " + features.toUri()
                                    + "\nfeature:install onebit-commands\nonebit:estimate "
                                    + Project.data("standard-20db-gaussian.mat")
                                    + " --estimator anm\nonebit:stream --simulate --count 2\nonebit:list\necho FINI\"\"SHED\n")
                            .getBytes(StandardCharsets.UTF_8));
            karaf.getOutputStream().flush();
            String output = karaf.inputReader(StandardCharsets.UTF_8)
                    .lines()
                    .takeWhile(line -> !line.contains("FINISHED"))
                    .collect(Collectors.joining("\n"));
            assertTrue(
                    output.contains("4 targets by anm")
                            && output.contains("4 of 4 detected")
                            && output.contains("{\"sequence\":1,"),
                    output);
            assertTrue(
                    output.contains("Kernels: vector")
                            || !System.getProperty("os.arch").equals("amd64"),
                    output);
            assertEquals(List.of(), listeningSockets(karaf));
        } finally {
            karaf.descendants().forEach(ProcessHandle::destroyForcibly);
            karaf.destroyForcibly().waitFor();
        }
    }

    private void append(String file, String lines) throws IOException {
        Files.writeString(folder.resolve("etc").resolve(file), "\n" + lines + "\n", StandardOpenOption.APPEND);
    }

    // On Linux: the process's sockets that the kernel lists in state 0A, which is LISTEN.
    private static List<String> listeningSockets(Process process) throws IOException {
        List<String> open = new ArrayList<>();
        for (ProcessHandle each : Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()) {
            for (File descriptor :
                    Objects.requireNonNullElse(new File("/proc/" + each.pid() + "/fd").listFiles(), new File[0])) {
                if (Files.isSymbolicLink(descriptor.toPath())) {
                    open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
                }
            }
        }
        List<String> listening = new ArrayList<>();
        for (Path table : Stream.of("/proc/net/tcp", "/proc/net/tcp6")
                .map(Path::of)
                .filter(Files::exists)
                .toList()) {
            Files.readAllLines(table).stream()
                    .map(line -> line.strip().split("\\s+"))
                    .filter(cells -> cells[3].equals("0A") && open.contains("socket:[" + cells[9] + "]"))
                    .forEach(cells -> listening.add(cells[1]));
        }
        return listening;
    }
}
