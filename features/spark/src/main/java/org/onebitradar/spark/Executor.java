package org.onebitradar.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.onebitradar.cli.Container;
import org.osgi.framework.BundleException;

/** One framework for each executor's process, with the shipped plug-ins, that all its tasks share. */
final class Executor {
    private static final Map<List<String>, UnaryOperator<String>> STUDIES = new ConcurrentHashMap<>();

    private Executor() {}

    static UnaryOperator<String> trials(Shipment shipment) {
        return STUDIES.computeIfAbsent(shipment.request(), request -> start(shipment));
    }

    @SuppressWarnings("unchecked") // the roles fix the type arguments
    private static UnaryOperator<String> start(Shipment shipment) {
        try {
            // Spark starts this process, with no flag of ours.
            System.getProperties().putIfAbsent("onebit.kernels", "unsafe");
            Container container = new Container(Set.of(Container.Extra.PLUGINS), Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(container::close));
            Path folder = Files.createDirectories(
                    container.context().getDataFile("plugins").toPath());
            long age = 0;
            for (Map.Entry<String, byte[]> file : shipment.plugins().entrySet()) {
                // The newest file wins a name, as on the driver.
                Files.setLastModifiedTime(
                        Files.write(folder.resolve(file.getKey()), file.getValue()),
                        FileTime.from(Instant.ofEpochSecond(++age)));
            }
            container.service(Consumer.class, "plugins").accept(folder);
            return (UnaryOperator<String>)
                    container.service(Function.class, "trials").apply(shipment.request());
        } catch (IOException | BundleException e) {
            throw new IllegalStateException("OneBit Radar could not start on an executor: " + e, e);
        }
    }
}
