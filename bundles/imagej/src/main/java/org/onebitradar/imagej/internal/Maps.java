package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Objects;
import java.util.stream.IntStream;
import org.onebitradar.charts.Style;

/** Calibration, colours and marks for images of levels in dB, with NSF across and zero in the middle of both axes. */
final class Maps {
    private Maps() {}

    static void calibrate(ImagePlus image, double rowStep, String rowUnit, double shownDb) {
        Calibration axes = image.getCalibration();
        axes.pixelWidth = 1.0 / image.getWidth();
        axes.pixelHeight = rowStep;
        axes.xOrigin = image.getWidth() / 2.0;
        axes.yOrigin = image.getHeight() / 2.0;
        axes.setXUnit("NSF");
        axes.setYUnit(rowUnit);
        axes.setValueUnit("dB");
        int[] colours = IntStream.range(0, 256)
                .map(level -> Style.heat(level / 255.0).getRGB())
                .toArray();
        double top = IntStream.rangeClosed(1, image.getStackSize())
                .mapToDouble(slice -> image.getStack().getProcessor(slice).getStats().max)
                .max()
                .orElse(0);
        image.setLut(
                new LUT(new IndexColorModel(8, 256, colours, 0, false, -1, DataBuffer.TYPE_BYTE), top - shownDb, top));
        image.setDisplayRange(top - shownDb, top);
    }

    /** Puts another quantity across, in place of NSF. */
    static void across(ImagePlus image, double first, double step, String unit) {
        Calibration axes = image.getCalibration();
        axes.pixelWidth = step;
        axes.xOrigin = -first / step;
        axes.setXUnit(unit);
    }

    /**
     * Adds a white ring or a red cross to the overlay. ImageJ draws a point of whole coordinates in its pixel's middle.
     *
     * @param x NaN for a point that may be anywhere across, which gets a line from side to side
     * @param slice from 1, or 0 for all
     */
    static void mark(ImagePlus image, String name, boolean ring, double x, double y, int slice) {
        Calibration axes = image.getCalibration();
        double row = y / axes.pixelHeight + axes.yOrigin;
        Roi mark;
        if (Double.isNaN(x)) {
            mark = new Line(0, row, image.getWidth() - 1, row);
            mark.setStrokeColor(ring ? Color.WHITE : Color.RED);
        } else {
            mark = new PointRoi(
                    x / axes.pixelWidth + axes.xOrigin, row, ring ? "xxl white circle" : "medium red cross");
        }
        mark.setName(name);
        mark.setPosition(slice);
        Overlay overlay = Objects.requireNonNullElseGet(image.getOverlay(), Overlay::new);
        overlay.add(mark);
        image.setOverlay(overlay);
    }
}
