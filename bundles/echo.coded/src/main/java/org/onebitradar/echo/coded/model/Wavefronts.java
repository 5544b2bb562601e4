package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;
import org.onebitradar.numerics.Vectors;

/** Makes the wavefronts of many atoms at once, so that their fast factors go through one transform side by side. It is a workspace for one thread. */
final class Wavefronts {

    /** Atoms go through the transforms so many at a time: two of the widest vectors. */
    private static final int LANES = 32;

    private final Codes codes;
    private final RowFourier fourier;
    private final float[][] re;
    private final float[][] im;
    private final float[][] outputs = new float[2 * LANES][];
    private final double[][] spectrum;
    private int filled;

    Wavefronts(Codes codes) {
        this.codes = codes;
        fourier = new RowFourier(codes.length, LANES);
        re = new float[codes.length][LANES];
        im = new float[codes.length][LANES];
        spectrum = new double[2][codes.bins];
    }

    List<Wavefront> of(RadarModel model, Sending sending, List<Atom> atoms) {
        List<Wavefront> fronts =
                atoms.stream().map(atom -> new Wavefront(model, sending, atom)).toList();
        int delay = model.axis(Quantity.DELAY);
        for (Wavefront front : fronts) {
            for (int term = 0; term < front.fast.length / 2; term++) {
                double[][] turns = front.turns(model, term / sending.groups);
                sum(codes, sending, front, term % sending.groups, m -> new Complex(1, 0), spectrum);
                queue(turns, false, front.fast, term);
                if (delay >= 0) {
                    queue(turns, true, front.fastSlopes[delay], term);
                }
                for (int axis : model.angles()) {
                    sum(
                            codes,
                            sending,
                            front,
                            term % sending.groups,
                            m -> new Complex(0, model.rate(axis, m)),
                            spectrum);
                    queue(turns, false, front.fastSlopes[axis], term);
                }
            }
        }
        flush();
        model.paths()
                .radar()
                .samplesPerSlot()
                .ifPresent(length -> fronts.forEach(front -> turnWithinPulse(front, length)));
        fronts.stream().filter(front -> front.walk.nodes() > 1).forEach(front -> addWalkSlope(model, front));
        return fronts;
    }

    // The delay's own slope leaves out the phase at the band's centre, and a walk does not.
    private void addWalkSlope(RadarModel model, Wavefront front) {
        float[][] byNdf = front.fastSlopes[Operator.NDF];
        float[][] byDelay = front.fastSlopes[model.axis(Quantity.DELAY)];
        for (int g = 0; g < byNdf.length; g += 2) {
            float drift = (float) front.drift(model, g / 2 / front.groups);
            Floats.add(byNdf[g], byNdf[g + 1], drift, 0, byDelay[g], byDelay[g + 1], codes.length);
            Floats.add(
                    byNdf[g],
                    byNdf[g + 1],
                    0,
                    (float) (2 * Math.PI * codes.axis.middle() * drift),
                    front.fast[g],
                    front.fast[g + 1],
                    codes.length);
        }
    }

    /** Writes the spectrum of a group's waveforms together, each with a further factor. */
    static void sum(
            Codes codes,
            Sending sending,
            Wavefront front,
            int group,
            IntFunction<Complex> factor,
            double[][] spectrum) {
        Arrays.fill(spectrum[0], 0);
        Arrays.fill(spectrum[1], 0);
        for (int m = 0; m < front.sent.length; m++) {
            if (sending.group(m) == group) {
                Vectors.add(spectrum, 0, front.sent[m].times(factor.apply(m)), codes.spectra, m);
            }
        }
    }

    private void queue(double[][] turns, boolean slope, float[][] rows, int group) {
        int lane = filled;
        double centre = codes.axis.middle();
        for (int bin = 0, at = 0; bin < codes.bins; bin++, at = at + 1 < codes.length ? at + 1 : 0) {
            double real = spectrum[0][bin] * turns[0][bin] - spectrum[1][bin] * turns[1][bin];
            double imaginary = spectrum[0][bin] * turns[1][bin] + spectrum[1][bin] * turns[0][bin];
            double rate = 2 * Math.PI * (codes.place(bin) - centre);
            re[at][lane] += (float) (slope ? -rate * imaginary : real);
            im[at][lane] += (float) (slope ? rate * real : imaginary);
        }
        outputs[lane] = rows[2 * group];
        outputs[LANES + lane] = rows[2 * group + 1];
        if (++filled == LANES) {
            flush();
        }
    }

    private void flush() {
        if (filled > 0) {
            fourier.transform(im, re);
            Floats.transpose(re, codes.length, outputs, 0, filled, 0);
            Floats.transpose(im, codes.length, Arrays.copyOfRange(outputs, LANES, 2 * LANES), 0, filled, 0);
            for (int l = 0; l < codes.length; l++) {
                Arrays.fill(re[l], 0);
                Arrays.fill(im[l], 0);
            }
            filled = 0;
        }
    }

    private void turnWithinPulse(Wavefront front, double samplesPerSlot) {
        float[][] turn = Floats.of(withinPulse(codes.length, front.atom.frequency(Operator.NDF) / samplesPerSlot), 1);
        for (int g = 0; g < front.fast.length; g += 2) {
            Floats.rotate(front.fast[g], front.fast[g + 1], turn[0], turn[1]);
            for (float[][] slope : front.fastSlopes) {
                Floats.rotate(slope[g], slope[g + 1], turn[0], turn[1]);
            }
            for (int l = 0; l < codes.length; l++) {
                float rate = (float) (2 * Math.PI / samplesPerSlot * (l - (codes.length - 1) / 2.0));
                front.fastSlopes[Operator.NDF][g][l] = -rate * front.fast[g + 1][l];
                front.fastSlopes[Operator.NDF][g + 1][l] = rate * front.fast[g][l];
            }
        }
    }

    /** The phase that some cycles a sample give each sample of a pulse, from its middle, as split rows. */
    static double[][] withinPulse(int samples, double frequency) {
        return new Aperture(0, samples, (samples - 1) / 2.0, true, -0.5, 1).steering(frequency);
    }
}
