package org.onebitradar.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;

/** Reads the value of a frame's {@code targets} key. */
final class PointList {
    private static final int MOST = 10_000;

    private PointList() {}

    static List<Scatterer> parse(String value, FrameShape shape, double spreadDb, RandomGenerator random) {
        String text = value.toLowerCase(Locale.ROOT).replaceFirst("^none$", "0");
        try {
            if (!text.matches("(random)?[\\s:]*\\d{1,9}")) {
                return Arrays.stream(text.split("\\|", -1))
                        .map(one -> given(one, shape, random))
                        .toList();
            }
            int count = Integer.parseInt(text.replaceAll("\\D", ""));
            if (count > MOST) {
                throw new InputException(count + " is more than " + MOST);
            }
            return Stream.generate(() -> drawn(shape, spreadDb, random))
                    .limit(count)
                    .toList();
        } catch (InputException e) {
            throw e.in("targets");
        }
    }

    private static Scatterer given(String text, FrameShape shape, RandomGenerator random) {
        List<String> words = TextFiles.words(text);
        if (words.size() < 3 || words.size() > 5 || !TextFiles.isNumber(words.get(0))) {
            throw new InputException("'" + TextFiles.shortened(text.strip())
                    + "' is not none, 'random K' or 'RANGE ANGLE VELOCITY [MAGNITUDE [ELEVATION]]'");
        }
        double[] numbers = {0, 0, 0, 1, 0};
        for (int i = 0; i < words.size(); i++) {
            numbers[i] = TextFiles.number(words.get(i), true);
        }
        if (numbers[0] < 0 || numbers[0] >= shape.chirp().topRange()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the range %s m is not from 0 to the radar's %.2f m",
                    words.get(0),
                    shape.chirp().topRange()));
        }
        if (numbers[3] < 1e-20 || numbers[3] > 1e20) {
            throw new InputException("the magnitude " + numbers[3] + " is not from 1e-20 to 1e20");
        }
        return shape.scattererAt(
                numbers[0],
                numbers[2],
                numbers[1],
                numbers[4],
                Complex.polar(numbers[3], 2 * Math.PI * random.nextDouble()));
    }

    // Clear of the antennas' coupling at both ends of the range, at unambiguous speeds, and within 60 by 30 degrees
    // each way.
    private static Scatterer drawn(FrameShape shape, double spreadDb, RandomGenerator random) {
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
