package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The echo of a {@link FrameShape}, straight from its definition. */
record FmcwEcho(FrameShape shape, List<Scatterer> points) {
    /** With a fresh draw of the noise, a loop at a time. */
    Samples receive(double noiseSigma, RandomGenerator random) {
        int length = shape.channels() * shape.samples();
        double[][] loop = new double[2][length];
        boolean real = shape.chirp().real();
        double part = noiseSigma / Math.sqrt(real ? 1 : 2);
        List<double[][]> steering = points.stream().map(this::steering).toList();
        return Samples.of(shape.size(), i -> {
            if (i % length == 0) {
                echo(i / length, steering, loop[0], loop[1]);
            }
            return new Complex(
                    loop[0][i % length] + part * random.nextGaussian(),
                    real ? 0 : loop[1][i % length] + part * random.nextGaussian());
        });
    }

    ComplexMatrix loop(int loop) {
        double[] re = new double[shape.channels() * shape.samples()];
        double[] im = new double[re.length];
        echo(loop, points.stream().map(this::steering).toList(), re, im);
        if (shape.real()) {
            Arrays.fill(im, 0);
        }
        return new ComplexMatrix(shape.channels(), shape.samples(), re, im);
    }

    private double[][] steering(Scatterer point) {
        double[][] steering = new double[2][shape.channels()];
        for (int c = 0; c < shape.channels(); c++) {
            ArrayGeometry.Channel channel = shape.array().channels().get(c);
            Complex value = Cycles.turn(channel.across() * point.nsf() + channel.up() * point.get(Quantity.NEF))
                    .times(channel.gain())
                    .times(point.amplitude());
            steering[0][c] = value.re();
            steering[1][c] = value.im();
        }
        shape.mix(steering, 0);
        return steering;
    }

    // Along a chirp the phase is a parabola, so each sample is the last times a step, and each step the last times a
    // constant.
    private void echo(int loop, List<double[][]> steering, double[] re, double[] im) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        double first = -(shape.samples() - 1) / 2.0;
        for (int k = 0; k < points.size(); k++) {
            Scatterer point = points.get(k);
            double doppler = point.ndf();
            double bend = doppler * shape.chirp().stretch() * shape.sampleTime();
            Complex faster = Complex.polar(1, 4 * Math.PI * bend);
            for (int c = 0; c < shape.channels(); c++) {
                double time = loop
                        - (shape.loops() - 1) / 2.0
                        + shape.delay(shape.array().channels().get(c).turn());
                double beat = shape.beat(point) + doppler * time * shape.chirp().stretch();
                double cycles = doppler * time + (beat + bend * first) * first;
                Complex start = Complex.polar(1, 2 * Math.PI * cycles)
                        .times(new Complex(steering.get(k)[0][c], steering.get(k)[1][c]));
                addChirp(
                        start,
                        Complex.polar(1, 2 * Math.PI * (beat + bend * (2 * first + 1))),
                        faster,
                        re,
                        im,
                        c * shape.samples());
            }
        }
    }

    private void addChirp(Complex start, Complex step, Complex faster, double[] re, double[] im, int from) {
        double valueRe = start.re();
        double valueIm = start.im();
        double stepRe = step.re();
        double stepIm = step.im();
        for (int i = from; i < from + shape.samples(); i++) {
            re[i] += valueRe;
            im[i] += valueIm;
            double next = valueRe * stepRe - valueIm * stepIm;
            valueIm = valueRe * stepIm + valueIm * stepRe;
            valueRe = next;
            next = stepRe * faster.re() - stepIm * faster.im();
            stepIm = stepRe * faster.im() + stepIm * faster.re();
            stepRe = next;
        }
    }
}
