package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.echo.coded.model.Channel;
import org.onebitradar.echo.coded.model.Leakage;
import org.onebitradar.echo.coded.model.Paths;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Nuisances;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.Vectors;

/**
 * The moves that allow for a tap from the transmitters straight into the receivers. Leakage stands still, is near, and
 * comes from no direction. Anything that lacks one of those is left to the atoms.
 */
final class LeakageMoves {
    /** Taps are looked for up to this many resolution bins away, at first a bin apart and then in so many steps to a bin. */
    private static final int REACH = 8;

    private static final int STEPS = 8;

    private static final int MOST_TAPS = 12;

    /** With fewer pairs of antennas every echo has a direction, so only one with no delay can be told as leakage. */
    private static final int FEW_PAIRS = 4;

    /** With more pairs, their amplitudes are too many to fit. */
    private static final int MOST_PAIRS = 512;

    /** The far delays that show how much of the same is at every range. */
    private static final int PROBES = 5;

    /** Errors of the antennas' gains may leave this share of a target unexplained by its direction. */
    private static final double GAIN_ERRORS = 0.05;

    /** In one range bin, nothing but direction tells a wide object from leakage. It is one if a direction has this share, and more than chance gives. */
    private static final double DIRECTED = 0.65;

    /** A tap that those already there explain to within this share adds nothing. */
    private static final double NEW = 0.01;

    /** With fewer paths than this for each pair, a tap can take up most of any echo. */
    private static final int FEW_PATHS = 8;

    /** A new tap is refitted to this share of what it promised, as the atoms to come would undo finer work. */
    private static final double PASSING = 1e-4;

    private final SearchContext context;
    private final CodedRadar radar;
    private final int pairs;
    private boolean replaced;

    /** A resolution bin in samples, and the delays that are looked at first. */
    private final double bin;

    private final List<Double> near;
    private final List<Double> far;

    LeakageMoves(SearchContext context, RadarModel model) {
        this.context = context;
        radar = model.paths().radar();
        pairs = model.paths().pairs().cardinality();
        bin = model.hasRange()
                ? Math.max(
                        1, Math.rint((double) radar.samples() / model.delays().size()))
                : 1;
        double longest = radar.longestDelay();
        boolean possible = !model.allowsStillEchoes()
                && pairs <= MOST_PAIRS
                && model.paths().count() >= 2 * pairs
                && (model.hasRange() || (pairs >= FEW_PAIRS && ChannelMoves.tellsOffsets(model)));
        near = IntStream.rangeClosed(0, pairs < FEW_PAIRS ? 0 : REACH)
                .mapToObj(i -> i * bin)
                .filter(delay -> possible && delay <= longest && delay < radar.samples())
                .toList();
        far = IntStream.rangeClosed(1, longest > 4 * REACH * bin ? PROBES : 0)
                .mapToObj(i -> Math.rint(REACH * bin + (longest - REACH * bin) * i / (PROBES + 1)))
                .toList();
    }

    /** Adds the most promising tap, in place of the atoms that stand still on it. */
    Stream<Supplier<Fit>> add(Fit fit) {
        RadarModel model = RadarModel.of(fit);
        if (near.isEmpty() || model.leakage().delays().size() >= MOST_TAPS) {
            return Stream.empty();
        }
        Terms terms = context.likelihood().terms(fit);
        double delay = 0;
        double floor = 1;
        double tolerance = context.criterion().tolerance();
        if (model.hasRange()) {
            double[] rises = rises(
                    model, terms, Stream.concat(near.stream(), far.stream()).toList());
            floor = Math.max(
                    1,
                    Arrays.stream(rises)
                                    .skip(near.size())
                                    .sorted()
                                    .skip(far.size() / 2)
                                    .findFirst()
                                    .orElse(0)
                            / pairs);
            int best = highest(rises, near.size());
            // A further tap may be no more than the sidelobes of a target that stands still, and is not yet fitted.
            if (!pays(fit, near.get(best), rises[best], floor)
                    || (!model.leakage().delays().isEmpty() && rises[best] < context.nextAtom(fit))) {
                return Stream.empty();
            }
            tolerance = Math.max(tolerance, PASSING * rises[best]);
            List<Double> fine = IntStream.rangeClosed(-STEPS, STEPS)
                    .mapToObj(i -> near.get(best) + i * bin / STEPS)
                    .filter(each -> each >= 0)
                    .toList();
            delay = fine.get(highest(rises(model, terms, fine), fine.size()));
        }
        return isLeakage(fit, terms, delay, floor)
                ? Stream.of(context.trial(
                        context.criterion().worth(fit),
                        fit.minus(stillAt(fit, delay))
                                .with(model.with(model.leakage().plus(delay, (r, m) -> Complex.ZERO))),
                        tolerance,
                        atom -> Refit.HASTY))
                : Stream.empty();
    }

