package org.onebitradar.commands.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.onebitradar.engine.Engine;
import org.onebitradar.plugins.Plugins;
import picocli.CommandLine.Command;

@Command(
        name = "shell",
        description =
                "Open the OSGi console, with every command. It watches the plug-in folder, and also takes a script on standard input.",
        footer = {
            "",
            "Without --plugins the folder is ~/.onebit/plugins, if that exists. A script exits with the worst status of its lines."
        })
final class Shell extends Action {
    @Override
    int run(Engine engine, Terminal terminal) {
        Path usual = Plugins.usualFolder();
        if (plugins == null && Files.isDirectory(usual)) {
            Roles.require(Plugins.class, "plugins").watch(usual);
        }
        return Roles.require(IntSupplier.class, "shell").getAsInt();
    }
}
