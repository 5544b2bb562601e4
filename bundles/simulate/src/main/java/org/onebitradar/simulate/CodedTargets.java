package org.onebitradar.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;

/** The targets of a coded radar's scene. */
final class CodedTargets {
    private CodedTargets() {}

    /** Where the antennas have heights, a target that has no elevation of its own is level. */
    static List<Scatterer> parse(String value, CodedRadar radar, double spreadDb, RandomGenerator random) {
        List<Scatterer> targets = value.equalsIgnoreCase("standard")
                ? Scenario.standardScatterers(random)
                : new TargetList(
                                "random|diagonal|street",
                                256,
                                2,
                                "standard, none, 'random K', 'street K', 'diagonal K' or 'NSF NDF [MAGNITUDE [PHASE [NEF]]]'")
                        .parse(
                                value,
                                (rule, count) -> drawn(rule, count, radar, spreadDb, random),
                                (text, numbers) -> given(text, numbers, radar, random));
        return targets.stream()
                .map(target ->
                        radar.has(Quantity.NEF) && !target.has(Quantity.NEF) ? target.with(Quantity.NEF, 0) : target)
                .toList();
    }

    private static List<Scatterer> drawn(
            String rule, int count, CodedRadar radar, double spreadDb, RandomGenerator random) {
        if (rule.equals("diagonal")) {
            return diagonal(count, radar, random);
        }
        List<Scatterer> units = rule.equals("street") ? street(count, radar, random) : scattered(count, radar, random);
        return IntStream.range(0, count)
                .mapToObj(k -> raised(units.get(k), radar, random)
                        .withAmplitude(units.get(k)
                                .amplitude()
                                .times(Math.pow(10, -spreadDb * k / Math.max(1, count - 1) / 20))))
                .toList();
    }

    private static Scatterer given(String text, double[] numbers, CodedRadar radar, RandomGenerator random) {
        if (Math.abs(numbers[0]) > 0.5
                || Math.abs(numbers[1]) > (radar.samplesPerSlot().isPresent() ? 64 : 0.5)) {
            throw new InputException("NSF and NDF lie from -0.5 to 0.5, and '" + text
                    + "' does not. With samples-per-slot, an NDF may reach 64");
        }
        if (numbers.length > 4 && !(radar.has(Quantity.NEF) && Math.abs(numbers[4]) <= 0.5)) {
            throw new InputException(
                    "an NEF lies from -0.5 to 0.5, and needs tx-heights or rx-heights: '" + text + "'");
        }
        double magnitude = numbers.length > 2 ? numbers[2] : 1;
        if (magnitude < 1e-30 || magnitude > 1e30) {
            throw new InputException("the magnitude " + magnitude + " is not from 1e-30 to 1e30");
        }
        double phase = 2 * Math.PI * random.nextDouble();
        // A target wraps 0.5 to -0.5, which other lines see as the opposite end.
        double nsf = radar.antennas().wholeNumbers() ? numbers[0] : Math.min(numbers[0], Math.nextDown(0.5));
        Scatterer target =
                Scatterer.of(nsf, numbers[1], Complex.polar(magnitude, numbers.length > 3 ? numbers[3] : phase));
        return radar.folded(numbers.length > 4 ? target.with(Quantity.NEF, numbers[4]) : target);
    }

    // Up to 30 degrees either way, at the same azimuth.
    private static Scatterer raised(Scatterer level, CodedRadar radar, RandomGenerator random) {
        return radar.has(Quantity.NEF)
                ? level.withAngles(level.get(Quantity.AZIMUTH), random.nextDouble(-30, 30))
                : level;
    }

    // Unit targets within 60 degrees, each in two range bins of its own beyond the leakage.
    private static List<Scatterer> street(int count, CodedRadar radar, RandomGenerator random) {
        int places = (int) radar.longestDelay() / 2 - 4;
        if (count > places) {
            throw new InputException("a street of " + count + " needs delays up to " + (2 * count + 8)
                    + "; give more samples and periodic, or a longer window");
        }
        int[] chosen =
                random.ints(0, Math.max(1, places)).distinct().limit(count).toArray();
        return Arrays.stream(chosen)
                .mapToObj(place -> Scatterer.of(
                                random.nextDouble(-0.43, 0.43),
                                random.nextDouble(-0.45, 0.45),
                                Cycles.turn(random.nextDouble()))
                        .withDelay(4 + 2 * place + random.nextDouble()))
                .toList();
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
                        Cycles.wrap(ndf + (double) k / radar.slots()),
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
