package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/**
 * The echo operator of any coded radar. Each atom is a {@link Wavefront}, so a few echoes together are one product of matrices, and so is the way back. Many go over a {@link ToneGrid}. Leakage is a few more rows in the same products.
 */
final class Separable implements Echoes {
    /** The slow factors that go through one product with the samples. */
    private static final int BATCH = 64;

    /** So many wavefronts are quickly made again. */
    private static final int FEW = 8;

    private final Paths paths;
    private final Codes codes;
    private final Map<Boolean, Sending> sendings = new HashMap<>();
    private final List<Wavefronts> makers = new ArrayList<>();
    private final Map<Double, Tap> taps = new HashMap<>();

    /** For each receiver, the rows of samples that it has. */
    final int[][] rowsOf;

    /** Those of the last call, with all else that they depend on. A fit's echo, gradient and curvature follow one another. */
    private Map<Atom, Wavefront> recent = Map.of();

    private List<?> recentModel = List.of();

    private @Nullable ToneGrid grid;

    /** The waveforms at one delay of the leakage, over the codes' unit. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    record Tap(double[][] exact, float[][] floats) {}

    Separable(Paths paths, Codes codes) {
        this.paths = paths;
        this.codes = codes;
        CodedRadar radar = paths.radar();
        Map<Integer, List<Integer>> rows =
                IntStream.range(0, radar.rows()).boxed().collect(Collectors.groupingBy(radar::receiver));
        rowsOf = IntStream.range(0, radar.receivers())
                .mapToObj(r -> rows.getOrDefault(r, List.of()).stream()
                        .mapToInt(row -> row)
                        .toArray())
                .toArray(int[][]::new);
    }

    // A transmitter's gain needs its own part of the echo.
    Sending sending(RadarModel model) {
        return sendings.computeIfAbsent(model.calibration().isPresent(), apart -> new Sending(paths.radar(), apart));
    }

    List<Tap> taps(RadarModel model) {
        return model.leakage().delays().stream()
                .map(delay -> taps.computeIfAbsent(delay, absent -> {
                    double[][] rows = codes.delayed(delay / codes.length, 0);
                    return new Tap(rows, Floats.of(rows, 1));
                }))
                .toList();
    }

    /** Sets the two parts of a grid's rows to one receiver's samples at their slots from an origin, each times its pulse's factor, and the other rows to 0. */
    void bySlot(int receiver, float[][] samples, int origin, IntFunction<Complex> factors, float[][][] rows) {
        BitSet set = new BitSet();
        for (int row : rowsOf[receiver]) {
            int pulse = row / paths.radar().activeReceivers();
            int at = Math.floorMod(paths.radar().pulses().get(pulse).slot() - origin, rows[0].length);
            Complex factor = factors.apply(pulse);
            Floats.turn(
                    rows[0][at],
                    rows[1][at],
                    (float) factor.re(),
                    (float) factor.im(),
                    samples[2 * row],
                    samples[2 * row + 1],
                    rows[0][at].length);
            set.set(at);
        }
        for (int at = set.nextClearBit(0); at < rows[0].length; at = set.nextClearBit(at + 1)) {
            Arrays.fill(rows[0][at], 0);
            Arrays.fill(rows[1][at], 0);
        }
    }

    List<Wavefront> fronts(RadarModel model, List<Atom> atoms) {
        if (atoms.isEmpty()) {
            return List.of();
        }
        List<?> key = List.of(model.calibration(), model.clutter().isPresent());
        Map<Atom, Wavefront> known = new HashMap<>(key.equals(recentModel) ? recent : Map.of());
        make(
                        model,
                        atoms.stream()
                                .filter(atom -> !known.containsKey(atom))
                                .distinct()
                                .toList())
                .forEach(front -> known.put(front.atom, front));
        List<Wavefront> fronts = atoms.stream().map(known::get).toList();
        // A look at a lone atom's echo must not cost a large fit its own.
        if (atoms.size() > 1 || recent.size() <= FEW) {
            known.keySet().retainAll(new HashSet<>(atoms));
            recent = known;
            recentModel = key;
        }
        return fronts;
    }

