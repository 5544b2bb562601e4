package released;

import java.util.*;
import org.onebitradar.api.*;
import org.onebitradar.model.*;

/** The highest beat frequency of a frame's first chirp, with angles and errors of its own invention. */
public class Beat implements FrameEstimator {
    public String name() {
        return "beat";
    }

    public PointCloud estimate(Frame frame, Settings settings, Progress progress) {
        FrameShape shape = frame.shape();
        Complex best = Complex.ZERO;
        double at = 0;
        for (double beat = 0; beat < 1; beat += 0.25 / shape.samples()) {
            Complex sum = Complex.ZERO;
            for (int n = 0; n < shape.samples(); n++) {
                sum = sum.plus(frame.values().get(n).times(Complex.polar(1.0 / shape.samples(), -2 * Math.PI * n * beat)));
            }
            if (sum.abs() > best.abs()) {
                best = sum;
                at = beat;
            }
        }
        Point point = new Point(shape.chirp().range(at), 1.25, 22, -12, best);
        return new PointCloud(
                List.of(new PointEstimate(point, new Point.Errors(0.05, 0.5, 7, 3), 17, 4.5, OptionalInt.of(2))),
                OptionalDouble.of(0.125),
                List.of("One bit: " + frame.oneBit() + ", thresholds: " + frame.thresholds().isPresent()));
    }
}
