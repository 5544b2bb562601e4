package org.onebitradar.commands.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;

/** An engine with more threshold strategies: functions of the worker's caller, who is asked before each pulse. */
record CallerStrategies(Engine engine, List<String> names, InputStream in, PrintStream out) implements Engine {
    @Override
    public List<Installed> installed(Class<? extends Service> kind) {
        return engine.installed(kind);
    }

    @Override
    public String defaultName(Class<? extends Service> kind) {
        return engine.defaultName(kind);
    }

    @Override
    public List<Installed> estimators(Class<? extends Sensor> sensor) {
        return engine.estimators(sensor);
    }

    @Override
    public String defaultEstimator(Class<? extends Sensor> sensor) {
        return engine.defaultEstimator(sensor);
    }

    @Override
    public List<String> problems() {
        return engine.problems();
    }

    @Override
    public Selection select(Map<String, String> settings) {
        Selection installed = engine.select(settings);
        return new Selection() {
            @Override
            public <S extends Service> Binding<S> bind(Class<S> kind, String name) {
                return kind == ThresholdStrategy.class && names.contains(name)
                        ? new Binding<>(
                                Configured.of(kind.cast(new Asked(name)), Map.of()),
                                List.of(new Provenance(Kind.THRESHOLDS.word, name, "caller", "", Map.of())))
                        : installed.bind(kind, name);
            }

            @Override
            public Binding<TargetEstimator> estimator(Class<? extends Sensor> sensor, String name) {
                return installed.estimator(sensor, name);
            }

            @Override
            public void requireAllUsed() {
                installed.requireAllUsed();
            }
        };
    }

    private final class Asked implements ThresholdStrategy {
        private final String name;

        Asked(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Sequence start(Acquisition acquisition, Settings settings) {
            return pulse -> ask(acquisition, pulse);
        }

        // The question is a line of JSON and the last pulse's signs, a byte for each part. The answer is R x W pairs of
        // little-endian doubles.
        private ComplexMatrix ask(Acquisition acquisition, int pulse) {
            Extent extent = acquisition.coded().extent();
            int length = extent.receivers() * extent.samples();
            byte[] signs = new byte[pulse == 0 ? 0 : 2 * length];
            acquisition.soFar().map(Observation::readings).ifPresent(all -> {
                for (int i = 0, at = all.size() - length; i < signs.length; i += 2, at++) {
                    signs[i] = (byte) all.re(at);
                    signs[i + 1] = (byte) all.im(at);
                }
            });
            String question = Json.of(new Fields()
                    .with("pulse", pulse)
                    .with("name", name)
                    .with("shape", List.of(extent.pulses(), extent.receivers(), extent.samples()))
                    .with("full_scale", acquisition.range().fullScale())
                    .with("rms", acquisition.rms())
                    .with("files", new Fields().with("signs", signs.length)));
            ByteBuffer answer = ByteBuffer.allocate(16 * length).order(ByteOrder.LITTLE_ENDIAN);
            synchronized (in) {
                out.writeBytes((question + "\n").getBytes(StandardCharsets.UTF_8));
                out.writeBytes(signs);
                out.flush();
                try {
                    new DataInputStream(in).readFully(answer.array());
                } catch (IOException e) {
                    throw new ServiceException("the caller gave no thresholds for '" + name + "'", e);
                }
            }
            return acquisition.fill((receiver, sample) -> new Complex(answer.getDouble(), answer.getDouble()));
        }
    }
}
