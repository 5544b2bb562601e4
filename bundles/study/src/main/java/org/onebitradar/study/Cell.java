package org.onebitradar.study;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.Selection;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.simulate.SceneLines;

/**
 * One radar at one point of the sweep, with its services bound.
 *
 * @param estimator empty where only bits and bounds are measured
 * @param margin where to take the weight function, in place of any scene
 * @param tracker what estimates the earlier captures
 */
record Cell(
        String radar,
        List<String> point,
        int trials,
        Description scene,
        Binding<ThresholdStrategy> strategy,
        Optional<Binding<TargetEstimator>> estimator,
        boolean countKnown,
        boolean noiseKnown,
        OptionalDouble margin,
        int earlierCaptures,
        Supplier<Binding<TargetEstimator>> tracker) {
    static final Setting<Integer> EARLIER = Setting.integer(
            "earlier-captures", 3, 0, 1000, "For a strategy that looks at earlier captures: how many came before.");

    /** Every key that is not a service's setting. */
    static final List<String> KEYS = Stream.concat(SceneFiles.NAMES.stream(), SceneLines.STUDY_KEYS.stream())
            .toList();

    private static final List<String> HARDWARE = Stream.of(
                    SceneDescription.HARDWARE_KEYS,
                    SceneDescription.RANGE_KEYS,
                    SceneDescription.STREET_KEYS,
                    FrameDescription.OWN_KEYS)
            .flatMap(List::stream)
            .map(Setting::key)
            .toList();

    static Cell of(Study study, Study.Setup radar, List<String> point, Engine engine, LocalFiles files) {
        Map<String, String> values = new HashMap<>(study.common());
        IntStream.range(0, point.size()).forEach(i -> values.put(study.sweep().get(i), point.get(i)));
        values.putAll(radar.values());
        Map<String, String> sceneValues = new HashMap<>(values);
        sceneValues
                .keySet()
                .retainAll(SceneFiles.KEYS.stream().map(Setting::key).toList());
        boolean frame = FrameDescription.FRAME.parse(values.getOrDefault("frame", "false"));
        SceneLines.FILE_KEYS.forEach(file ->
                sceneValues.computeIfPresent(file, (key, name) -> name.contains(".") ? files.find(name) : name));
        // A plug-in may have had a setting such as 'offset' before scenes had that key. It keeps it.
        Map<String, String> settings = new HashMap<>(values);
        settings.keySet().removeIf(key -> !isSetting(key) && !HARDWARE.contains(key));
        String thresholds = SceneDescription.of(Map.of("bits", values.getOrDefault("bits", "1")))
                .withThresholds(values.getOrDefault("thresholds", ""))
                .thresholds();
        Selection selection = engine.select(settings);
        Binding<ThresholdStrategy> strategy = files.find(selection.bind(ThresholdStrategy.class, thresholds));
        String name = values.getOrDefault("estimator", "");
        Optional<Binding<TargetEstimator>> estimator = name.equalsIgnoreCase("none")
                ? Optional.empty()
                : Optional.of(files.find(selection.estimator(frame ? FrameShape.class : CodedRadar.class, name)));
        Stream.<Binding<?>>concat(Stream.of(strategy), estimator.stream().filter(bound -> !frame))
                .flatMap(binding -> binding.provenance().stream())
                .flatMap(service -> service.settings().keySet().stream())
                .filter(HARDWARE::contains)
                .forEach(sceneValues::remove);
        int trials = Math.min(
                study.trials(), Study.TRIALS.parse(values.getOrDefault("trials", Integer.toString(study.trials()))));
        int points = Setting.integer("points", 1, 1, Integer.MAX_VALUE, "")
                .parse(values.getOrDefault(
                        "points", Integer.toString(study.points().size())));
        Description scene = Description.of(sceneValues);
        if (frame) {
            for (String key : List.of("count", "noise", "margin")) {
                if (!values.getOrDefault(key, "unknown").matches("(?i)unknown|auto")) {
                    throw new InputException(key + ": a frame has no such key");
                }
            }
        }
        return new Cell(
                radar.name(),
                point,
                study.points().indexOf(point) < points ? trials : 0,
                scene.withThresholds(thresholds),
                strategy,
                estimator,
                isKnown("count", values),
                isKnown("noise", values),
                Setting.automatic("margin", -1e6, 1e6, "").parse(values.getOrDefault("margin", "auto")),
                EARLIER.parse(values.getOrDefault(EARLIER.key(), EARLIER.defaultText())),
                () -> estimator.orElseGet(() -> engine.select(Map.of()).estimator(CodedRadar.class, "ml")));
    }

    static boolean isSetting(String key) {
        return key.equals("solver") || !KEYS.contains(key);
    }

    /** The services that take part. */
    List<Provenance> provenance() {
        return bindings().flatMap(binding -> binding.provenance().stream()).toList();
    }

    /** Those services themselves, in the same order. */
    List<Service> services() {
        return bindings().flatMap(binding -> withUsed(binding.configured())).toList();
    }

    private Stream<Binding<?>> bindings() {
        return Stream.<Optional<? extends Binding<?>>>of(
                        Optional.of(strategy).filter(bound -> scene.usesThresholds()), estimator)
                .flatMap(Optional::stream);
    }

    private static Stream<Service> withUsed(Configured<?> configured) {
        return Stream.concat(
                Stream.of(configured.service()),
                configured.service().settings().stream()
                        .flatMap(setting -> configured.settings().get(setting) instanceof Configured<?> used
                                ? withUsed(used)
                                : Stream.empty()));
    }

    /** The keys that those services take, each alone and with its service's name. */
    Stream<String> settings() {
        return provenance().stream()
                .flatMap(service -> service.settings().keySet().stream()
                        .flatMap(key -> Stream.of(key, service.name().toLowerCase(Locale.ROOT) + "." + key)));
    }

    private static boolean isKnown(String key, Map<String, String> values) {
        return Setting.choice(key, List.of("unknown", "known"), "")
                .parse(values.getOrDefault(key, "unknown"))
                .equals("known");
    }
}
