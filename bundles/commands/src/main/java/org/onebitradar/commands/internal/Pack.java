package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.List;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pack",
        description =
                "Compile Java files against the API, and pack them as a plug-in bundle. Every public class that implements an extension interface becomes a service.",
        footer = {"", "Example: onebit pack Sawtooth.java --out plugins/sawtooth.jar"})
final class Pack extends Action {
    @Parameters(paramLabel = "JAVA", arity = "1..*", description = "The source files.")
    private List<Path> sources;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "JAR",
            description = "The bundle to write. Its name comes from the file's.")
    private Path out = Path.of("");

    @Option(
            names = "--version",
            paramLabel = "X.Y.Z",
            description = "The bundle's version, which results record (default: 1.0.0).")
    private String version = "1.0.0";

    @Override
    int run(Engine engine, Terminal terminal) {
        FileAccess.extension(out, "jar");
        if (!version.matches("\\d{1,9}(\\.\\d{1,9}){0,2}")) {
            throw new InputException("--version: '" + version + "' is not like 1.0.0");
        }
        String name = "plugin."
                + String.valueOf(out.getFileName())
                        .replaceFirst("(?i)\\.jar$", "")
                        .replaceAll("[^\\w-]", "_");
        PluginJar jar = new PluginJar(PluginCompiler.compile(sources));
        terminal.warn(out.toString(), jar.check(engine));
        FileAccess.write(out, stream -> jar.write(name, version, stream));
        if (json) {
            terminal.out()
                    .println(Json.of(new Fields()
                            .with("file", out.toString())
                            .with("bundle", name)
                            .with("classes", jar.services())));
        } else {
            terminal.note("Wrote " + out + " with " + String.join(", ", jar.services()));
        }
        return Terminal.OK;
    }
}
