package org.onebitradar.commands;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class StandardStreamsTest {
    /** The console of Java 22 and later. */
    record Newer(boolean isTerminal) {}

    @Test
    void aConsoleThatSaysItIsAPipeIsNoTerminal() {
        assertFalse(StandardStreams.isTerminal(Newer.class, new Newer(false)));
        assertTrue(StandardStreams.isTerminal(Newer.class, new Newer(true)));
        assertFalse(StandardStreams.isTerminal(Object.class, null));
        assertTrue(StandardStreams.isTerminal(Object.class, new Object()));
    }
}
