package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.analysis.DelayDopplerMap;
import org.onebitradar.analysis.WithoutLeakage;
import org.onebitradar.api.Findings;
import org.onebitradar.charts.HeatChart;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.SignalRange;
import org.onebitradar.report.TargetRow;

/** A capture as ImageJ images. */
final class CaptureImages {
    private static final double SHOWN_DB = 30;

    private CaptureImages() {}

    /** The maps in dB: over delay and NDF if the capture has range, and last over NSF and NDF. NDF runs down, as ImageJ's coordinates do. */
    static List<ImagePlus> maps(Shown shown, String title, Findings findings) {
        Observation capture = WithoutLeakage.of(shown.recording().observation(), findings);
        List<Scatterer> estimates = findings.scatterers();
        AngleDopplerMap map = AngleDopplerMap.of(capture);
        ImagePlus angles = image(shown, title, map.columns(), map.rows(), map::levelDb);
        mark(
                angles,
                shown,
                estimates,
                target -> TargetRow.isTold(capture.sensor(), target, Quantity.AZIMUTH) ? target.nsf() : Double.NaN);
        return capture.sensor().has(Quantity.DELAY)
                ? List.of(delays(shown, capture, title, estimates), angles)
                : List.of(angles);
    }

    private static ImagePlus delays(Shown shown, Observation capture, String title, List<Scatterer> estimates) {
        DelayDopplerMap map = DelayDopplerMap.of(capture);
        ImagePlus image = image(shown, title + " range", map.columns(), map.rows(), map::levelDb);
        OptionalDouble metres = map.window().range(1);
        Maps.across(
                image,
                metres.orElse(1) * map.delay(0),
                metres.orElse(1) * (map.delay(1) - map.delay(0)),
                metres.isPresent() ? "m" : "samples");
        mark(image, shown, estimates, target -> metres.orElse(1) * target.get(Quantity.DELAY));
        return image;
    }

    private static ImagePlus image(Shown shown, String title, int columns, int rows, HeatChart.Levels levels) {
        FloatProcessor pixels = new FloatProcessor(columns, rows);
        for (int i = 0; i < pixels.getPixelCount(); i++) {
            pixels.setf(i, (float) levels.at(i % columns, i / columns));
        }
        ImagePlus image = shown.on(new ImagePlus(WindowManager.makeUniqueName(title), pixels));
        Maps.calibrate(image, 1.0 / rows, "NDF", SHOWN_DB);
        return image;
    }

    private static void mark(
            ImagePlus image, Shown shown, List<Scatterer> estimates, ToDoubleFunction<Scatterer> across) {
        for (boolean truth : List.of(false, true)) {
            List<Scatterer> targets = truth ? shown.recording().truth().orElse(List.of()) : estimates;
            for (int k = 0; k < targets.size(); k++) {
                Maps.mark(
                        image,
                        (truth ? "truth " : "estimate ") + (k + 1),
                        truth,
                        across.applyAsDouble(targets.get(k)),
                        targets.get(k).ndf(),
                        0);
            }
        }
    }

    static List<ImagePlus> stacks(Shown shown) {
        Observation capture = shown.recording().observation();
        int samples = capture.sensor().extent().samples();
        ComplexMatrix readings = capture.readings().toMatrix(samples);
        Optional<ComplexMatrix> thresholds = capture.thresholds().map(all -> all.toMatrix(samples));
        return capture.readings().areSigns()
                ? List.of(stack(shown, "bits", readings), stack(shown, "thresholds", thresholds.orElseThrow()))
                : List.of(stack(shown, "samples", thresholds.map(readings::plus).orElse(readings)));
    }

    // Samples across and pulses down, with a slice for each part of each active receiver.
    private static ImagePlus stack(Shown shown, String what, ComplexMatrix values) {
        int receivers = shown.recording().observation().sensor().extent().receivers();
        int width = values.columns();
        ImageStack stack = new ImageStack(width, values.rows() / receivers);
        for (int slice = 0; slice < 2 * receivers; slice++) {
            float[] pixels = new float[width * stack.getHeight()];
            for (int i = 0; i < pixels.length; i++) {
                Complex value = values.get(i / width * receivers + slice / 2, i % width);
                pixels[i] = (float) (slice % 2 == 0 ? value.re() : value.im());
            }
            stack.addSlice("receiver " + (slice / 2 + 1) + (slice % 2 == 0 ? " I" : " Q"), pixels);
        }
        ImagePlus image = shown.on(new ImagePlus(WindowManager.makeUniqueName(shown.name() + " " + what), stack));
        double top = SignalRange.of(values).fullScale();
        image.setDisplayRange(-top, top);
        return image;
    }
}
