import java.nio.file.Path;
import java.util.*;
import org.onebitradar.analysis.*;
import org.onebitradar.api.*;
import org.onebitradar.embed.OneBit;
import org.onebitradar.engine.*;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.*;

/** Reads, simulates, estimates, scores, bounds and writes, with the API of the second release. */
public class Program {
    public static void main(String[] arguments) {
        try (OneBit onebit = OneBit.start()) {
            Engine engine = onebit.engine();
            say("estimators", engine.installed(Estimator.class).stream().map(Installed::name).toList().containsAll(List.of("ml", "anm", "memp")));
            say("frame estimators", engine.installed(FrameEstimator.class).stream().map(Installed::name).toList());

            Recording recording = CaptureFiles.read(Path.of("range.npz"));
            Capture capture = recording.capture();
            List<Target> truth = recording.truth().orElseThrow();
            Estimate estimate = engine.estimate(capture, "ml", Map.of(), OptionalInt.empty(), Progress.NONE).estimate();
            say("true delays", Delayed.delays(truth));
            say("second delay", "%.0f", Delayed.delay(Delayed.pick(estimate.targets(), List.of(1)), 0));
            say("delay errors", Delayed.errors(estimate.targets()).size());
            Score score = Score.of(truth, estimate.targets(), capture.radar());
            say("score", score.exact() + " " + score.delayErrors().size() + " " + (score.delayMse().orElseThrow() < 0.01));
            Scene scene = new Scene(capture.radar(), truth, capture.noiseSigma().orElseThrow());
            Bound bound = CramerRao.of(scene, capture, true, List.of());
            say("bound", "%.5e %.5e %.5e", bound.delays().get(1), bound.targets().get(1).nsf(), bound.noiseSigma().orElseThrow());
            say("unquantized", "%.5e", CramerRao.unquantized(scene, false).meanDelay());
            say("echo", "%.6f", capture.radar().echo(Delayed.of(truth.subList(0, 1), List.of(7.25))).re(5, 20));
            say("map", "%.2f", DelayDopplerMap.of(capture).levelDb(8, 192));
            CaptureFiles.write(Path.of("copy.npz"), recording);
            say("copy", CaptureFiles.read(Path.of("copy.npz")).equals(recording));

            Capture.HighBit few = (Capture.HighBit) CaptureFiles.read(Path.of("levels.npz")).capture();
            say("levels", few.converter().orElseThrow().levels().size() + " " + few.converter().orElseThrow().thresholds().isPresent());
            say("sample", "%.6f", few.samples().re(3, 4));
            Schedule placed = CaptureFiles.read(Path.of("positions.mat")).capture().radar().schedule();
            say("positions", new Schedule(2, 3, placed.slots(), placed.pulses()).antennas().rxPositions());

            Configured<ThresholdStrategy> uniform = engine.select(Map.of()).bind(ThresholdStrategy.class, "uniform").configured();
            SceneDescription description = SceneDescription.of(Map.of("periodic", "true", "flips", "0.01"));
            Scene drawn = description.scene(2);
            Capture.OneBit bits = (Capture.OneBit) description.capture(description.illumination(drawn, 2), uniform, 2, Progress.NONE);
            say("simulated", "%.6f %.0f %.6f", drawn.delays().get(0), Arrays.stream(bits.signs().realParts()).sum(), bits.thresholds().rms());
            say("received", "%.0f", Arrays.stream(OneBitReceiver.capture(drawn.illumination(), uniform, 4, 2, Progress.NONE).signs().realParts()).sum());

            FrameDescription frames = FrameDescription.of(Map.of("loops", "16", "samples", "32", "targets", "2 20 1.5 | 4 -35 -2 0.5"));
            FrameScene points = frames.scene(1);
            Frame frame = frames.capture(points, uniform, 1, Progress.NONE);
            say("frame", "%.5f", frame.values().get(100).re());
            say("frame bound", "%.5e %.5e", FrameBound.of(points).get(1).range(), FrameBound.of(points).get(1).azimuth());
            Frame signs = FrameReceiver.capture(frame, OptionalDouble.empty(), uniform, 12, 1, Progress.NONE);
            say("signs", "%.5f %.0f", signs.thresholds().orElseThrow().get(100).im(), signs.values().get(100).im());
            PointCloud cloud = engine.estimate(frame, "ml", Map.of(), Progress.NONE).cloud();
            say("points", PointScore.of(points.points(), cloud.points(), points.shape()).detected());
            say("point", "%.1f %.0f %.1f", cloud.points().get(1).range(), cloud.points().get(1).azimuth(), cloud.points().get(1).velocity());
        }
    }

    private static void say(String what, Object value) {
        System.out.println(what + ": " + value);
    }

    private static void say(String what, String format, Object... values) {
        say(what, String.format(Locale.ROOT, format, values));
    }
}