    /** The same for atoms that are no fit's, and are not to be kept. */
    List<Wavefront> make(RadarModel model, List<Atom> atoms) {
        Sending sending = sending(model);
        int workers = Math.min(1 + atoms.size() / 8, Cores.worth(2000.0 * atoms.size() * codes.bins));
        while (makers.size() < workers) {
            makers.add(new Wavefronts(codes));
        }
        Wavefront[] made = new Wavefront[atoms.size()];
        Cores.divide(
                made.length,
                workers,
                (worker, from, to) -> System.arraycopy(
                        makers.get(worker)
                                .of(model, sending, atoms.subList(from, to))
                                .toArray(),
                        0,
                        made,
                        from,
                        to - from));
        return List.of(made);
    }

    @Override
    public Superposition signal(RadarModel model, List<Atom> atoms) {
        List<Wavefront> fronts = fronts(model, atoms);
        if (!ToneGrid.pays(model, fronts)) {
            return mixture(model, fronts);
        }
        Mixture rest = mixture(model, List.of());
        float[][] echo = grid().echo(model, fronts);
        int step = paths.radar().real() ? 2 : 1;
        return new Superposition() {
            @Override
            public void add(float[][] rows, int from, int to) {
                rest.add(rows, from, to);
                for (int row = 2 * from; row < 2 * to; row += step) {
                    Floats.mix(rows[row], 1, rows[row], 1, echo[row], echo[row].length);
                }
            }

            @Override
            public Optional<Exact> exactly() {
                return mixture(model, fronts).exactly();
            }
        };
    }

    private ToneGrid grid() {
        grid = grid == null ? new ToneGrid(this, paths.radar()) : grid;
        return grid;
    }

    private Mixture mixture(RadarModel model, List<Wavefront> fronts) {
        Sending sending = sending(model);
        List<Tap> leaks = taps(model);
        List<float[]> basis = new ArrayList<>();
        fronts.forEach(front -> basis.addAll(Arrays.asList(front.fast)));
        leaks.forEach(tap -> basis.addAll(Arrays.asList(tap.floats)));
        CodedRadar radar = paths.radar();
        // For each receiver, the factor on each basis row that no pulse changes; and for each basis row, its slow
        // factor.
        double[][] steady = new double[radar.receivers()][basis.size()];
        double[][] slow = new double[basis.size()][];
        int at = 0;
        for (Wavefront front : fronts) {
            System.arraycopy(front.slow, 0, slow, at, front.slow.length);
            for (int end = at + front.slow.length; at < end; at += 2) {
                for (int r = 0; r < steady.length; r++) {
                    put(
                            steady[r],
                            at,
                            Paths.at(front.across, r)
                                    .times(front.atom.amplitude())
                                    .times(model.factor(radar.transmitters() + r)));
                }
            }
        }
        for (int tap = 0; tap < leaks.size(); tap++) {
            for (int m = 0; m < radar.transmitters(); m++, at += 2) {
                System.arraycopy(sending.factors, 2 * sending.group(m), slow, at, 2);
                for (int r = 0; r < steady.length; r++) {
                    put(
                            steady[r],
                            at,
                            model.leakage()
                                    .amplitude(tap, r, m)
                                    .times(sending.weight(m))
                                    .times(codes.unit));
                }
            }
        }
        Supplier<double[][]> exact = () -> Stream.concat(
                        fronts.stream().flatMap(front -> exactFast(model, sending, front)),
                        leaks.stream().flatMap(tap -> Arrays.stream(tap.exact)))
                .toArray(double[][]::new);
        return new Mixture(model, basis, exact, (row, factors) -> {
            double[] own = steady[paths.receiver(paths.first(row))];
            int pulse = paths.pulse(paths.first(row));
            for (int j = 0; j < own.length; j += 2) {
                double re = slow[j][pulse];
                double im = slow[j + 1][pulse];
                factors[j] = own[j] * re - own[j + 1] * im;
                factors[j + 1] = own[j] * im + own[j + 1] * re;
            }
        });
    }

