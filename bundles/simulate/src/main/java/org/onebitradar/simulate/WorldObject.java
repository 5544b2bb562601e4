package org.onebitradar.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** An object at time 0. It is x metres across and y ahead of the radar, and its velocity is over the ground. */
record WorldObject(Body body, double x, double y, double vx, double vy, double rcsDbsm) {
    private static final String ROAD = "road";

    /** Those of a key's value: each is {@code KIND X Y [VX VY [RCS]]}, or {@code road}. Bars or the next word part them. */
    static List<WorldObject> parse(String value, double egoSpeed, RandomGenerator random) {
        return Arrays.stream(value.split("(?i)\\||[\\s,;]+(?=[a-z]{2})", -1))
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.equalsIgnoreCase("none"))
                .flatMap(text -> text.equalsIgnoreCase(ROAD) ? road(egoSpeed, random) : Stream.of(parse(text)))
                .toList();
    }

    private static WorldObject parse(String text) {
        List<String> words = TextFiles.words(text);
        Body body = Body.parse(words.get(0));
        if (!List.of(3, 5, 6).contains(words.size())) {
            throw new InputException(
                    "'" + TextFiles.shortened(text) + "' is not 'KIND X Y [VX VY [RCS]]', in metres, m/s and dBsm");
        }
        double[] numbers = {0, 0, 0, 0, body.rcsDbsm};
        for (int i = 1; i < words.size(); i++) {
            numbers[i - 1] = TextFiles.number(words.get(i), true);
            if (!(Math.abs(numbers[i - 1]) <= (i == numbers.length ? 200 : 1e7))) {
                throw new InputException(
                        "'" + words.get(i) + "' is out of range in '" + TextFiles.shortened(text) + "'");
            }
        }
        return new WorldObject(body, numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }

    /** The one that is looked for, straight ahead at a range. */
    static WorldObject sought(Settings settings, double range) {
        if (!WorldKeys.seek(settings.texts())) {
            throw new InputException("rcs-dbsm or find: give one, to say what is looked for");
        }
        String kind = settings.get(WorldKeys.FIND).strip();
        Body body;
        try {
            body = kind.equalsIgnoreCase("none") ? Body.POINT : Body.parse(kind);
        } catch (InputException e) {
            throw e.in(WorldKeys.FIND.key());
        }
        if (body == Body.RAIL) {
            throw new InputException("find: a rail has no one range; look for a post with rcs-dbsm");
        }
        return new WorldObject(
                body,
                0,
                range,
                0,
                settings.get(WorldKeys.FIND_SPEED).orElse(body.usualSpeed),
                settings.get(WorldKeys.FIND_RCS).orElse(body.rcsDbsm));
    }

    // Guard rails, rough verges, parked cars, a truck to follow, two oncoming cars, a cyclist and two people.
    private static Stream<WorldObject> road(double egoSpeed, RandomGenerator random) {
        List<WorldObject> all = new ArrayList<>(List.of(usual(Body.RAIL, -8, 2, 0, 0), usual(Body.RAIL, 7, 2, 0, 0)));
        IntStream.range(0, 240)
                .forEach(k -> all.add(new WorldObject(
                        Body.POINT,
                        (k % 2 * 2 - 1) * random.nextDouble(8, 16),
                        random.nextDouble(3, 200),
                        0,
                        0,
                        random.nextDouble(-28, -16))));
        IntStream.of(32, 58, 95).forEach(y -> all.add(usual(Body.CAR, 5, y + random.nextDouble(-3, 3), 0, 0)));
        all.add(usual(Body.TRUCK, 0, random.nextDouble(18, 24), 0, egoSpeed + random.nextDouble(-1, 1)));
        IntStream.of(80, 125)
                .forEach(y ->
                        all.add(usual(Body.CAR, -3.5, y + random.nextDouble(-10, 10), 0, -random.nextDouble(8, 12))));
        all.add(usual(Body.CYCLIST, 3, random.nextDouble(38, 46), 0, random.nextDouble(4, 6)));
        all.add(usual(Body.PEDESTRIAN, -6, random.nextDouble(45, 52), 0.3, random.nextDouble(1.2, 1.6)));
        all.add(usual(Body.PEDESTRIAN, 6, random.nextDouble(62, 70), -0.3, -random.nextDouble(1.2, 1.6)));
        return all.stream();
    }

    private static WorldObject usual(Body body, double x, double y, double vx, double vy) {
        return new WorldObject(body, x, y, vx, vy, body.rcsDbsm);
    }
}
