package org.onebitradar.estimator.ml.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/**
 * Directions alone, for sources whose amplitudes change at random from pulse to pulse. Such a source is no sum of a few echoes, so the search for
 * those has no part in it. The amplitudes have a closed form instead, which needs samples at full precision.
 */
final class DirectionFinder {
    /** Directions are tried at so many points to a bin. Noise has about as many chances to pass for a source. */
    private static final int POINTS_PER_BIN = 4;

    /** The causes of a misfit that random amplitudes are taken for. */
    private static final Set<Object> RANDOM = Set.of("fluctuation", "phase_noise", "modulation", "clutter");

    /** Sources of like strength are each other's noise, and only the last of them may pay. So many directions are tried before that is ruled out. */
    private static final int AHEAD = 6;

    private final CodedRadar radar;
    private final double falseAlarm;
    private final int snapshots;
    private final int points;
    /** The receivers that have any sample. A sparse line is written with NaN in its gaps. */
    private final int[] live;

    private Bearings fit;

    DirectionFinder(Observation capture, double falseAlarm) {
        radar = capture.sensor(CodedRadar.class);
        this.falseAlarm = falseAlarm;
        if (!accepts(capture)) {
            throw new InputException(
                    "angles-only: it needs complex samples at full precision, from one level line of receivers that all hear every pulse of one transmitter, as in a snapshot matrix");
        }
        live = live(capture);
        double[][] whole = snapshots(capture, live);
        snapshots = whole.length / 2;
        if (live.length < 2) {
            throw new InputException("angles-only: fewer than two receivers have samples");
        }
        if (snapshots == 0) {
            throw new InputException("angles-only: every pulse has a missing sample");
        }
        points = POINTS_PER_BIN * (int) Math.ceil(radar.antennas().aperture());
        fit = new Bearings(
                Antennas.standard(1, live.length)
                        .withPositions(
                                List.of(0.0),
                                IntStream.of(live)
                                        .mapToObj(r -> radar.antennas().position(0, r))
                                        .toList())
                        .withGains(
                                List.of(new Complex(1, 0)),
                                IntStream.of(live)
                                        .mapToObj(r -> radar.antennas().gain(0, r))
                                        .toList()),
                whole);
    }

