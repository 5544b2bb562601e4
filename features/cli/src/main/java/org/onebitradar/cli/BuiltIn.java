package org.onebitradar.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.onebitradar.api.Service;
import org.onebitradar.commands.internal.Commands;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.internal.FixedEngine;

/** The product on the class path of onebit.jar, with no framework. It starts in a fraction of the time, and cannot change. */
public final class BuiltIn {
    private BuiltIn() {}

    public static Engine engine() {
        List<FixedEngine.Entry> entries = new ArrayList<>();
        for (String line : index("services").lines().toList()) {
            String[] words = line.split(" ", -1);
            try {
                entries.add(new FixedEngine.Entry(
                        Class.forName(words[0])
                                .asSubclass(Service.class)
                                .getConstructor()
                                .newInstance(),
                        words[1],
                        words[2]));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("onebit.jar is damaged: " + e, e);
            }
        }
        return new FixedEngine(entries);
    }

    /** The API's packages with their versions, as a framework wants them stated. */
    public static String packages() {
        return index("api");
    }

    static ToIntFunction<String[]> commands() {
        return new Commands(engine());
    }

    private static String index(String name) {
        try (InputStream in = Objects.requireNonNull(
                BuiltIn.class.getResourceAsStream("/META-INF/onebit/" + name), "this is not onebit.jar")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
