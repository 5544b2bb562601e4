import java.nio.file.Path;
import java.util.*;
import org.onebitradar.analysis.*;
import org.onebitradar.api.*;
import org.onebitradar.embed.OneBit;
import org.onebitradar.engine.*;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.*;

/** Reads, simulates, estimates, scores, bounds and writes, with the API of the third release. */
public class Program {
    public static void main(String[] arguments) {
        try (OneBit onebit = OneBit.start()) {
            Engine engine = onebit.engine();
            for (Class<? extends Sensor> kind : List.of(CodedRadar.class, FrameShape.class)) {
                say(kind.getSimpleName(), engine.estimators(kind).stream().map(Installed::name).toList().containsAll(List.of("ml", "fft")));
            }

            Recorded recorded = CaptureFiles.load(Path.of("planar.mat"));
            Observation capture = recorded.observation();
            List<Scatterer> truth = recorded.truth().orElseThrow();
            Findings found = engine.estimate(capture, "ml", Map.of(), OptionalInt.empty(), Progress.NONE).findings();
            say("second", "%.1f %.1f", found.scatterers().get(1).nsf(), found.scatterers().get(1).get(Quantity.NEF));
            say("score", Scorecard.of(truth, found.scatterers(), capture.sensor()).exact());
            Scenario scene = Scenario.of(capture.sensor(), truth, capture.noiseSigma().orElseThrow());
            LowerBound bound = CramerRao.of(scene, capture, true, List.of());
            say("bound", "%.4e %.4e", bound.variances(Quantity.NEF).get(1), bound.noiseSigma().orElseThrow());
            say("loss", "%.3f", bound.lossDb(CramerRao.unquantized(scene, false), Quantity.NSF, Quantity.NDF));
            say("echo", "%.6f", capture.sensor(CodedRadar.class).echo(truth).re(5, 20));
            CaptureFiles.save(Path.of("copy.npz"), recorded, "", true);
            say("copy", CaptureFiles.load(Path.of("copy.npz")).observation().equals(capture));

            Thresholds held = CaptureFiles.load(Path.of("packed.npz")).observation().thresholds().orElseThrow();
            say("held", held.stored() + " " + held.hold());
            Thresholds servo = CaptureFiles.load(Path.of("servo.npz")).observation().thresholds().orElseThrow();
            say("servo", "%.6f %.6f", servo.servoStep().orElseThrow(), servo.re(servo.size() - 1));

            Configured<ThresholdStrategy> uniform = engine.select(Map.of()).bind(ThresholdStrategy.class, "uniform").configured();
            SceneDescription coded = SceneDescription.of(Map.of("bits", "3", "flips", "0.01", "offset", "0.2")).withThresholds("uniform");
            Scenario drawn = coded.scenario(2);
            Observation levels = coded.simulate(drawn, uniform, 2, Progress.NONE).observation();
            say("simulated", "%.6f %.6f %.6f", levels.readings().rms(), levels.thresholds().orElseThrow().rms(), coded.echo(drawn, 2).rms());
            say("faults", coded.faults(drawn, 2).stream().map(Fault::kind).distinct().toList());
            say("described", coded.bits() + " " + coded.thresholds() + " " + coded.usesThresholds() + " " + coded.hardware().bits() + " " + coded.texts().get("flips"));
            say("street", SceneFile.street().get("targets"));
            say("thresholded", "%.6f", Thresholding.of(uniform, ThresholdHardware.ofBits(4)).capture(drawn, 2, Progress.NONE).thresholds().orElseThrow().rms());

            Description frames = Description.of(Map.of("frame", "true", "loops", "16", "samples", "32", "bits", "4", "targets", "2 20 1.5 | 4 -35 -2 0.5"));
            Scenario points = frames.scenario(1);
            Observation frame = frames.observe(points, uniform, 1, 5, Progress.NONE);
            say("frame", "%.5f %.5f", frame.readings().re(100), frame.readings().rms());
            say("frame bound", "%.4e", CramerRao.unquantized(points, false).variances(Quantity.RANGE).get(1));
            Scatterer point = engine.estimate(frame, "ml", Map.of(), OptionalInt.empty(), Progress.NONE).findings().scatterers().get(1);
            say("point", "%.1f %.0f", frame.sensor().value(Quantity.RANGE, point), point.get(Quantity.AZIMUTH));
        }
    }

    private static void say(String what, Object value) {
        System.out.println(what + ": " + value);
    }

    private static void say(String what, String format, Object... values) {
        say(what, String.format(Locale.ROOT, format, values));
    }
}
