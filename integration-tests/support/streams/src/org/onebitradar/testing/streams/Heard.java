package org.onebitradar.testing.streams;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Score;
import org.onebitradar.engine.Engine;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Outcome;
import org.onebitradar.stream.Source;
import org.onebitradar.stream.shared.Pipeline;
import org.onebitradar.testing.scenes.Services;

/** All that a stream told its listener. */
public final class Heard implements Listener {
    public final List<Outcome> outcomes = new CopyOnWriteArrayList<>();
    public final List<String> failures = new CopyOnWriteArrayList<>();
    public final List<String> notes = new CopyOnWriteArrayList<>();

    public static Heard of(Source source, String... options) {
        return new Heard().run(new Wired(), source, options);
    }

    public Pipeline start(Engine engine, Source source, String... options) {
        return new Pipeline(engine, () -> {}, source, Services.values(options), () -> List.of(this)).start();
    }

    public Heard run(Engine engine, Source source, String... options) {
        try (Pipeline flow = start(engine, source, options)) {
            assertTrue(flow.await(Duration.ofMinutes(2)));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return this;
    }

    @Override
    public void accept(Outcome outcome) {
        outcomes.add(outcome);
    }

    @Override
    public void failed(String source, RuntimeException problem) {
        failures.add(problem.getMessage());
    }

    @Override
    public void noted(String source, String line) {
        notes.add(line);
    }

    public Recording recording(int index) {
        return ((Input.OfCapture) outcomes.get(index).input()).recording();
    }

    public Scene scene(int index) {
        Capture capture = recording(index).capture();
        return new Scene(
                capture.radar(),
                recording(index).truth().orElseThrow(),
                capture.noiseSigma().orElseThrow());
    }

    public boolean isExact(int index) {
        return Score.of(
                        scene(index).targets(),
                        outcomes.get(index).result().orElseThrow().estimate().targets(),
                        scene(index).radar())
                .exact();
    }

    public double lossDb(int index) {
        return CramerRao.of(scene(index), recording(index).capture(), false, List.of())
                .lossDb(CramerRao.unquantized(scene(index), false), bound -> bound.nsf() + bound.ndf());
    }
}
