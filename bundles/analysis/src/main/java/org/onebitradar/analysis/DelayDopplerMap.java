package org.onebitradar.analysis;

import java.util.List;
import java.util.Objects;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Floats;

/** The matched-filter picture of a capture with range over delay and NDF: the highest level over all angles, in dB as in {@link AngleDopplerMap}. */
public final class DelayDopplerMap {
    private final Window window;
    private final Grid axis;
    private final int rows;
    private final float[] levels;

    private DelayDopplerMap(Window window, Grid axis, int rows, float[] levels) {
        this.window = window;
        this.axis = axis;
        this.rows = rows;
        this.levels = levels;
    }

    public static DelayDopplerMap of(Observation capture) {
        RadarModel model = new RadarModel(capture.sensor(CodedRadar.class));
        int angles = model.axes().get(Operator.NSF).gridSize();
        Grid delays = new Grid(List.of(model.delays()));
        int columns = delays.size();
        int rows = MatchedPower.size(model, Operator.NDF);
        float[] powers = new float[columns * rows];
        double unit = MatchedPower.forEach(
                capture,
                model,
                angles,
                rows,
                (delay, ndf, line) -> powers[(ndf + rows / 2) % rows * columns + delay] = Floats.max(line));
        return new DelayDopplerMap(
                capture.sensor(CodedRadar.class).window(), delays, rows, MatchedPower.toDb(powers, unit));
    }

    public Window window() {
        return window;
    }

    /** For codes that repeat, the first column comes again at the end, so that every delay is on the map. */
    public int columns() {
        return levels.length / rows + (window.periodic() && axis.points(0) == axis.cycle(0) ? 1 : 0);
    }

    /** That of a column, in samples. Columns are evenly spaced. */
    public double delay(int column) {
        return (axis.frequency(0, 0) + (double) column / axis.cycle(0)) * window.samples();
    }

    /** Row j is at NDF = j/rows - 0.5. */
    public int rows() {
        return rows;
    }

    public float levelDb(int column, int row) {
        int stored = levels.length / rows;
        return levels[row * stored + Objects.checkIndex(column, columns()) % stored];
    }

    /** @deprecated use {@link #of(Observation)} */
    @Deprecated
    public static DelayDopplerMap of(Capture capture) {
        return of(Legacy.observation(capture));
    }
}
