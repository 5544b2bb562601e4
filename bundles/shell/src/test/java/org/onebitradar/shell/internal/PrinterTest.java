package org.onebitradar.shell.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class PrinterTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private final WritableByteChannel channel = Channels.newChannel(screen);
    private final PrintStream gogo = new PrintStream(Channels.newOutputStream(channel), true, StandardCharsets.UTF_8);

    @Test
    void anInterruptedCommandPrintsItsLastWordsAndLeavesTheConsoleOpen() {
        try (Printer printer = new Printer()) {
            Thread.currentThread().interrupt();
            printer.to(gogo).print("stopped");
            assertTrue(Thread.interrupted());
        }
        assertEquals("stopped", screen.toString(StandardCharsets.UTF_8));
        assertTrue(channel.isOpen());
    }

    @Test
    void aCommandLearnsThatItsReaderHasGone() throws IOException {
        try (Printer printer = new Printer()) {
            PrintStream out = printer.to(gogo);
            out.print("read");
            assertFalse(out.checkError());
            channel.close();
            out.print("unread");
            assertTrue(out.checkError());
        }
    }
}
