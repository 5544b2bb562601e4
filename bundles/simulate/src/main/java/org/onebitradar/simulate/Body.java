package org.onebitradar.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.api.Spelling;

/** The kinds of object in a world. Sizes are in metres, and the cross sections are usual round figures. */
enum Body {
    POINT(0, 0, 1, 0, 1.4),
    PEDESTRIAN(0.4, 0.4, 5, -8, 1.4),
    CYCLIST(0.5, 1.6, 4, -2, 5),
    CAR(1.8, 4.4, 8, 10, 10),
    TRUCK(2.5, 8, 12, 20, 10),

    /** Posts that run straight ahead from its place. The cross section is that of each. */
    RAIL(0, 200, 50, -5, 0);

    /** A pedestrian's trunk, arms and legs: their shares of the cross section, and how far their speeds swing about the walking speed. */
    private static final double[][] LIMBS = {{0.6, 0.1, 0.1, 0.1, 0.1}, {0, 0.5, -0.5, 1, -1}};

    /** The posts of a rail differ by up to so many dB either way, and stand up to so many metres off. */
    private static final double POSTS_DB = 3;

    private static final double POSTS_OFF = 0.2;

    final double rcsDbsm;

    /** In m/s, where {@code reach} is not told another. */
    final double usualSpeed;

    private final double width;
    private final double length;
    private final int parts;

    Body(double width, double length, int parts, double rcsDbsm, double usualSpeed) {
        this.width = width;
        this.length = length;
        this.parts = parts;
        this.rcsDbsm = rcsDbsm;
        this.usualSpeed = usualSpeed;
    }

    /**
     * One scatterer of an object.
     *
     * @param x across from the object's place; and {@code y} ahead
     * @param swing of its speed, as a share of the object's
     */
    record Part(double x, double y, double rcsDbsm, double swing) {}

    static Body parse(String word) {
        return Arrays.stream(values())
                .filter(body -> body.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "kind", word, Arrays.stream(values()).map(Body::word).toList()));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<Part> parts(double totalDbsm, RandomGenerator random) {
        if (this == RAIL) {
            return IntStream.range(0, parts)
                    .mapToObj(post -> new Part(
                            0,
                            length * post / parts + random.nextDouble(-POSTS_OFF, POSTS_OFF),
                            totalDbsm + random.nextDouble(-POSTS_DB, POSTS_DB),
                            0))
                    .toList();
        }
        double[] shares = this == PEDESTRIAN
                ? LIMBS[0]
                : DoubleStream.generate(random::nextExponential).limit(parts).toArray();
        double sum = Arrays.stream(shares).sum();
        return IntStream.range(0, parts)
                .mapToObj(k -> new Part(
                        width * random.nextDouble(-0.5, 0.5),
                        length * random.nextDouble(-0.5, 0.5),
                        totalDbsm + 10 * Math.log10(shares[k] / sum),
                        this == PEDESTRIAN ? LIMBS[1][k] : 0))
                .toList();
    }
}
