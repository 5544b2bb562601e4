package org.onebitradar.commands.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TemporaryFolder;
import org.onebitradar.model.Capture;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Source;
import org.osgi.framework.FrameworkUtil;

/** Compiles a plug-in's sources against the running API. */
final class PluginCompiler {
    /** A class from each package that a plug-in may use. */
    static final List<Class<?>> API =
            List.of(Service.class, ConicBackend.class, Capture.class, Engine.class, Source.class);

    /** So that a source written for bnd compiles here too. */
    private static final String COMPONENT = "package org.osgi.service.component.annotations;\n"
            + "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.SOURCE) public @interface Component {}";

    private PluginCompiler() {}

    /** The class files by their paths in a jar. */
    static Map<String, byte[]> compile(List<Path> sources) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new ServiceException("pack needs a JDK, and this Java has no compiler");
        }
        for (Path source : sources) {
            FileAccess.extension(source, "java");
            FileAccess.read(source, () -> Files.size(source));
        }
        try (TemporaryFolder work = new TemporaryFolder()) {
            return compile(compiler, sources, work.path());
        } catch (IOException e) {
            throw new ServiceException("pack could not use the temporary folder: " + e, e);
        }
    }

    private static Map<String, byte[]> compile(JavaCompiler compiler, List<Path> sources, Path work)
            throws IOException {
        Path api = work.resolve("api");
        Path classes = Files.createDirectory(work.resolve("classes"));
        for (Class<?> member : API) {
            for (URL entry : Collections.list(FrameworkUtil.getBundle(member)
                    .findEntries(member.getPackageName().replace('.', '/'), "*.class", false))) {
                try (InputStream in = entry.openStream()) {
                    FileAccess.write(api.resolve(entry.getPath().substring(1)), in::transferTo);
                }
            }
        }
        FileAccess.writeText(api.resolve("org/osgi/service/component/annotations/Component.java"), COMPONENT);
        DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
        try (StandardJavaFileManager files =
                compiler.getStandardFileManager(messages, Locale.ROOT, StandardCharsets.UTF_8)) {
            List<String> options = List.of(
                    "--release", "17", "-proc:none", "-implicit:none", "-cp", api.toString(), "-d", classes.toString());
            if (!compiler.getTask(
                            Writer.nullWriter(),
                            files,
                            messages,
                            options,
                            null,
                            files.getJavaFileObjectsFromPaths(sources))
                    .call()) {
                throw new InputException(messages.getDiagnostics().stream()
                        .filter(message -> message.getKind() == Diagnostic.Kind.ERROR)
                        .limit(3)
                        .map(message -> (message.getSource() == null
                                        ? ""
                                        : message.getSource().getName() + ": line " + message.getLineNumber() + ": ")
                                + message.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
                        .collect(Collectors.joining("; ")));
            }
        }
        Map<String, byte[]> compiled = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(classes)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                compiled.put(classes.relativize(path).toString().replace('\\', '/'), Files.readAllBytes(path));
            }
        }
        return compiled;
    }
}
