package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.onebitradar.testing.files.Project;

/** One run of a real process. */
record Run(int status, String out, String err) {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** For a process that ends before the optimizing compiler pays. Every Java that a test starts gets them first. From 24 on, Java would also warn that Felix uses Unsafe. */
    static final List<String> BRIEF = Stream.of(
                    "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--sun-misc-unsafe-memory-access=allow")
            .limit(Runtime.version().feature() < 24 ? 2 : 3)
            .toList();

    /** This Java, and the newest of 25 or later that is installed beside it. */
    static Stream<String> javas() throws IOException {
        try (Stream<Path> homes =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            return Stream.concat(
                    Stream.of(JAVA),
                    homes
                            .map(home -> home.resolve("bin/java"))
                            .filter(java ->
                                    Files.isExecutable(java) && java.toString().matches(".*\\D2[5-9]\\D.*"))
                            .map(Path::toString)
                            .max(Comparator.naturalOrder())
                            .stream());
        }
    }

    static Run onebit(Path folder, Object... arguments) {
        return of(
                folder,
                "",
                Stream.concat(Stream.of(JAVA, "-Xmx256m", "-jar", Project.JAR), Stream.of(arguments))
                        .toArray());
    }

    /** Several commands for the price of one start. */
    static Run shell(Path folder, String script, Object... options) {
        return of(
                folder,
                script,
                Stream.concat(
                                Stream.of(JAVA, "-Duser.home=" + folder, "-jar", Project.JAR, "shell"),
                                Stream.of(options))
                        .toArray());
    }

    /** Lines for the system's shell, which finds the program as {@code onebit}. */
    static Run script(Path folder, List<String> lines) {
        return of(
                folder,
                "",
                "sh",
                "-ec",
                "onebit() { '" + JAVA + "' " + String.join(" ", BRIEF) + " -jar '" + Project.JAR + "' \"$@\"; }\n"
                        + String.join("\n", lines));
    }

    static Run of(Path folder, String input, Object... command) {
        return of(builder(folder, command), input);
    }

    static ProcessBuilder builder(Path folder, Object... command) {
        return new ProcessBuilder(Stream.of(command)
                        .map(Object::toString)
                        .flatMap(word ->
                                word.equals(JAVA) ? Stream.concat(Stream.of(word), BRIEF.stream()) : Stream.of(word))
                        .toList())
                .directory(folder.toFile());
    }

    static Run of(ProcessBuilder builder, String input) {
        try {
            Process process = builder.start();
            CompletableFuture<String> out = drain(process.getInputStream());
            CompletableFuture<String> err = drain(process.getErrorStream());
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
            if (!process.waitFor(4, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError(builder.command() + " hung\n" + out.join() + err.join());
            }
            return new Run(process.exitValue(), out.join(), err.join());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static CompletableFuture<String> drain(InputStream stream) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
                    } catch (IOException e) {
                        return "";
                    }
                },
                task -> new Thread(task).start());
    }

    Run ok() {
        assertEquals(0, status, out + err);
        return this;
    }

    /** Asserts an exit status and a clean message with these words. */
    Run failed(int expected, String... words) {
        assertEquals(expected, status, out + err);
        assertFalse(err.contains("\tat "), err);
        return says(words);
    }

    Run says(String... words) {
        for (String word : words) {
            assertTrue((out + err).contains(word), word + " is not in\n" + out + err);
        }
        return this;
    }

    List<JsonNode> json() {
        return out.lines()
                .filter(line -> line.startsWith("{"))
                .map(line -> {
                    try {
                        return new ObjectMapper().readTree(line);
                    } catch (IOException e) {
                        throw new AssertionError(line, e);
                    }
                })
                .toList();
    }
}
