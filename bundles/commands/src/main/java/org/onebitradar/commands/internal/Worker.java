package org.onebitradar.commands.internal;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.Workspace;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import picocli.CommandLine.Command;

@Command(
        name = "worker",
        description = "Answer the calls of the Python or MATLAB package on standard input, until that ends.")
final class Worker extends Action {
    @Override
    int run(Engine engine, Terminal terminal) {
        PrintStream replies = System.out;
        // What a plug-in prints must not get among the replies.
        System.setOut(System.err);
        // A caller that was killed closes the input too, but that shows only once the work in hand is done.
        var unused = ProcessHandle.current()
                .parent()
                .map(caller -> caller.onExit().thenRun(() -> System.exit(Terminal.FAILURE)));
        InputStream in = new BufferedInputStream(System.in);
        Caller caller = new Caller(in, replies);
        try {
            for (Optional<Call> call = Call.read(in); call.isPresent(); call = Call.read(in)) {
                answer(call.get(), new CallerEngine(engine, call.get().functions(), caller), caller)
                        .forEach(replies::writeBytes);
                replies.flush();
            }
        } catch (IOException e) {
            throw new InputException("standard input: this is not a call for the worker: " + e.getMessage(), e);
        }
        return Terminal.OK;
    }

    /** A line of JSON, and then the files that it lists. */
    private static List<byte[]> answer(Call call, Engine engine, Caller caller) {
        Workspace workspace = new Workspace(FileAccess.path(call.folder()));
        call.files().forEach(workspace::hold);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = call.command().equals("stream")
                ? new Terminal(caller.lines("result"), caller.lines("message"), System.err)
                : new Terminal(
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        System.err);
        return workspace.run(() -> {
            int status = new Commands(engine).run(call.command(), parser -> call.arguments(parser, engine), terminal);
            String messages = err.toString(StandardCharsets.UTF_8);
            Fields sizes = new Fields();
            List<byte[]> parts = new ArrayList<>();
            for (Map.Entry<String, byte[]> file : call.files().entrySet()) {
                Path path = workspace.resolve(file.getKey());
                messages = messages.replace(path.toString(), file.getKey());
                if (file.getValue().length == 0) {
                    byte[] written = workspace.held(path).orElseThrow();
                    parts.add(written);
                    sizes.with(file.getKey(), written.length);
                }
            }
            Fields reply = new Fields()
                    .with("status", status)
                    .with(
                            "results",
                            out.toString(StandardCharsets.UTF_8).lines().toList())
                    .with("messages", messages.lines().toList())
                    .with("files", sizes);
            parts.add(0, (Json.of(reply) + "\n").getBytes(StandardCharsets.UTF_8));
            return parts;
        });
    }
}
