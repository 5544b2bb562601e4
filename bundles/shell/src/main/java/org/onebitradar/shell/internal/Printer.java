package org.onebitradar.shell.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/**
 * Prints for one command, on a thread that nobody interrupts. Gogo, also in Karaf, prints through channels, and a
 * channel closes for good when the thread that writes to it is interrupted, as it is by Ctrl-C.
 */
final class Printer implements AutoCloseable {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();

    Printer() {
        // Started here, the thread inherits the redirections of the command's own.
        thread.execute(() -> {});
    }

    PrintStream to(PrintStream target) {
        OutputStream relay = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (!print(target, bytes, offset, length)) {
                    throw new IOException("the reader has gone, or the command has ended");
                }
            }
        };
        return new PrintStream(relay, true, Charset.defaultCharset());
    }

    private boolean print(PrintStream target, byte[] bytes, int offset, int length) {
        Supplier<Boolean> write = () -> {
            target.write(bytes, offset, length);
            return !target.checkError();
        };
        try {
            // Unlike get, join waits through an interrupt.
            return CompletableFuture.supplyAsync(write, thread).join();
        } catch (RejectedExecutionException ended) {
            return false;
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