    private static boolean accepts(Observation capture) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        return capture.readings().converter().isEmpty()
                && !radar.real()
                && radar.transmitters() == 1
                && radar.receivers() > 1
                && radar.activeReceivers() == radar.receivers()
                && !radar.antennas().hasHeights();
    }

    /** The findings of a search for echoes, with a pointer to this if their misfit may be that of random amplitudes. */
    static Findings suggested(Observation capture, Findings found) {
        return accepts(capture)
                        && found.faults().stream()
                                .anyMatch(
                                        fault -> RANDOM.contains(fault.details().getOrDefault("cause", "")))
                ? found.withWarning(
                        "If the sources have random amplitudes, as MUSIC takes them, --angles-only gives one target for each direction.")
                : found;
    }

    private static int[] live(Observation capture) {
        Extent extent = capture.sensor().extent();
        BitSet lost = capture.readings().lost();
        return IntStream.range(0, extent.size())
                .filter(i -> !lost.get(i))
                .map(i -> i / extent.samples() % extent.receivers())
                .distinct()
                .sorted()
                .toArray();
    }

    // One for each sample of each pulse, unless a receiver lacks it.
    private static double[][] snapshots(Observation capture, int[] live) {
        int receivers = capture.sensor().extent().receivers();
        int length = capture.sensor().extent().samples();
        BitSet lost = capture.readings().lost();
        List<double[]> rows = new ArrayList<>();
        for (int t = 0; t < capture.readings().size() / receivers; t++) {
            int first = t / length * receivers * length + t % length;
            int[] indices = IntStream.of(live).map(r -> first + r * length).toArray();
            if (IntStream.of(indices).noneMatch(lost::get)) {
                rows.add(IntStream.of(indices)
                        .mapToDouble(capture.readings()::re)
                        .toArray());
                rows.add(IntStream.of(indices)
                        .mapToDouble(capture.readings()::im)
                        .toArray());
            }
        }
        return rows.toArray(double[][]::new);
    }

    Findings find(OptionalInt wanted, OptionalInt cap, Deadline deadline, Progress progress) {
        int told = live.length - 1;
        if (wanted.orElse(0) > told) {
            throw new InputException("targets: " + live.length + " receivers can tell at most " + told + " directions");
        }
        int most = Math.max(wanted.orElse(0), Math.min(told, cap.orElse(told)));
        boolean finished = deadline.attempt(progress, () -> grow(wanted.orElse(0), most, deadline.watching(progress)))
                .isPresent();
        progress.step(1);
        Findings found = Findings.of(IntStream.range(0, fit.nsf.length)
                        .mapToObj(this::source)
                        .sorted(Comparator.comparingDouble(source -> -source.magnitude()))
                        .toList())
                .strongest(wanted)
                .withNoiseSigma(OptionalDouble.of(Math.sqrt(fit.noiseVariance())));
        if (fit.nsf.length == most && wanted.isEmpty()) {
            found = found.withWarning(
                    "The most directions that were looked for, " + most
                            + ", were found. There may be more sources, or the array is not as stated, or its receivers' noise levels differ.");
        }
        if (fit.nsf.length == 0 && most > 0 && finished) {
            found = found.withWarning(
                    "No direction stands out. There is only noise, or there are more sources than the " + told
                            + " that these receivers can tell, which can look the same.");
        }
        if (wanted.isPresent()
                && IntStream.range(0, fit.nsf.length).anyMatch(k -> chance(fit.minus(k), fit) > falseAlarm)) {
            found = found.withWarning(
                    "Not all of the " + wanted.getAsInt() + " directions asked for stand out from the noise.");
        }
        return finished ? found : deadline.cutShort(found);
    }

    // Adds directions while they pay, and drops any that the later ones have made needless.
    private Bearings grow(int least, int most, Progress progress) {
        Runnable step = () -> progress.step((double) fit.nsf.length / (most + 1));
        Bearings ahead = fit;
        while (ahead.nsf.length < Math.min(most, fit.nsf.length + AHEAD) && ahead.left > 0) {
            Bearings more = ahead.grown(points).refitted(step);
            double tries = ahead.nsf.length > fit.nsf.length ? AHEAD * AHEAD : 1;
            fit = more.nsf.length <= least || tries * chance(ahead, more) < falseAlarm ? more : fit;
            ahead = more;
        }
        for (int k = fit.nsf.length - 1; k >= 0 && fit.nsf.length > least; k--) {
            Bearings fewer = fit.minus(k).refitted(step);
            fit = chance(fewer, fit) < falseAlarm ? fit : fewer;
        }
        return fit;
    }

    // In noise, the share of the energy that one fixed direction leaves has a beta distribution.
    private double chance(Bearings fewer, Bearings more) {
        return points * RegularizedBeta.value(Math.min(1, more.left / fewer.left), more.freedom(), snapshots);
    }

    private Scatterer source(int direction) {
        double power = fit.power(direction);
        double noise = fit.amplitudeVariance(direction);
        double nsf = fit.nsf[direction];
        return Scatterer.of(
                        radar.antennas().wholeNumbers() ? Cycles.wrap(nsf) : nsf, 0, new Complex(Math.sqrt(power), 0))
                .withCovariance(Covariance.ofErrors(Map.of(
                        Quantity.NSF,
                        Math.sqrt(fit.variance(direction)),
                        Quantity.NDF,
                        Double.POSITIVE_INFINITY,
                        Quantity.MAGNITUDE,
                        Math.sqrt(noise * (2 + noise / power) / (4 * snapshots)),
                        Quantity.PHASE,
                        Double.POSITIVE_INFINITY)))
                .withSnrDb(10 * Math.log10(snapshots * power / noise));
    }
}
