package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;

/** What goes from each transmitter straight into each receiver, along a few paths. Each pair has its own amplitude on each, in units of the noise. */
public final class Leakage {
    private final int transmitters;
    private final int receivers;
    private final List<Double> delays;
    private final double[] amplitudes;

    private Leakage(int transmitters, int receivers, List<Double> delays, double[] amplitudes) {
        this.transmitters = transmitters;
        this.receivers = receivers;
        this.delays = List.copyOf(delays);
        this.amplitudes = amplitudes;
    }

    public static Leakage none(CodedRadar radar) {
        return at(radar, List.of());
    }

    /** Those of the paths, in samples. */
    public List<Double> delays() {
        return delays;
    }

    public int pairs() {
        return transmitters * receivers;
    }

    public Complex amplitude(int path, int receiver, int transmitter) {
        return new Complex(
                amplitudes[place(path, receiver, transmitter)], amplitudes[place(path, receiver, transmitter) + 1]);
    }

    /** With one more path, whose amplitudes are given by receiver and transmitter. */
    public Leakage plus(double delay, ComplexMatrix.Entries values) {
        Leakage more = new Leakage(
                transmitters,
                receivers,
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

    /** Paths at some delays, with no amplitudes yet. */
    public static Leakage at(CodedRadar radar, List<Double> delays) {
        return new Leakage(
                radar.transmitters(),
                radar.receivers(),
                delays,
                new double[2 * delays.size() * radar.transmitters() * radar.receivers()]);
    }

    /** Of paths in the capture's units, at a noise level. */
    public static Leakage of(CodedRadar radar, List<Background.Path> paths, double noiseSigma) {
        Leakage all = none(radar);
        for (Background.Path path : paths) {
            all = all.plus(path.delay(), path.amplitudes().times(1 / noiseSigma)::get);
        }
        return all;
    }

    /** The other way round. */
    public List<Background.Path> paths(double noiseSigma) {
        return IntStream.range(0, delays.size())
                .mapToObj(path -> new Background.Path(
                        delays.get(path),
                        ComplexMatrix.of(
                                receivers,
                                transmitters,
                                (r, m) -> amplitude(path, r, m).times(noiseSigma))))
                .toList();
    }

    public Leakage without(int path) {
        Leakage rest = new Leakage(transmitters, receivers, List.of(), new double[0]);
        for (int kept :
                IntStream.range(0, delays.size()).filter(other -> other != path).toArray()) {
            rest = rest.plus(delays.get(kept), (r, m) -> amplitude(kept, r, m));
        }
        return rest;
    }

    /** The mean over the pairs of the squared amplitudes on one path. */
    public double power(int path) {
        return Arrays.stream(amplitudes, 2 * pairs() * path, 2 * pairs() * (path + 1))
                        .map(part -> part * part)
                        .sum()
                / pairs();
    }

    public int parameters() {
        return amplitudes.length;
    }

    /** The place of an amplitude's real part among its parameters. */
    public int place(int path, int receiver, int transmitter) {
        return 2 * ((path * receivers + receiver) * transmitters + transmitter);
    }

    /** Scaled, and then with the last of some steps. */
    Leakage moved(double scale, double[] steps) {
        double[] next = new double[amplitudes.length];
        Arrays.setAll(next, i -> scale * amplitudes[i] + steps[steps.length - next.length + i]);
        return new Leakage(transmitters, receivers, delays, next);
    }
}
