package org.onebitradar.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Track;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;
import org.onebitradar.simulate.FrontEnd;
import org.onebitradar.simulate.Scenes;
import org.onebitradar.simulate.Sought;

/** A description, as the simulator's scenes followed by its front end. */
abstract class SimulatedDescription implements Description {
    final FrontEnd frontEnd;
    private final Scenes scenes;

    SimulatedDescription(Scenes scenes, String thresholds) {
        this.scenes = scenes;
        frontEnd = scenes.frontEnd().withThresholds(thresholds);
    }

    @Override
    public Scenario scenario(long seed) {
        return frontEnd.checked(scenes.scenario(seed));
    }

    @Override
    public Scenario scenario(long seed, long capture) {
        return scenes.course(seed)
                .map(course -> frontEnd.checked(course.scenarios().apply(capture)))
                .orElseGet(() -> scenario(seed));
    }

    @Override
    public OptionalDouble capturePeriod() {
        return scenes.course(0).stream().mapToDouble(Scenes.Course::period).findAny();
    }

    @Override
    public Optional<List<Track>> movers(long seed, long capture) {
        return scenes.course(seed).map(course -> course.movers().apply(capture));
    }

    @Override
    public Optional<Sought> sought(long seed) {
        return scenes.course(seed).map(Scenes.Course::sought);
    }

    @Override
    public Observation observe(
            Scenario scenario, Configured<ThresholdStrategy> strategy, long seed, long pass, Progress progress) {
        return frontEnd.observe(scenes.signal(scenario, pass), strategy, seed, pass, progress);
    }

    @Override
    public List<Fault> faults(Scenario scenario, long seed) {
        return frontEnd.faults(scenes.signal(scenario, seed), seed);
    }

    @Override
    public String thresholds() {
        return frontEnd.thresholds();
    }

    @Override
    public int bits() {
        return frontEnd.bits();
    }

    @Override
    public ThresholdHardware hardware() {
        return frontEnd.hardware();
    }

    @Override
    public boolean usesThresholds() {
        return frontEnd.usesThresholds();
    }

    @Override
    public Map<String, String> texts() {
        return scenes.settings().texts();
    }
}
