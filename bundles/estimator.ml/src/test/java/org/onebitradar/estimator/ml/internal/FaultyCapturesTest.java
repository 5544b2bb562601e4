package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.onebitradar.testing.scenes.Services.assertWarns;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Detection;
import org.onebitradar.api.Fault;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.testing.files.Project;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Trials;

/** The captures in integration-tests/data/faulty, which were simulated outside this code. */
class FaultyCapturesTest {
    private static Trials.Trial trial(String name, String... settings) {
        Recording recording = Project.recording("faulty/" + name + ".npz");
        Capture capture = recording.capture();
        Scene scene = new Scene(capture.radar(), recording.truth().orElseThrow(), 1);
        return Trials.Trial.of(Services.ml(settings), new Trials.Input(scene, capture, List.of()));
    }

    private static void assertRight(Trials.Trial trial) {
        assertTrue(trial.score().exact(), trial.estimate().toString());
        for (Optional<Score.Match> found : trial.score().matches()) {
            Score.Match match = found.orElseThrow();
            Detection.StandardErrors errors =
                    trial.estimate().detections().get(match.estimate()).errors().orElseThrow();
            assertEquals(0, match.ndf(), 4 * errors.ndf());
        }
    }

    private static Set<String> kinds(Trials.Trial trial) {
        return trial.estimate().faults().stream().map(Fault::kind).collect(Collectors.toSet());
    }

    @ParameterizedTest
    @CsvSource({
        "crowded-angle,",
        "small-radar,",
        "two-bits,",
        "flips,flips",
        "offsets,offset",
        "dc-offset,offset",
        "stuck-receiver,stuck"
    })
    void isRightAndNamesOnlyItsFault(String name, String kind) {
        Trials.Trial trial = trial(name);
        assertRight(trial);
        assertEquals(kind == null ? Set.of() : Set.of(kind), kinds(trial));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gains", "inverted-receiver"})
    void wrongGainsAreNamedAndCanBeCalibrated(String name) {
        assertEquals(Set.of(Fault.GAINS), kinds(trial(name)));
        assertRight(trial(name, "calibrate=true"));
    }

    @ParameterizedTest
    @CsvSource({"iq-imbalance,I/Q imbalance", "fluctuating,fluctuating target"})
    void aMisfitNamesItsCause(String name, String cause) {
        Trials.Trial trial = trial(name);
        assertTrue(trial.names(Fault.MISFIT));
        assertWarns(trial.estimate(), cause);
    }

    @Test
    void theSideIsInDoubtAtEndFire() {
        assertWarns(trial("end-fire").estimate(), "its side cannot be told");
    }
}
