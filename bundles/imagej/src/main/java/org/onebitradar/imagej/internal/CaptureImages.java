package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Target;

/** A capture as ImageJ images. */
final class CaptureImages {
    private static final double SHOWN_DB = 30;

    private CaptureImages() {}

    /** The angle-Doppler map in dB. NSF runs to the right and NDF down, as ImageJ's coordinates do. */
    static ImagePlus map(Shown shown, String title, List<Target> estimates) {
        AngleDopplerMap map = AngleDopplerMap.of(shown.recording().capture());
        FloatProcessor levels = new FloatProcessor(map.columns(), map.rows());
        for (int i = 0; i < levels.getPixelCount(); i++) {
            levels.setf(i, map.levelDb(i % map.columns(), i / map.columns()));
        }
        ImagePlus image = shown.on(new ImagePlus(WindowManager.makeUniqueName(title), levels));
        Maps.calibrate(image, 1.0 / map.rows(), "NDF", SHOWN_DB);
        List<Target> truth = shown.recording().truth().orElse(List.of());
        IntStream.range(0, estimates.size())
                .forEach(k -> Maps.mark(
                        image,
                        "estimate " + (k + 1),
                        false,
                        estimates.get(k).nsf(),
                        estimates.get(k).ndf(),
                        0));
        IntStream.range(0, truth.size())
                .forEach(k -> Maps.mark(
                        image,
                        "truth " + (k + 1),
                        true,
                        truth.get(k).nsf(),
                        truth.get(k).ndf(),
                        0));
        return image;
    }

    static List<ImagePlus> stacks(Shown shown) {
        return shown.recording().capture() instanceof Capture.OneBit bits
                ? List.of(stack(shown, "bits", bits.signs()), stack(shown, "thresholds", bits.thresholds()))
                : List.of(stack(
                        shown, "samples", ((Capture.HighBit) shown.recording().capture()).samples()));
    }

    // Samples across and pulses down, with a slice for each part of each active receiver.
    private static ImagePlus stack(Shown shown, String what, ComplexMatrix values) {
        int receivers = shown.recording().capture().radar().schedule().activeReceivers();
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
