package org.onebitradar.simulate;

import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;

/** The targets of a frame's scene. */
final class FrameTargets {
    private FrameTargets() {}

    static List<Scatterer> parse(String value, FrameShape shape, double spreadDb, RandomGenerator random) {
        return new TargetList("random", 10_000, 3, "none, 'random K' or 'RANGE ANGLE VELOCITY [MAGNITUDE [ELEVATION]]'")
                .parse(
                        value,
                        (rule, count) -> Stream.generate(() -> drawn(shape, spreadDb, random))
                                .limit(count)
                                .toList(),
                        (text, numbers) -> given(text, numbers, shape, random));
    }

    private static Scatterer given(String text, double[] numbers, FrameShape shape, RandomGenerator random) {
        if (numbers[0] < 0 || numbers[0] >= shape.chirp().topRange()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the range %s m is not from 0 to the radar's %.2f m",
                    TextFiles.words(text).get(0),
                    shape.chirp().topRange()));
        }
        double magnitude = numbers.length > 3 ? numbers[3] : 1;
        if (magnitude < 1e-20 || magnitude > 1e20) {
            throw new InputException("the magnitude " + magnitude + " is not from 1e-20 to 1e20");
        }
        return shape.scattererAt(
                numbers[0],
                numbers[2],
                numbers[1],
                numbers.length > 4 ? numbers[4] : 0,
                Complex.polar(magnitude, 2 * Math.PI * random.nextDouble()));
    }

    // Clear of the antennas' coupling at both ends of the range, at unambiguous speeds, and within 60 by 30 degrees
    // each way.
    static Scatterer drawn(FrameShape shape, double spreadDb, RandomGenerator random) {
        double range = shape.chirp().topRange() * random.nextDouble(0.13, 0.93);
        double velocity = shape.velocity(random.nextDouble(-0.5, 0.5));
        double azimuth = random.nextDouble(-60, 60);
        double elevation = random.nextDouble(-30, 30);
        return shape.scattererAt(
                range,
                shape.loops() > 1 ? velocity : 0,
                shape.array().tellsAzimuth() ? azimuth : 0,
                shape.array().tellsElevation() ? elevation : 0,
                Complex.polar(Math.pow(10, -spreadDb * random.nextDouble() / 20), 2 * Math.PI * random.nextDouble()));
    }
}
