package org.onebitradar.testing.files;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Seeds;

/** Simulates FMCW frames from the physics of a delayed chirp, and saves them as TI's capture card does. */
public record Cube(List<Integer> order, int rx, int loops, int samples, List<Cube.Mover> movers, double noise) {
    public static final double START = 77e9;
    public static final double SLOPE = 20e12;
    public static final double RATE = 4e6;
    public static final double PERIOD = 50e-6;
    public static final double LIGHT = 299_792_458;

    public record Mover(double range, double degrees, double velocity, double magnitude) {}

    public static double topSpeed(int transmitters, int samples) {
        return LIGHT / (START + SLOPE * samples / (2 * RATE)) / (4 * transmitters * PERIOD);
    }

    /** Loops x channels x samples, in whole counts. */
    public Complex[] frame(long seed) {
        RandomGenerator random = Seeds.random(seed, "noise");
        Complex[] values = new Complex[loops * order.size() * rx * samples];
        for (int i = 0; i < values.length; i++) {
            int chirp = i / (rx * samples);
            int element = (order.get(chirp % order.size()) - 1) * rx + i / samples % rx;
            Complex sum = new Complex(random.nextGaussian(), random.nextGaussian()).times(noise);
            for (Mover mover : movers) {
                double time = PERIOD * (chirp - (loops * order.size() - 1) / 2.0)
                        + (i % samples - (samples - 1) / 2.0) / RATE;
                double delay = 2 * (mover.range() + mover.velocity() * time) / LIGHT;
                sum = sum.plus(Complex.polar(
                        mover.magnitude(),
                        2 * Math.PI * (START + SLOPE * (i % samples) / RATE) * delay
                                + Math.PI * element * Math.sin(Math.toRadians(mover.degrees()))));
            }
            values[i] = new Complex(Math.rint(sum.re()), Math.rint(sum.im()));
        }
        return values;
    }

    public Path save(Path file, IntFunction<Complex> values) {
        ArrayFiles.write(file, "cube", NdArray.complex(values, loops, order.size() * rx, samples));
        return file;
    }

    public byte[] bytes(Complex[] values, boolean fourLanes) {
        return Capturing.words(List.of(values), rx, samples, fourLanes ? 4 : 2, fourLanes ? 4 : 0);
    }

    public String properties() {
        return "tx = " + order.size() + "\nrx = " + rx + "\nsamples = " + samples + "\nloops = " + loops
                + "\nstart_frequency_hz = 77e9\nslope_hz_per_s = 20e12\nsample_rate_hz = 4e6\nchirp_period_s = 50e-6\n";
    }

    public String tiConfig() {
        return "% A profile\nsensorStop\nchannelCfg " + ((1 << rx) - 1)
                + " 7 0\nadcCfg 2 1\nprofileCfg 0 77 10 0 40 0 0 20 1 " + samples + " 4000 0 0 30\n"
                + IntStream.range(0, order.size())
                        .mapToObj(i -> "chirpCfg " + i + " " + i + " 0 0 0 0 0 " + (1 << (order.get(i) - 1)) + "\n")
                        .collect(Collectors.joining())
                + "frameCfg 0 " + (order.size() - 1) + " " + loops + " 0 100 1 0\nsensorStart\n";
    }
}
