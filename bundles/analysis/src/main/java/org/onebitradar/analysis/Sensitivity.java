package org.onebitradar.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.echo.fmcw.FrameKind;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.PeakTest;

/** How weak an object {@code ml} can find in a scene, from the information that the readings keep. It takes the hardware as sound. */
public final class Sensitivity {
    private final Scenario scene;
    private final Operator model;
    private final double kept;
    private final PeakTest test;

    private Sensitivity(Scenario scene, Fit truth, double kept, double threshold) {
        this.scene = scene;
        this.kept = kept;
        model = truth.model();
        test = new Criterion(threshold, 1).test(truth);
    }

    /** With the front end that made an observation of the scene, and the estimator's chance of a false alarm if it is not the default. */
    public static Sensitivity of(Scenario scene, Observation observation, OptionalDouble falseAlarm) {
        Fit truth = CramerRao.truth(
                scene, Receiver.of(CramerRao.besideClutter(scene, CramerRao.stated(scene, observation))));
        double threshold = scene.sensor() instanceof FrameShape
                ? new FrameKind(observation, OptionalDouble.empty()).threshold(falseAlarm.orElse(FrameKind.FALSE_ALARM))
                : SearchRule.thresholdFor(truth.model().axes(), falseAlarm.orElse(SearchRule.FALSE_ALARM));
        return new Sensitivity(scene, truth, Math.min(1, Fisher.keptShare(truth)), threshold);
    }

    /** The mean share of a sample's information that its reading keeps. */
    public double kept() {
        return kept;
    }

    /** The SNRs over all readings of the peaks that some scatterers give. Those within a bin of one another add up to one peak. */
    public double[] peaks(List<Scatterer> object) {
        List<Atom> atoms = model.atoms(object, CramerRao.sigma(scene));
        double gain = kept
                * scene.sensor().extent().size()
                * model.gain()
                / (scene.sensor().real() ? 2 : 1);
        double[] snrs = object.stream()
                .mapToDouble(place -> {
                    Complex sum = Complex.ZERO;
                    for (int k = 0; k < object.size(); k++) {
                        sum = sum.plus(atoms.get(k)
                                .amplitude()
                                .times(bins(place, object.get(k))
                                        .map(Sensitivity::sinc)
                                        .reduce(1, (a, b) -> a * b)));
                    }
                    return gain * Math.pow(sum.abs(), 2);
                })
                .toArray();
        List<Integer> peaks = new ArrayList<>();
        IntStream.range(0, snrs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -snrs[k]))
                .forEachOrdered(k -> {
                    if (peaks.stream()
                            .allMatch(peak ->
                                    bins(object.get(peak), object.get(k)).anyMatch(apart -> apart >= 1))) {
                        peaks.add(k);
                    }
                });
        return peaks.stream().mapToDouble(k -> snrs[k]).toArray();
    }

    /** That at least one of some peaks is found, if they have so many times their power. */
    public double chance(double[] peaks, double factor) {
        return 1
                - Arrays.stream(peaks).map(snr -> 1 - test.chance(factor * snr)).reduce(1, (a, b) -> a * b);
    }

    private DoubleStream bins(Scatterer one, Scatterer other) {
        Sensor sensor = scene.sensor();
        return Quantity.COORDINATES.stream()
                .filter(one::has)
                .mapToDouble(
                        axis -> Math.abs(sensor.difference(axis, one.get(axis), other.get(axis))) / sensor.bin(axis));
    }

    private static double sinc(double bins) {
        return bins < 1e-9 ? 1 : Math.sin(Math.PI * bins) / (Math.PI * bins);
    }
}
