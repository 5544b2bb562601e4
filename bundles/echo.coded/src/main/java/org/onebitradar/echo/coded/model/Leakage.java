package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Nuisances;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Words;
import org.onebitradar.model.Background;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Quadratic;
import org.onebitradar.numerics.Vectors;

/** What goes from each transmitter straight into each receiver, along a few taps. Each pair has its own amplitude on each, in units of the noise. */
public final class Leakage implements Nuisance {
    private final int transmitters;
    private final int receivers;
    private final List<Double> delays;
    private final double[] amplitudes;

    /** The pairs that are ever on together. */
    private final int used;

    /** Whether it stands for all that is still, as the user asked. It is then neither dropped nor named. */
    private final boolean asked;

    private Leakage(
            int transmitters, int receivers, int used, boolean asked, List<Double> delays, double[] amplitudes) {
        this.transmitters = transmitters;
        this.receivers = receivers;
        this.used = used;
        this.asked = asked;
        this.delays = List.copyOf(delays);
        this.amplitudes = amplitudes;
    }

    private Leakage with(List<Double> others, double[] values) {
        return new Leakage(transmitters, receivers, used, asked, others, values);
    }

    static Leakage none(Paths paths, boolean asked) {
        return new Leakage(
                paths.radar().transmitters(),
                paths.radar().receivers(),
                paths.pairs().cardinality(),
                asked,
                List.of(),
                new double[0]);
    }

    /** Those of the taps, in samples. */
    public List<Double> delays() {
        return delays;
    }

    public int pairs() {
        return transmitters * receivers;
    }

    public Complex amplitude(int tap, int receiver, int transmitter) {
        return new Complex(
                amplitudes[place(tap, receiver, transmitter)], amplitudes[place(tap, receiver, transmitter) + 1]);
    }

    /** With one more tap, whose amplitudes are given by receiver and transmitter. */
    public Leakage plus(double delay, ComplexMatrix.Entries values) {
        Leakage more = with(
                Stream.concat(delays.stream(), Stream.of(delay)).toList(),
                Arrays.copyOf(amplitudes, amplitudes.length + 2 * pairs()));
        for (int pair = 0; pair < pairs(); pair++) {
            Complex value = values.at(pair / transmitters, pair % transmitters);
            int at = place(delays.size(), pair / transmitters, pair % transmitters);
            more.amplitudes[at] = value.re();
            more.amplitudes[at + 1] = value.im();
        }
        return more;
    }

    /** Taps at some delays, with no amplitudes yet. */
    public Leakage at(List<Double> others) {
        return with(others, new double[2 * others.size() * pairs()]);
    }

    /** Of taps in the capture's units, at a noise level. */
    public Leakage of(List<Background.Path> taps, double noiseSigma) {
        Leakage all = at(List.of());
        for (Background.Path tap : taps) {
            all = all.plus(tap.delay(), tap.amplitudes().times(1 / noiseSigma)::get);
        }
        return all;
    }

    /** The other way round. */
    public List<Background.Path> paths(double noiseSigma) {
        return IntStream.range(0, delays.size())
                .mapToObj(tap -> new Background.Path(
                        delays.get(tap),
                        ComplexMatrix.of(
                                receivers,
                                transmitters,
                                (r, m) -> amplitude(tap, r, m).times(noiseSigma))))
                .toList();
    }

    public Leakage without(int tap) {
        Leakage rest = at(List.of());
        for (int kept :
                IntStream.range(0, delays.size()).filter(other -> other != tap).toArray()) {
            rest = rest.plus(delays.get(kept), (r, m) -> amplitude(kept, r, m));
        }
        return rest;
    }

    /** The mean over the pairs of the squared amplitudes on one tap. */
    public double power(int tap) {
        return Arrays.stream(amplitudes, 2 * pairs() * tap, 2 * pairs() * (tap + 1))
                        .map(part -> part * part)
                        .sum()
                / pairs();
    }

    @Override
    public int parameters() {
        return amplitudes.length;
    }

