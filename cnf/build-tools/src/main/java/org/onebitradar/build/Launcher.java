package org.onebitradar.build;

import aQute.bnd.header.Parameters;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Writes onebit.jar: the container with its bundles, and beside them the same classes on the jar's own class path. Those
 * serve plain Java programs, and commands that need no framework.
 */
public final class Launcher {
    /** Bundles that have no use without a framework. */
    private static final String FRAMEWORK_ONLY =
            "bundles/(org\\.apache\\.felix|org\\.osgi|jline|org\\.onebitradar\\.(shell|metatype)).*";

    /** The API that a plain Java program shares with a framework. */
    private static final String LENT = "bundles/org\\.onebitradar\\.(model|api|engine)\\.jar";

    private static final Pattern SERVICE = Pattern.compile(
            "(?s).*<provide interface=\"org\\.onebitradar\\.api\\..*<implementation class=\"([^\"]+)\".*");

    private final Map<String, byte[]> entries = new LinkedHashMap<>();
    private final StringBuilder services = new StringBuilder();
    private final List<String> lent = new ArrayList<>();

    private Launcher() {}

    /** Takes the container's jar, and the one to write. */
    public static void main(String[] arguments) throws IOException {
        Launcher launcher = new Launcher();
        Map<String, byte[]> container = unzip(Files.readAllBytes(Path.of(arguments[0])));
        launcher.entries.putAll(container);
        for (String name : new TreeSet<>(container.keySet())) {
            if (name.matches("bundles/.*\\.jar") && !name.matches(FRAMEWORK_ONLY)) {
                launcher.flatten(name, Objects.requireNonNull(container.get(name)));
            }
        }
        launcher.write(Path.of(arguments[1]));
    }

    private void flatten(String bundle, byte[] jar) throws IOException {
        Map<String, byte[]> content = unzip(jar);
        Attributes headers = new Manifest(
                        new ByteArrayInputStream(Objects.requireNonNull(content.get(JarFile.MANIFEST_NAME))))
                .getMainAttributes();
        StackMaps stackMaps = new StackMaps(content);
        content.forEach((name, bytes) -> {
            if (name.matches("OSGI-INF/.*\\.xml")) {
                Matcher service = SERVICE.matcher(new String(bytes, StandardCharsets.UTF_8));
                if (service.matches()) {
                    services.append(String.join(
                                    " ",
                                    service.group(1),
                                    headers.getValue("Bundle-SymbolicName"),
                                    headers.getValue("Bundle-Version")))
                            .append('\n');
                }
            } else if (!name.matches("(META|OSGI)-.*|module-info\\.class")) {
                entries.putIfAbsent(name, name.endsWith(".class") ? stackMaps.add(bytes) : bytes);
            }
        });
        if (bundle.matches(LENT)) {
            Parameters exports = new Parameters(headers.getValue("Export-Package"));
            exports.values().removeIf(attributes -> attributes.containsKey("status"));
            lent.add(exports.toString());
        }
    }

    private void write(Path file) throws IOException {
        entries.put("META-INF/onebit/services", services.toString().getBytes(StandardCharsets.UTF_8));
        entries.put("META-INF/onebit/api", String.join(",", lent).getBytes(StandardCharsets.UTF_8));
        Path part = file.resolveSibling(file.getFileName() + ".part");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(part)))) {
            for (Map.Entry<String, byte[]> each : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(each.getKey());
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                zip.setLevel(each.getKey().endsWith(".jar") ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
                zip.putNextEntry(entry);
                zip.write(each.getValue());
                zip.closeEntry();
            }
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Map<String, byte[]> unzip(byte[] jar) throws IOException {
        Map<String, byte[]> content = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                content.put(entry.getName(), zip.readAllBytes());
            }
        }
        return content;
    }
}
