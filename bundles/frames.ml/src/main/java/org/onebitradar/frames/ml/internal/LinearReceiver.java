package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Floats;

/** Least squares, for a frame at full precision. */
final class LinearReceiver implements Receiver {
    private final Observation frame;
    private final DopplerGrid grid;
    private final double unit;

    LinearReceiver(Observation frame, DopplerGrid grid) {
        this.frame = frame;
        this.grid = grid;
        unit = Math.max(1e-36, frame.readings().range().fullScale());
    }

    @Override
    public Verdict compare(int parameters) {
        float[][] data = new float[2][grid.length];
        float[] power = new float[grid.length];
        double energy = 0;
        double share = frame.observedShare();
        for (int block = 0; block < grid.blocks; block++) {
            int used = grid.used(block);
            Arrays.fill(power, 0);
            for (int loop = 0; loop < frame.sensor().extent().pulses(); loop++) {
                frame.readings().copy(grid.start(block, loop), used, data[0], data[1]);
                float[] re = grid.rows(0, block)[grid.row(loop)];
                float[] im = grid.rows(1, block)[grid.row(loop)];
                Floats.mix(re, (float) (1 / unit), data[0], -grid.correction(loop), re, used);
                Floats.mix(im, (float) (1 / unit), data[1], -grid.correction(loop), im, used);
                frame.clearUnobserved(grid.start(block, loop), used, re, im);
                Floats.addPower(power, re, im, used);
                Floats.scale(re, (float) (grid.correction(loop) / share), used);
                Floats.scale(im, (float) (grid.correction(loop) / share), used);
            }
            for (float sum : power) {
                energy += sum;
            }
        }
        double variance =
                energy / Math.max(1, share * frame.sensor(FrameShape.class).size() - parameters / 2.0);
        return new Verdict(-energy, variance, share, 1, Math.sqrt(variance));
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public boolean tellsScale() {
        return true;
    }

    @Override
    public boolean isLinear() {
        return true;
    }
}
