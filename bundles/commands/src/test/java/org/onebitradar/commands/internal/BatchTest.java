package org.onebitradar.commands.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;

class BatchTest {
    @Test
    void resultsKeepTheirOrderAndABadFileStopsNoOther() {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(messages, true, StandardCharsets.UTF_8);
        List<Integer> reported = new ArrayList<>();
        int status = Batch.run(
                IntStream.range(0, 30).mapToObj(i -> Path.of(i + ".npz")).toList(),
                3,
                new Terminal(stream, stream, stream),
                (index, progress) -> {
                    if (index == 4) {
                        throw new InputException("signs: missing");
                    }
                    return index;
                },
                reported::add);
        assertEquals(Terminal.BAD_INPUT, status);
        assertEquals(IntStream.range(0, 30).filter(i -> i != 4).boxed().toList(), reported);
        assertEquals(
                "error: 4.npz: signs: missing",
                messages.toString(StandardCharsets.UTF_8).strip());
    }

    @Test
    void filesThatFitOnlyAloneAreNotWorkedOnTogether() {
        PrintStream quiet = new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8);
        AtomicInteger working = new AtomicInteger();
        List<Integer> company = new ArrayList<>();
        Batch.run(
                Collections.nCopies(6, Path.of("a.npy")),
                3,
                new Terminal(quiet, quiet, quiet),
                (index, progress) -> {
                    Memory.require("the search", 0.6 * Memory.room());
                    working.incrementAndGet();
                    LockSupport.parkNanos(20_000_000);
                    return working.getAndDecrement();
                },
                company::add);
        assertEquals(Collections.nCopies(6, 1), company);
    }
}
