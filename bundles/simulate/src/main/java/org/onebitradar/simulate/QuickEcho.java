package org.onebitradar.simulate;

import java.util.List;
import java.util.function.IntFunction;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Lanes;

/** A coded radar's echo from the estimators' own operator. For the hundreds of scatterers of a road, the radar's definition would take a minute. */
final class QuickEcho {
    /** The operator follows a walk through range down to the noise that it is told of, which is this share of a world's. */
    private static final double FINER = 0.1;

    private QuickEcho() {}

    /** Each pulse, with its repeats side by side. */
    static IntFunction<ComplexMatrix> of(CodedRadar radar, List<Scatterer> scatterers) {
        RadarModel model = new RadarModel(radar.withRepeats(1));
        int length = radar.samples();
        float[][][] repeats = new float[radar.repeats()][2 * radar.rows()][Floats.padded(length)];
        for (int repeat = 0; repeat < repeats.length; repeat++) {
            // A pass over the samples costs about as much as the echoes of 20 scatterers.
            Lanes.count((long) radar.extent().size() * scatterers.size() / 20);
            double slots = repeat * radar.repeatInterval();
            model.signal(model.atoms(
                            scatterers.stream().map(each -> each.after(slots)).toList(), FINER))
                    .add(repeats[repeat], 0, radar.rows());
        }
        int rows = radar.activeReceivers();
        return pulse -> ComplexMatrix.of(rows, repeats.length * length, (row, l) -> {
            float[][] parts = repeats[l / length];
            return new Complex(
                    FINER * parts[2 * (pulse * rows + row)][l % length],
                    FINER * parts[2 * (pulse * rows + row) + 1][l % length]);
        });
    }
}
