package org.onebitradar.shell.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Where the shell's lines come from. */
interface Lines extends Closeable {
    /**
     * Empty at the end.
     *
     * @param continued whether the line goes on from an unfinished one
     * @throws CancellationException if the user drops what was typed
     */
    Optional<String> next(boolean continued) throws IOException;

    @Override
    default void close() throws IOException {}
}
