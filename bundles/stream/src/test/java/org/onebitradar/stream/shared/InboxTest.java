package org.onebitradar.stream.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class InboxTest {
    @Test
    void aSourceWaitsUntilThereIsMemoryForAnotherInput() throws Exception {
        Inbox<String> inbox = new Inbox<>(8, "block", 99, 100);
        assertTrue(inbox.put("a", 40));
        FutureTask<Boolean> second = new FutureTask<>(() -> inbox.put("b", 40));
        Thread source = new Thread(second);
        source.start();
        while (source.getState() != Thread.State.WAITING && !second.isDone()) {
            Thread.onSpinWait();
        }
        assertFalse(second.isDone());
        inbox.endTurn(inbox.take(Duration.ZERO).orElseThrow());
        assertTrue(second.get(1, TimeUnit.MINUTES));
    }

    @Test
    void oneInRealTimeDropsWhatDoesNotFitButNeverALoneInput() throws InterruptedException {
        Inbox<String> inbox = new Inbox<>(8, "drop-oldest", 99, 100);
        inbox.put("a", 300);
        assertEquals(0, inbox.dropped());
        inbox.put("b", 300);
        assertEquals(1, inbox.dropped());
        assertEquals("b", inbox.take(Duration.ZERO).orElseThrow().item());
    }
}
