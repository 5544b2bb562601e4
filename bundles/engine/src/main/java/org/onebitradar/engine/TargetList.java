package org.onebitradar.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;

/** Reads the value of a scene's {@code targets} key. */
final class TargetList {
    private static final Pattern RULE = Pattern.compile("(random|diagonal)?[\\s:]*(\\d{1,9})");
    private static final int MOST = 256;

    private TargetList() {}

    static List<Scatterer> parse(String value, CodedRadar radar, RandomGenerator random) {
        String text = value.toLowerCase(Locale.ROOT);
        try {
            if (text.equals("standard")) {
                return Scenario.standardScatterers(random);
            }
            if (text.equals("none")) {
                return List.of();
            }
            Matcher rule = RULE.matcher(text);
            if (!rule.matches()) {
                return Arrays.stream(text.split("\\|", -1))
                        .map(one -> one(one, radar, random))
                        .toList();
            }
            int count = Integer.parseInt(rule.group(2));
            if (count > MOST) {
                throw new InputException(count + " is more than " + MOST);
            }
            return "diagonal".equals(rule.group(1)) ? diagonal(count, radar, random) : scattered(count, radar, random);
        } catch (InputException e) {
            throw e.in("targets");
        }
    }

    private static Scatterer one(String text, CodedRadar radar, RandomGenerator random) {
        List<String> words = TextFiles.words(text);
        if (words.size() < 2 || words.size() > 4 || !TextFiles.isNumber(words.get(0))) {
            throw new InputException("'" + TextFiles.shortened(text.strip())
                    + "' is not standard, none, 'random K', 'diagonal K' or 'NSF NDF [MAGNITUDE [PHASE]]'");
        }
        double[] numbers =
                words.stream().mapToDouble(word -> TextFiles.number(word, true)).toArray();
        if (Math.abs(numbers[0]) > 0.5 || Math.abs(numbers[1]) > 0.5) {
            throw new InputException("NSF and NDF lie from -0.5 to 0.5, and '" + text.strip() + "' does not");
        }
        double magnitude = numbers.length > 2 ? numbers[2] : 1;
        if (magnitude < 1e-30 || magnitude > 1e30) {
            throw new InputException("the magnitude " + magnitude + " is not from 1e-30 to 1e30");
        }
        double phase = 2 * Math.PI * random.nextDouble();
        // A target wraps 0.5 to -0.5, which other lines see as the opposite end.
        double nsf = radar.antennas().wholeNumbers() ? numbers[0] : Math.min(numbers[0], Math.nextDown(0.5));
        return radar.folded(
                Scatterer.of(nsf, numbers[1], Complex.polar(magnitude, numbers.length > 3 ? numbers[3] : phase)));
    }

    // One bin apart on both axes from a random start, with magnitudes from 0.2 to 1.
    private static List<Scatterer> diagonal(int count, CodedRadar radar, RandomGenerator random) {
        if (count > Math.max(radar.antennas().aperture(), radar.slots())) {
            throw new InputException("a diagonal of " + count + " does not fit this array");
        }
        double nsf = random.nextDouble();
        double ndf = random.nextDouble();
        return IntStream.range(0, count)
                .mapToObj(k -> radar.folded(Scatterer.of(
                        nsf + k / radar.antennas().aperture(),
                        ndf + (double) k / radar.slots(),
                        Complex.polar(0.2 + 0.8 * random.nextDouble(), 2 * Math.PI * random.nextDouble()))))
                .toList();
    }

    // Unit targets anywhere, but at least two bins apart on one axis.
    private static List<Scatterer> scattered(int count, CodedRadar radar, RandomGenerator random) {
        Antennas antennas = radar.antennas();
        List<Scatterer> targets = new ArrayList<>();
        for (int tries = 0; targets.size() < count; tries++) {
            if (tries > 1000 * count) {
                throw new InputException(count + " random targets do not fit two bins apart on this array");
            }
            Scatterer next = radar.folded(Scatterer.of(
                    random.nextDouble(), Cycles.wrap(random.nextDouble()), Cycles.turn(random.nextDouble())));
            if (targets.stream()
                    .allMatch(other ->
                            Math.abs(antennas.nsfDifference(other.nsf(), next.nsf())) * antennas.aperture() >= 2
                                    || Math.abs(Cycles.wrap(other.ndf() - next.ndf())) * radar.slots() >= 2)) {
                targets.add(next);
            }
        }
        return targets;
    }
}
