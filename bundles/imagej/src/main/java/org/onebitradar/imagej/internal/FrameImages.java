package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.model.Scatterer;
import org.onebitradar.report.Report;

/** FMCW frames as ImageJ stacks, with their points as overlays. Velocity runs down. */
final class FrameImages {
    private static final double SHOWN_DB = 40;

    private final ImageStack stack = new ImageStack();
    private final List<List<Report>> estimates = new ArrayList<>();
    private Optional<FmcwMap> first = Optional.empty();

    /** Adds a frame's map over range and velocity, which has the highest level over all angles. */
    void add(int frame, FmcwMap map, List<Report> reports) {
        FloatProcessor pixels = new FloatProcessor(map.bins(), map.rows());
        for (int bin = 0; bin < map.bins(); bin++) {
            float[] levels = map.outline(bin)[0];
            for (int row = 0; row < levels.length; row++) {
                pixels.setf(bin, row, levels[row]);
            }
        }
        stack.addSlice("frame " + frame, pixels);
        estimates.add(reports);
        first = first.or(() -> Optional.of(map));
    }

    /** A slice for each frame that was added. */
    ImagePlus overTime(String title) {
        FmcwMap map = first.orElseThrow();
        ImagePlus image = new ImagePlus(WindowManager.makeUniqueName(title), stack);
        Maps.calibrate(image, map.velocity(1) - map.velocity(0), "m/s", SHOWN_DB);
        Maps.across(image, map.range(0), map.range(1) - map.range(0), "m");
        image.getCalibration().setZUnit("frame");
        for (int slice = 0; slice < estimates.size(); slice++) {
            for (Report estimate : estimates.get(slice)) {
                for (Scatterer point : estimate.findings().scatterers()) {
                    Maps.mark(
                            image,
                            estimate.precision(),
                            !estimate.oneBit(),
                            map.range(point),
                            map.folded(map.velocity(point)),
                            slice + 1);
                }
            }
        }
        return image;
    }

    /** One frame over NSF and velocity, with a slice for each range bin. */
    static ImagePlus overRange(String title, FmcwMap map, List<Report> estimates) {
        ImageStack stack = new ImageStack(map.columns(), map.rows());
        for (int bin = 0; bin < map.bins(); bin++) {
            Menu.PROGRESS.step((double) bin / map.bins());
            stack.addSlice(String.format(Locale.ROOT, "%.3f m", map.range(bin)), map.slice(bin));
        }
        ImagePlus image = new ImagePlus(WindowManager.makeUniqueName(title), stack);
        ToIntFunction<Scatterer> slice = target -> 1 + Math.floorMod(map.bin(map.range(target)), map.bins());
        estimates.stream()
                .flatMap(estimate -> estimate.findings().scatterers().stream())
                .findFirst()
                .ifPresent(strongest -> image.setSlice(slice.applyAsInt(strongest)));
        Maps.calibrate(image, map.velocity(1) - map.velocity(0), "m/s", SHOWN_DB);
        Calibration axes = image.getCalibration();
        axes.pixelDepth = map.range(1) - map.range(0);
        axes.zOrigin = -map.range(0) / axes.pixelDepth;
        axes.setZUnit("m");
        estimates.forEach(estimate -> estimate.findings()
                .scatterers()
                .forEach(target -> Maps.mark(
                        image,
                        estimate.precision(),
                        !estimate.oneBit(),
                        map.hasAngle(target) ? target.nsf() : Double.NaN,
                        map.folded(map.velocity(target)),
                        slice.applyAsInt(target))));
        return image;
    }
}