    private static void put(double[] parts, int at, Complex value) {
        parts[at] = value.re();
        parts[at + 1] = value.im();
    }

    private Stream<double[]> exactFast(RadarModel model, Sending sending, Wavefront front) {

        double[][] within = model.withinPulse(front.atom);
        double[][] turns = codes.turns(front.delay(model), front.delay(model) * codes.axis.middle());
        return IntStream.range(0, front.fast.length / 2).boxed().flatMap(term -> {
            double[][] spectrum = new double[2][codes.bins];
            for (int m = 0; m < front.sent.length; m++) {
                if (sending.group(m) == term % sending.groups) {
                    Vectors.add(spectrum, 0, front.sent[m], codes.spectra, m);
                }
            }
            double[] shares = front.shares(codes, term / sending.groups);
            Arrays.stream(spectrum).forEach(part -> Vectors.multiply(part, part, shares));
            return Arrays.stream(Vectors.times(within, codes.samples(spectrum, 0, turns), 1));
        });
    }

    /** One receiver's samples summed over the pulses, against each of some slow factors. Both are split rows. */
    float[][] overPulses(int receiver, List<double[]> slow, float[][] samples, float[][] sums) {
        int[] rows = rowsOf[receiver];
        int parts = paths.radar().real() ? 1 : 2;
        float[][] right = new float[parts * rows.length][];
        float[][] left = new float[slow.size()][right.length];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(samples, 2 * rows[i], right, parts * i, parts);
        }
        int active = paths.radar().activeReceivers();
        int[] pulses = Arrays.stream(rows).map(row -> row / active).toArray();
        for (int j = 0; j < left.length; j += 2) {
            double[] re = slow.get(j);
            double[] im = slow.get(j + 1);
            // With one part, what the real one takes is written last and stands.
            for (int i = 0, at = 0; i < pulses.length; i++, at += parts) {
                left[j][at + parts - 1] = (float) im[pulses[i]];
                left[j + 1][at + parts - 1] = (float) re[pulses[i]];
                left[j][at] = (float) re[pulses[i]];
                left[j + 1][at] = (float) -im[pulses[i]];
            }
            Arrays.fill(sums[j], 0);
            Arrays.fill(sums[j + 1], 0);
        }
        Floats.addProduct(sums, left.length, left, right, right.length, samples[0].length);
        return sums;
    }

    @Override
    public void project(RadarModel model, List<Atom> atoms, float[][] samples, double[] projection) {
        Sending sending = sending(model);
        List<Wavefront> fronts = fronts(model, atoms);
        List<Tap> leaks = taps(model);
        int widest =
                fronts.stream().mapToInt(front -> 2 * front.slow.length).max().orElse(2 * sending.groups);
        int each = Math.max(1, BATCH / widest);
        // Each receiver's slopes are kept apart and added in order, so that no result depends on the threads.
        double[][] slopes = new double[rowsOf.length][projection.length];
        int threads = Cores.worth(8.0 * (1 + atoms.size()) * samples.length * codes.length);
        boolean gridded = ToneGrid.pays(model, fronts);
        if (gridded) {
            grid().project(model, fronts, samples, (r, k, group, sums, room) -> {
                Wavefront front = fronts.get(k);
                for (int node = 0; node < front.walk.nodes(); node++) {
                    addSlopes(
                            model,
                            front,
                            node * front.groups + group,
                            r,
                            sums,
                            node,
                            front.walk.nodes() + node,
                            room,
                            slopes[r],
                            model.parameters() * k);
                }
            });
        }
        Cores.divide(rowsOf.length, threads, (worker, from, to) -> {
            float[][] sums =
                    new float[gridded || fronts.isEmpty() ? 2 * sending.groups : widest * each][samples[0].length];
            float[] room = new float[Floats.ROOM];
            for (int r = from; r < to; r++) {
                for (int first = 0; first < fronts.size() && !gridded; first += each) {
                    List<Wavefront> some = fronts.subList(first, Math.min(fronts.size(), first + each));
                    overPulses(
                            r,
                            some.stream()
                                    .flatMap(front -> Stream.of(front.slow, front.slowSlope))
                                    .flatMap(Arrays::stream)
                                    .toList(),
                            samples,
                            sums);
                    for (int k = 0, row = 0; k < some.size(); row += some.get(k++).slow.length) {
                        for (int term = 0, terms = some.get(k).slow.length / 2; term < terms; term++) {
                            addSlopes(
                                    model,
                                    some.get(k),
                                    term,
                                    r,
                                    sums,
                                    row + term,
                                    row + terms + term,
                                    room,
                                    slopes[r],
                                    model.parameters() * (first + k));
                        }
                    }
                }
                if (!leaks.isEmpty()) {
                    addLeakSlopes(
                            model,
                            sending,
                            leaks,
                            r,
                            overPulses(r, Arrays.asList(sending.factors), samples, sums),
                            room,
                            slopes[r]);
                }
            }
        });
        for (double[] own : slopes) {
            Vectors.mix(projection, 1, projection, 1, own);
        }
    }

    // Those of one term, from the samples' sums against its slow factor and against the slope of that.
    private void addSlopes(
            RadarModel model,
            Wavefront front,
            int term,
            int receiver,
            float[][] sums,
            int plain,
            int timed,
            float[] room,
            double[] slopes,
            int at) {
        int antenna = front.sent.length + receiver;
        Complex back =
                Paths.at(front.across, receiver).times(model.factor(antenna)).conjugate();
        Complex amplitude = front.atom.amplitude().conjugate();
        Complex match = back.times(Floats.inner(front.fast, term, sums, plain, room));
        slopes[at] += match.re();
        slopes[at + 1] += match.im();
        for (int axis = 0; axis < front.fastSlopes.length; axis++) {
            Complex slope = Floats.inner(front.fastSlopes[axis], term, sums, plain, room);
            slope = axis == Operator.NDF ? slope.plus(Floats.inner(front.fast, term, sums, timed, room)) : slope;
            slopes[at + 2 + axis] += amplitude.times(back).times(slope).re()
                    + model.rate(axis, antenna) * amplitude.times(match).im();
        }
        if (model.calibration().isPresent()) {
            for (int own : new int[] {term % front.groups, antenna}) {
                Complex byGain =
                        amplitude.times(match).times(model.inverseFactor(own).conjugate());
                int place = slopes.length - model.extras() + model.factorAt(own);
                slopes[place] += byGain.re();
                slopes[place + 1] += byGain.im();
            }
        }
    }

    private void addLeakSlopes(
            RadarModel model,
            Sending sending,
            List<Tap> leaks,
            int receiver,
            float[][] sums,
            float[] room,
            double[] slopes) {
        int first = slopes.length - model.leakage().parameters();
        for (int tap = 0; tap < leaks.size(); tap++) {
            for (int m = 0; m < paths.radar().transmitters(); m++) {
                Complex match = Floats.inner(leaks.get(tap).floats, m, sums, sending.group(m), room);
                put(
                        slopes,
                        first + model.leakage().place(tap, receiver, m),
                        match.times(sending.weight(m).conjugate()).times(codes.unit));
            }
        }
    }

    @Override
    public double[][] gram(RadarModel model, List<Atom> atoms, Weights weights, Weights.Detail detail) {
        return new SampledGram(model, this, fronts(model, atoms), weights, detail).matrix();
    }
}
