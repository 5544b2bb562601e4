package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.numerics.Floats;

/** A coded radar's spectrum, whose sidelobes reach far. */
abstract sealed class CodedSpectrum extends Proposer permits PlaneSpectrum, CubeSpectrum {
    /** A place with this share of an atom's own rise could be taken for it. */
    static final double ALIKE = 0.5;

    /** Each costs a refit, and a warning that lists more helps nobody. */
    static final int MOST_ALIKE = 6;

    CodedSpectrum(Likelihood likelihood) {
        super(likelihood);
    }

    /** Peaks are taken together down to this share of the highest rise. */
    abstract double listed();

    /** The share of one peak's magnitude that shows at another, by their places in a list. */
    abstract ToDoubleBiFunction<Integer, Integer> lobes(Fit fit, List<Peak> peaks);

    /** The highest that stand well clear of the sidelobes of those before them. */
    @Override
    protected final List<Atom> distinct(Fit fit, double leastRise, Predicate<Peak> eligible, int most) {
        List<Peak> peaks = of(fit).peaks().stream()
                .filter(peak -> peak.rise() > leastRise && eligible.test(peak))
                .toList();
        if (peaks.size() < 2 || most < 2) {
            return List.of();
        }
        ToDoubleBiFunction<Integer, Integer> lobes = lobes(fit, peaks);
        double least = Math.sqrt(Math.max(listed() * peaks.get(0).rise(), leastRise));
        List<Integer> taken = new ArrayList<>();
        for (int i = 0; i < peaks.size() && taken.size() < most; i++) {
            double own = Math.sqrt(peaks.get(i).rise());
            for (int k = 0; k < taken.size() && own > least; k++) {
                own -= Math.sqrt(peaks.get(taken.get(k)).rise()) * lobes.applyAsDouble(i, taken.get(k));
            }
            if (own > least) {
                taken.add(i);
            }
        }
        return taken.stream().map(i -> peaks.get(i).atom()).toList();
    }

    static double curvature(RadarModel model, double weight) {
        return Math.max(weight / 2 * model.gain(), 1e-100);
    }

    /** The mean of exponential values, as rises are in noise, from their median. It changes their order. */
    static double level(float[] rises) {
        return Floats.median(rises) / Math.log(2);
    }

    /** A fit's echo, with zeros in the branches that are left out. */
    static float[][] echoInUse(Fit fit) {
        float[][] rows = fit.echo();
        IntStream.range(0, rows.length)
                .filter(row -> !fit.receiver().inUse(row))
                .forEach(row -> Arrays.fill(rows[row], 0));
        return rows;
    }
}
