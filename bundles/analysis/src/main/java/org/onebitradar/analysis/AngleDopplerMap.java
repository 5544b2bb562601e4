package org.onebitradar.analysis;

import java.util.Objects;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;

/**
 * The matched-filter picture of a capture over NSF and NDF, in dB; 0 dB is a target of magnitude 1. It comes from the data
 * alone, so it has the sidelobes of the thinned array, which estimators see through.
 */
public final class AngleDopplerMap {

    private final int columns;
    private final int rows;
    private final float[] levels;

    private AngleDopplerMap(int columns, int rows, float[] levels) {
        this.columns = columns;
        this.rows = rows;
        this.levels = levels;
    }

    /** For a capture with range, each point has the highest level over all delays. */
    public static AngleDopplerMap of(Observation capture) {
        RadarModel model = new RadarModel(capture.sensor(CodedRadar.class));
        int columns = MatchedPower.size(model, Operator.NSF);
        int rows = MatchedPower.size(model, Operator.NDF);
        float[] powers = new float[columns * rows];
        double unit = MatchedPower.forEach(capture, model, columns, rows, (delay, ndf, line) -> {
            int first = (ndf + rows / 2) % rows * columns;
            for (int nsf = 0, at = columns / 2; nsf < columns; nsf++, at = at + 1 < columns ? at + 1 : 0) {
                powers[first + at] = line[nsf] > powers[first + at] ? line[nsf] : powers[first + at];
            }
        });
        return new AngleDopplerMap(columns, rows, MatchedPower.toDb(powers, unit));
    }

    /** Column i is at NSF = i/columns - 0.5. */
    public int columns() {
        return columns;
    }

    /** Row j is at NDF = j/rows - 0.5. */
    public int rows() {
        return rows;
    }

    public float levelDb(int column, int row) {
        return levels[row * columns + Objects.checkIndex(column, columns)];
    }

    /** @deprecated use {@link #of(Observation)} */
    @Deprecated
    public static AngleDopplerMap of(Capture capture) {
        return of(Legacy.observation(capture));
    }
}
