package org.onebitradar.embed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.api.Service;
import org.onebitradar.cli.BuiltIn;
import org.onebitradar.cli.Container;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Selection;
import org.onebitradar.model.Sensor;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * OneBit Radar in a plain Java program that has onebit.jar on its class path.
 *
 * <pre>{@code
 * try (OneBit onebit = OneBit.start()) {
 *     Observation capture = CaptureFiles.load(Path.of("a.npz")).observation();
 *     Answer answer = onebit.engine().estimate(capture, "ml", Map.of(), OptionalInt.empty(), Progress.NONE);
 * }
 * }</pre>
 */
public final class OneBit implements AutoCloseable {
    private final Engine engine;
    private final Runnable closing;

    private OneBit(Engine engine, Runnable closing) {
        this.engine = engine;
        this.closing = closing;
    }

    /** With the built-in estimators, solvers and strategies. */
    public static OneBit start() {
        return new OneBit(BuiltIn.engine(), () -> {});
    }

    /**
     * With those of a plug-in folder too. Each call of the engine sees the folder as it is then.
     *
     * @throws org.onebitradar.model.InputException if it is not a folder
     */
    @SuppressWarnings("unchecked") // the role fixes the type arguments
    public static OneBit start(Path plugins) {
        Container container;
        try {
            container = new Container(
                    Set.of(Container.Extra.PLUGINS),
                    Map.of(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, BuiltIn.packages()));
        } catch (IOException | BundleException e) {
            throw new IllegalStateException("OneBit Radar could not start: " + e, e);
        }
        try {
            container.service(Consumer.class, "plugins").accept(plugins);
            return new OneBit(
                    new Following(
                            container.context().getService(container.context().getServiceReference(Engine.class)),
                            container.service(Runnable.class, "plugins"),
                            container.service(Supplier.class, "plugins")),
                    container::close);
        } catch (RuntimeException e) {
            container.close();
            throw e;
        }
    }

    /** It is thread-safe. Its {@code problems()} name any plug-in that was left out. */
    public Engine engine() {
        return engine;
    }

    @Override
    public void close() {
        closing.run();
    }

    private record Following(Engine engine, Runnable refresh, Supplier<List<String>> leftOut) implements Engine {
        private Engine fresh() {
            refresh.run();
            return engine;
        }

        @Override
        public List<Installed> installed(Class<? extends Service> kind) {
            return fresh().installed(kind);
        }

        @Override
        public String defaultName(Class<? extends Service> kind) {
            return fresh().defaultName(kind);
        }

        @Override
        public List<Installed> estimators(Class<? extends Sensor> sensor) {
            return fresh().estimators(sensor);
        }

        @Override
        public String defaultEstimator(Class<? extends Sensor> sensor) {
            return fresh().defaultEstimator(sensor);
        }

        @Override
        public List<String> problems() {
            return Stream.concat(fresh().problems().stream(), leftOut.get().stream())
                    .toList();
        }

        @Override
        public Selection select(Map<String, String> settings) {
            return fresh().select(settings);
        }
    }
}