    /** Starts afresh with no leakage, where it was taken before the atoms had their chance and may be no more than their echo. */
    Stream<Supplier<Fit>> replace(Fit fit) {
        RadarModel model = RadarModel.of(fit);
        if (replaced
                || near.isEmpty()
                || model.leakage().delays().isEmpty()
                || model.paths().count() >= FEW_PATHS * pairs) {
            return Stream.empty();
        }
        replaced = true;
        return Stream.of(() -> new AtomMoves(context)
                .settle(
                        Fit.empty(model.with(model.nuisances().ofEcho()), fit.receiver()),
                        List.of(new Regrowth(context))));
    }

    private static int highest(double[] values, int count) {
        return IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(i -> values[i]))
                .orElseThrow();
    }

    private boolean pays(Fit fit, double delay, double rise, double floor) {
        return rise + context.criterion().atomPrice() * stillAt(fit, delay).size()
                > context.criterion().price(pairs)
                        * Math.max(1, floor / context.criterion().dispersion());
    }

    // What a tap at each of some delays promises.
    private double[] rises(RadarModel model, Terms terms, List<Double> delays) {
        Leakage taps = model.leakage().at(delays);
        double[] slopes = model.with(new Nuisances(List.of(taps))).project(List.of(), terms.score);
        double[] curvatures = curvatures(model, terms);
        double[] rises = new double[delays.size()];
        for (int tap = 0; tap < rises.length; tap++) {
            double rest = model.leakage().rest(model, delays.get(tap));
            for (int pair = 0; pair < curvatures.length && rest > NEW; pair++) {
                int at = slopes.length - taps.parameters() + taps.place(tap, 0, 0) + 2 * pair;
                rises[tap] +=
                        (slopes[at] * slopes[at] + slopes[at + 1] * slopes[at + 1]) / (2 * curvatures[pair] * rest);
            }
        }
        return rises;
    }

    // Along each pair's amplitude, by receiver and then by transmitter.
    private double[] curvatures(RadarModel model, Terms terms) {
        Paths paths = model.paths();
        double[] sums = new double[radar.receivers() * radar.transmitters()];
        Arrays.fill(sums, 1e-200);
        double weight = weight(terms);
        for (int c = 0; c < paths.count(); c++) {
            Complex code = paths.code(c);
            sums[paths.pair(c)] += weight * model.energy(c) * (code.re() * code.re() + code.im() * code.im());
        }
        return sums;
    }

    // The curvature for each unit of an echo's energy.
    private double weight(Terms terms) {
        return Math.max(1e-12, terms.total(Terms.Sum.WEIGHT) / 2 / radar.rows() / radar.samples());
    }

    private Atom still(RadarModel model, double delay) {
        double[] place = new double[model.axes().size()];
        if (model.hasRange()) {
            place[model.axis(Quantity.DELAY)] = delay / radar.samples();
        }
        return new Atom(Complex.ZERO, place);
    }

    private static List<Atom> stillAt(Fit fit, double delay) {
        return fit.atoms().stream()
                .filter(atom -> RadarModel.of(fit).standsAt(atom, delay))
                .toList();
    }

    // Whether what stands still at a delay is far more than what moves there, and is not from a few directions.
    private boolean isLeakage(Fit fit, Terms terms, double delay, double floor) {
        RadarModel model = RadarModel.of(fit);
        Paths paths = model.paths();
        double[][] score = model.binOf(still(model, delay)).matched(terms.score);
        double[] curvatures = curvatures(model, terms);
        double weight = weight(terms);
        double[][] left = byPair(paths, score, curvatures);
        double all = 0;
        for (int c = 0; c < paths.count(); c++) {
            all += (score[0][c] * score[0][c] + score[1][c] * score[1][c]) / (2 * (weight * model.energy(c) + 1e-200));
        }
        double rest = model.leakage().rest(model, delay);
        double level = Math.max(floor, (all - Vectors.dot(left, left)) / (paths.count() - pairs));
        if (!(rest > NEW && pays(fit, delay, Vectors.dot(left, left) / rest, level))) {
            return false;
        }
        double[][] echo = model.values(stillAt(fit, delay));
        for (int c = 0; c < paths.count(); c++) {
            for (int part = 0; part < 2; part++) {
                echo[part][c] = score[part][c] + weight * model.energy(c) * echo[part][c];
            }
        }
        double[][] whole = byPair(paths, echo, curvatures);
        return undirected(model, whole, rest * level)
                > Math.max(GAIN_ERRORS * Vectors.dot(whole, whole), rest * level * (pairs + 4 * Math.sqrt(pairs)));
    }

    // A score on the paths, summed for each pair of antennas. Its power is then in nats.
    private static double[][] byPair(Paths paths, double[][] score, double[] curvatures) {
        double[][] sums = new double[2][curvatures.length];
        for (int c = 0; c < paths.count(); c++) {
            Complex code = paths.code(c);
            sums[0][paths.pair(c)] += code.re() * score[0][c] + code.im() * score[1][c];
            sums[1][paths.pair(c)] += code.re() * score[1][c] - code.im() * score[0][c];
        }
        for (int pair = 0; pair < curvatures.length; pair++) {
            sums[0][pair] /= Math.sqrt(2 * curvatures[pair]);
            sums[1][pair] /= Math.sqrt(2 * curvatures[pair]);
        }
        return sums;
    }

    private static void add(double[][] sums, int at, Complex value) {
        sums[0][at] += value.re();
        sums[1][at] += value.im();
    }

    // The nats that are left by the directions that would pay, of which the pairs can tell a quarter as many as they
    // are.
    private double undirected(RadarModel model, double[][] byPair, double level) {
        List<Channel> channels = Channel.of(model);
        double[][] snapshot = new double[2][channels.size()];
        for (int c = 0; c < channels.size(); c++) {
            Channel channel = channels.get(c);
            int pair = channel.receiver() * radar.transmitters() + channel.transmitter();
            add(
                    snapshot,
                    c,
                    new Complex(byPair[0][pair], byPair[1][pair])
                            .times(Complex.polar(1, -model.gain(channel).arg())));
        }
        Beamformer beams = Channel.beamformer(channels);
        List<Beamformer.Lobe> lobes = new ArrayList<>();
        while (lobes.size() < Math.min(pairs / FEW_PAIRS, 16)) {
            Beamformer.Lobe next = beams.best(snapshot);
            if (!(next.energy() > 0.8 * level * context.rule().threshold())) {
                break;
            }
            if (lobes.isEmpty()
                    && !model.hasRange()
                    && next.energy()
                            > Math.max(DIRECTED, 1 - Math.pow(0.005 / pairs, 1.0 / (pairs - 1)))
                                    * Vectors.dot(snapshot, snapshot)) {
                return 0;
            }
            lobes.add(next);
            beams.add(snapshot, next.across(), next.up(), next.amplitude().times(-1));
            lobes.replaceAll(lobe -> {
                beams.add(snapshot, lobe.across(), lobe.up(), lobe.amplitude());
                Beamformer.Lobe better = beams.refined(snapshot, lobe.across(), lobe.up());
                beams.add(
                        snapshot,
                        better.across(),
                        better.up(),
                        better.amplitude().times(-1));
                return better;
            });
        }
        return Vectors.dot(snapshot, snapshot);
    }
}
