package org.onebitradar.shell.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandSession;
import org.onebitradar.io.formats.Workspace;

/** The shell's folder, and {@code ~}. */
final class Folders {
    /** Quoted or escaped text, which stays as it is, or a {@code ~} that begins a word or a value. */
    private static final Pattern HOME = Pattern.compile("\"[^\"]*\"|'[^']*'|\\\\.|(?<=[\\s=])(~)(?=/|\\s|$)");

    private Folders() {}

    static void addCommandsTo(CommandSession session) {
        session.put("cd", (org.apache.felix.service.command.Function) Folders::change);
        session.put("pwd", (org.apache.felix.service.command.Function)
                (caller, words) -> caller.currentDir().toString());
    }

    private static boolean change(CommandSession session, List<Object> words) {
        String name =
                words.isEmpty() ? "~" : words.stream().map(String::valueOf).collect(Collectors.joining(" "));
        Path folder = new Workspace(session.currentDir())
                .resolve(name)
                .toAbsolutePath()
                .normalize();
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException("cd: " + name + ": no such folder");
        }
        // Wildcards and our commands follow the first, and Gogo's ls the second.
        session.currentDir(folder);
        session.put("_cwd", folder.toFile());
        return true;
    }

    /** It is done before Gogo reads the line, so that wildcards under the home folder work. */
    static String withHome(String line) {
        String home = System.getProperty("user.home").replaceAll("[^\\w/.-]", "\\\\$0");
        return HOME.matcher(line)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1) == null ? found.group() : home));
    }
}
