package released;

import java.util.*;
import org.onebitradar.api.*;
import org.onebitradar.model.*;

/** The highest matched-filter peak. It makes and reads every component of Radar, Target and Detection. */
public class Peak implements Estimator {
    private static final double STEP = 1.0 / 64;

    public String name() {
        return "peak";
    }

    public Estimate estimate(Capture capture, OptionalInt targets, Settings settings, Progress progress) {
        Radar radar = new Radar(capture.radar().waveforms(), capture.radar().schedule(), capture.radar().timing());
        ComplexMatrix x = radar.adjoint(
                capture instanceof Capture.OneBit bits ? bits.signs() : ((Capture.HighBit) capture).samples());
        Detection best = new Detection(
                new Target(0, 0, Complex.ZERO),
                Optional.of(new Detection.StandardErrors(STEP, STEP, 1, 1)),
                OptionalInt.empty());
        for (double nsf = -0.5; nsf < 0.5; nsf += STEP) {
            progress.step(nsf + 0.5);
            for (double ndf = -0.5; ndf < 0.5; ndf += STEP) {
                Complex sum = Complex.ZERO;
                for (int n = 0; n < x.rows(); n++) {
                    for (int q = 0; q < x.columns(); q++) {
                        sum = sum.plus(x.get(n, q).times(Complex.polar(1, -2 * Math.PI * (n * nsf + q * ndf))));
                    }
                }
                if (sum.abs() > best.target().magnitude()) {
                    best = new Detection(new Target(nsf, ndf, sum), best.errors(), best.group());
                }
            }
        }
        Target peak = best.target();
        double energy = Math.pow(radar.echo(List.of(new Target(peak.nsf(), peak.ndf(), new Complex(1, 0)))).norm(), 2);
        Target scaled = new Target(peak.nsf(), peak.ndf(), peak.amplitude().times(1 / energy));
        return new Estimate(
                List.of(new Detection(scaled, best.errors(), best.group())),
                OptionalDouble.empty(),
                List.of(),
                Optional.empty());
    }
}
