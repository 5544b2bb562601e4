package org.onebitradar.commands;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What Java does not plainly tell of this process's input and output. */
public final class StandardStreams {
    private StandardStreams() {}

    /** Whether both are a terminal. */
    public static boolean areTerminal() {
        return isTerminal(java.io.Console.class, System.console());
    }

    // Java 22 to 24 have a console for pipes too. The method that tells them apart came with 22.
    static <C> boolean isTerminal(Class<C> type, @Nullable C console) {
        try {
            return console != null && (Boolean) type.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException older) {
            return true;
        }
    }

    /**
     * Says so if a command's results could not be printed, which a PrintStream keeps to itself. A reader that has seen
     * enough, as head does, is no failure.
     *
     * @return the command's exit status, or that of a failure
     */
    public static int checked(int status, PrintStream out, PrintStream err) {
        if (!out.checkError()) {
            return status;
        }
        Optional<String> cause = cause();
        if (cause.filter(StandardStreams::isBrokenPipe).isPresent()) {
            return status;
        }
        err.println("error: standard output: cannot be written, and results were lost: "
                + cause.orElse("the disk is full, or the file was closed"));
        return 1;
    }

    // The stream has dropped the exception, so the write is tried once more.
    private static Optional<String> cause() {
        try {
            new FileOutputStream(FileDescriptor.out).write('\n');
            return Optional.empty();
        } catch (IOException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    // The system's words are in the user's language, so a pipe is broken to learn them.
    private static boolean isBrokenPipe(String message) {
        if (message.contains("pipe")) {
            return true;
        }
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException e) {
            return message.equals(e.getMessage());
        }
    }
}
