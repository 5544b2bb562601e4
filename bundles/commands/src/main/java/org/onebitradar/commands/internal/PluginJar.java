package org.onebitradar.commands.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Source;
import org.osgi.framework.Constants;

/** Compiled classes as a bundle, with a Declarative Services description for each extension among them. */
final class PluginJar {

    private final Map<String, byte[]> classes;
    private final Map<String, String> descriptions = new TreeMap<>();
    private final List<Class<?>> types = new ArrayList<>();

    PluginJar(Map<String, byte[]> classes) {
        this.classes = classes;
        ClassLoader loader = new ClassLoader(PluginJar.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] code = classes.get(name.replace('.', '/') + ".class");
                if (code == null) {
                    throw new ClassNotFoundException(name);
                }
                return defineClass(name, code, 0, code.length);
            }
        };
        for (String path : classes.keySet()) {
            try {
                describe(loader.loadClass(path.replaceFirst("\\.class$", "").replace('/', '.')));
            } catch (ClassNotFoundException | LinkageError e) {
                throw new InputException(path + ": cannot be loaded: " + e, e);
            }
        }
        if (descriptions.isEmpty()) {
            throw new InputException(
                    "no public class implements ThresholdStrategy, Solver, TargetEstimator, ConicBackend, Tracker, Source or Listener");
        }
    }

    private void describe(Class<?> type) {
        String provided = Stream.<Class<?>>concat(
                        Arrays.stream(Kind.values())
                                .flatMap(kind -> kind.types().stream())
                                .distinct(),
                        Stream.of(Source.class, Listener.class))
                .filter(kind -> kind.isAssignableFrom(type))
                .map(kind -> "<provide interface=\"" + kind.getName() + "\"/>")
                .collect(Collectors.joining());
        if (provided.isEmpty() || !Modifier.isPublic(type.getModifiers()) || Modifier.isAbstract(type.getModifiers())) {
            return;
        }
        if (Arrays.stream(type.getConstructors()).noneMatch(constructor -> constructor.getParameterCount() == 0)) {
            throw new InputException(type.getName() + ": a service needs a public constructor with no parameters");
        }
        types.add(type);
        descriptions.put(
                type.getName(),
                "<scr:component xmlns:scr=\"http://www.osgi.org/xmlns/scr/v1.3.0\" name=\"" + type.getName()
                        + "\">\n<service>" + provided + "</service>\n<implementation class=\"" + type.getName()
                        + "\"/>\n</scr:component>\n");
    }

    List<String> check(Engine engine) {
        return PluginCheck.of(types, engine);
    }

    /** The classes that become services. */
    List<String> services() {
        return List.copyOf(descriptions.keySet());
    }

    void write(String name, String version, OutputStream out) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, name);
        headers.putValue(Constants.BUNDLE_VERSION, version);
        headers.putValue(
                Constants.IMPORT_PACKAGE,
                PluginCompiler.API.stream()
                        .filter(this::needs)
                        .map(member -> member.getPackageName() + ";version=\"[1,2)\"")
                        .collect(Collectors.joining(",")));
        // For the JDK's packages outside java.*.
        headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "javax.*");
        headers.putValue(
                "Service-Component", services().stream().map(PluginJar::entry).collect(Collectors.joining(",")));
        Map<String, byte[]> entries = new TreeMap<>(classes);
        descriptions.forEach((type, text) -> entries.put(entry(type), text.getBytes(StandardCharsets.UTF_8)));
        try (JarOutputStream jar = new JarOutputStream(out, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
    }

    // A strategy or a solver must resolve on a host that has the API alone.
    private boolean needs(Class<?> member) {
        String path = member.getPackageName().replace('.', '/') + "/";
        return !path.matches(".*/(engine|stream)/")
                || classes.values().stream()
                        .anyMatch(code -> new String(code, StandardCharsets.ISO_8859_1).contains(path));
    }

    private static String entry(String type) {
        return "OSGI-INF/" + type + ".xml";
    }
}
