package org.onebitradar.analysis;

import java.util.List;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Fourier;

/** The matched-filter picture of a capture with range over delay and NSF: the highest level over all Doppler frequencies, in dB as in {@link AngleDopplerMap}. */
public final class RangeAngleMap {
    private static final int BEAMS_PER_BIN = 8;

    private final CodedRadar radar;
    private final Grid delays;
    private final int beams;
    private final float[] levels;

    private RangeAngleMap(CodedRadar radar, Grid delays, int beams, float[] levels) {
        this.radar = radar;
        this.delays = delays;
        this.beams = beams;
        this.levels = levels;
    }

    public static RangeAngleMap of(Observation capture) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        RadarModel model = new RadarModel(radar);
        Grid delays = new Grid(List.of(model.delays()));
        int beams =
                Fourier.fastSize(BEAMS_PER_BIN * model.axes().get(Operator.NSF).size());
        float[] powers = new float[delays.size() * beams];
        double unit = MatchedPower.forEach(
                capture, model, beams, MatchedPower.size(model, Operator.NDF), (delay, ndf, line) -> {
                    synchronized (powers) {
                        for (int beam = 0; beam < beams; beam++) {
                            powers[delay * beams + beam] = Math.max(powers[delay * beams + beam], line[beam]);
                        }
                    }
                });
        return new RangeAngleMap(radar, delays, beams, MatchedPower.toDb(powers, unit));
    }

    /** The radar, which states its sample rate. */
    public CodedRadar radar() {
        return radar;
    }

    /** The level x metres across and y ahead; NaN beyond the radar's range. */
    public double levelDb(double x, double y) {
        double range = Math.hypot(x, y);
        double delay = range / radar.rangeOf(1).orElseThrow();
        long index = Math.round((delay / radar.samples() - delays.frequency(0, 0)) * delays.cycle(0));
        return index < 0 || index >= delays.size() || delay > radar.longestDelay()
                ? Double.NaN
                : levels[(int) index * beams + Math.floorMod(Math.round(x / Math.max(1e-9, range) / 2 * beams), beams)];
    }
}
