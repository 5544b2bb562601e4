package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Weights;

/** The Gram matrix of any operator with any weights, good to about 1e-6. Each column of J is a central difference of the fourth order of the signal, and costs a pass. */
public final class DifferenceGram {
    /** In bins. A longer step would show the signal's bend, and a shorter one its rounding. */
    private static final double STEP = 0.025;

    private DifferenceGram() {}

    /** As {@link Operator#curvature}. */
    public static Curvature of(Operator model, List<Atom> atoms, Weights weights) {
        int own = model.parameters() * atoms.size();
        int size = own + model.extras();
        double[][] gram = new double[size + 1][];
        for (int i = 0; i <= size; i++) {
            float[][] column = new float[weights.rows().length][weights.rows()[0].length];
            if (i < own) {
                model.echoOnly()
                        .signal(slope(model, atoms.get(i / model.parameters()), i % model.parameters()))
                        .add(column, 0, column.length / 2);
            } else if (i < size) {
                addSlope(model, atoms, i - own, column);
            }
            for (int row = 0; row < column.length; row++) {
                Floats.product(column[row], i < size ? column[row] : weights.scaleSlopes()[row], weights.rows()[row]);
            }
            gram[i] = Arrays.copyOf(
                    model.project(i < own ? atoms.subList(0, i / model.parameters() + 1) : atoms, column), i + 1);
        }
        gram[size][size] = weights.moment();
        return Curvature.dense(gram);
    }

    // The atoms whose echo is one atom's slope.
    private static List<Atom> slope(Operator model, Atom atom, int parameter) {
        if (parameter < 2) {
            return List.of(new Atom(new Complex(1 - parameter, parameter), atom.frequencies()));
        }
        int size = model.axes().get(parameter - 2).size();
        return IntStream.of(-2, -1, 1, 2)
                .filter(any -> size > 1)
                .mapToObj(side -> {
                    double[] place = atom.frequencies();
                    place[parameter - 2] += side * STEP / size;
                    return new Atom(
                            atom.amplitude().times((side % 2 == 0 ? -side / 24.0 : side * 2 / 3.0) * size / STEP),
                            place);
                })
                .toList();
    }

    // The signal is linear in each of a nuisance's parameters, so any step will do.
    private static void addSlope(Operator model, List<Atom> atoms, int parameter, float[][] column) {
        double[] steps = new double[model.extras()];
        model.signal(atoms).add(column, 0, column.length / 2);
        Arrays.stream(column).forEach(row -> Floats.scale(row, -1, row.length));
        steps[parameter] = 1;
        model.moved(1, steps).signal(atoms).add(column, 0, column.length / 2);
    }
}