    /** The place of an amplitude's real part among its parameters. */
    public int place(int tap, int receiver, int transmitter) {
        return 2 * ((tap * receivers + receiver) * transmitters + transmitter);
    }

    @Override
    public Leakage moved(double scale, double[] steps, int from) {
        double[] next = new double[amplitudes.length];
        Arrays.setAll(next, i -> scale * amplitudes[i] + steps[from + i]);
        return with(delays, next);
    }

    @Override
    public boolean hasParametersOf(Nuisance other) {
        return other instanceof Leakage that && delays.equals(that.delays);
    }

    @Override
    public double power(Operator model) {
        return model.gain()
                * IntStream.range(0, delays.size()).mapToDouble(this::power).sum();
    }

    @Override
    public double price() {
        return delays.size() * Nuisance.price(used);
    }

    @Override
    public Stream<Simpler> simpler(Operator model) {
        return IntStream.range(0, asked ? 0 : delays.size())
                .mapToObj(tap -> new Simpler(
                        without(tap),
                        model.gain() * power(tap) * without(tap).rest((RadarModel) model, delays.get(tap))));
    }

    /** The share of one more tap that these cannot stand in for, if the codes' spectrum is flat. */
    public double rest(RadarModel model, double delay) {
        double band = model.hasRange()
                ? (double) model.delays().size() / model.paths().radar().samples()
                : 0;
        double[] shared = new double[delays.size()];
        double[][] gram = new double[shared.length][shared.length];
        for (int i = 0; i < shared.length; i++) {
            shared[i] = sinc(band * (delay - delays.get(i)));
            for (int j = 0; j < shared.length; j++) {
                gram[i][j] = sinc(band * (delays.get(i) - delays.get(j)));
            }
        }
        return 1 - 2 * Quadratic.promise(shared, new Quadratic(gram, i -> true, i -> 0).step(shared));
    }

    private static double sinc(double bins) {
        return bins == 0 ? 1 : Math.sin(Math.PI * bins) / (Math.PI * bins);
    }

    @Override
    public List<Fault> faults(Operator operator, double precision, IntToDoubleFunction variance) {
        if (asked) {
            return List.of();
        }
        RadarModel model = (RadarModel) operator;
        Extent extent = model.sensor().extent();
        float[][] rows = new float[2 * extent.rows()][model.ones.length];
        model.with(new Nuisances(List.of(this))).signal(List.of()).add(rows, 0, extent.rows());
        float[] room = new float[Floats.ROOM];
        double power = Arrays.stream(rows)
                        .mapToDouble(row -> Floats.dot(row, row, room))
                        .sum()
                / extent.size();
        double level = 10 * Math.log10(power / Math.pow(model.noiseUnit(), 2));
        double first = Collections.min(delays);
        // Pairs that are never on together have no amplitude, and no say.
        double doubt = IntStream.range(0, amplitudes.length)
                .filter(i -> amplitudes[i] != 0)
                .mapToDouble(variance)
                .sum();
        boolean limit = !(doubt < Vectors.dot(amplitudes, amplitudes)) && level > 0;
        return List.of(new Fault(
                Fault.LEAKAGE,
                Words.of(
                        "The transmitters leak into the receivers, at %.1f dB%s over the noise in a sample%s. The fit allows for that, and cannot see a target that stands still there.",
                        level,
                        limit ? " or more" : "",
                        !model.hasRange()
                                ? ""
                                : delays.size() == 1
                                        ? Words.of(" and the delay %.1f", first)
                                        : Words.of(" and the delays %.1f to %.1f", first, Collections.max(delays))),
                OptionalInt.empty(),
                OptionalDouble.of(Math.sqrt(power) / precision),
                Map.of(
                        "level_db",
                        level,
                        "lower_limit",
                        limit,
                        "delays",
                        delays,
                        "amplitudes",
                        paths(1 / precision).stream()
                                .map(tap -> Words.parts(IntStream.range(0, pairs())
                                        .mapToObj(tap.amplitudes().entries()::get)
                                        .toList()))
                                .toList())));
    }
}
