package org.onebitradar.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.model.Complex;
import org.onebitradar.testing.scenes.Services;

class CellTest {
    /** The cell of some keys, where the only service is a strategy with the given settings. */
    private static Cell cell(List<Setting<?>> declared, String... keys) {
        ThresholdStrategy strategy = new ThresholdStrategy() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public List<Setting<?>> settings() {
                return declared;
            }

            @Override
            public Sequence start(Acquisition acquisition, Settings settings) {
                return pulse -> acquisition.fill((receiver, sample) -> Complex.ZERO);
            }
        };
        Engine engine = proxy(
                Engine.class,
                selected -> proxy(Selection.class, kind -> {
                    Map<String, String> values = new HashMap<>();
                    ((Map<?, ?>) selected).forEach((key, value) -> values.put(key.toString(), value.toString()));
                    values.keySet()
                            .retainAll(declared.stream().map(Setting::key).toList());
                    Configured<ThresholdStrategy> configured = Configured.of(strategy, values);
                    return new Binding<>(
                            configured,
                            List.of(new Provenance(
                                    "thresholds",
                                    "mine",
                                    "plugin.mine",
                                    "1",
                                    configured.settings().texts())));
                }));
        Study.Setup radar = new Study.Setup("a", Services.values(keys));
        Study study = new Study(
                "",
                1,
                1,
                OptionalInt.empty(),
                List.of(),
                List.of(List.of()),
                Map.of("estimator", "none"),
                List.of(radar),
                List.of(),
                new Study.Source("a", ""));
        return Cell.of(study, radar, List.of(), engine, LocalFiles.HERE);
    }

    private static <T> T proxy(Class<T> type, UnaryOperator<Object> ofFirstArgument) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> ofFirstArgument.apply(arguments[0])));
    }

    @Test
    void aPluginsSettingKeepsANameThatAFaultHasToo() {
        assertEquals("0.2", cell(List.of(), "offset=0.2").scene().texts().get("offset"));
        Cell cell = cell(List.of(Setting.number("offset", 0, 0, 1, "")), "offset=0.2");
        assertEquals("0", cell.scene().texts().get("offset"));
        assertEquals(Map.of("offset", "0.2"), cell.provenance().get(0).settings());
    }

    @Test
    void aConverterDependsOnAStrategyOnlyIfOneIsNamed() {
        assertEquals(
                1, cell(List.of(), "bits=2", "thresholds=mine").provenance().size());
        assertEquals(List.of(), cell(List.of(), "bits=2").provenance());
        assertEquals(List.of(), cell(List.of(), "bits=2", "thresholds=none").provenance());
        assertEquals(List.of(), cell(List.of(), "bits=12", "thresholds=mine").provenance());
    }

    // Half of the receivers give half of the information, with the same noise.
    @Test
    void theBoundIsForTheReceiversThatAreLeft() {
        Map<Metric, Double> values = Measures.of(
                cell(List.of(), "bits=0", "active-rx=all", "targets=0.1 0.2", "stuck=0 2 4"),
                1,
                System::nanoTime,
                Progress.NONE);
        assertEquals(10 * Math.log10(2), values.get(Metric.NDF_LOSS_DB), 0.05);
    }
}
