package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import org.onebitradar.charts.TrackView;
import org.onebitradar.model.Memory;
import org.onebitradar.report.TrackReport;

/** A tracked stream as a stack, with a slice for each input. The pixels have the points' levels in dB, and the overlay has the movers, the tracks and any truth. */
final class TrackImages {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 500;
    private static final double SHOWN_DB = 60;

    private final Rectangle2D frame;
    private final Overlay overlay = new Overlay();

    private TrackImages(Rectangle2D frame) {
        this.frame = frame;
    }

    static ImagePlus of(String name, List<TrackReport> reports) {
        Memory.require("the stack", (double) Float.BYTES * WIDTH * HEIGHT * reports.size());
        TrackView view = new TrackView();
        List<TrackView.Picture> pictures = reports.stream().map(view::next).toList();
        TrackImages images = new TrackImages(view.frame());
        double top = pictures.stream()
                .flatMap(picture -> picture.dots().stream())
                .mapToDouble(TrackImages::level)
                .max()
                .orElse(0);
        ImageStack stack = new ImageStack(WIDTH, HEIGHT);
        for (TrackView.Picture picture : pictures) {
            stack.addSlice(
                    String.format(Locale.ROOT, "%.3f s", picture.seconds()),
                    images.slice(picture, top - SHOWN_DB, stack.size() + 1));
        }
        ImagePlus image = new ImagePlus(name + " tracks", stack);
        image.setDimensions(1, 1, stack.size());
        Maps.calibrate(image, images.frame.getHeight() / HEIGHT, "m", SHOWN_DB);
        Maps.across(image, images.frame.getMinX(), images.frame.getWidth() / WIDTH, view.isFromAbove() ? "m" : "m/s");
        Calibration axes = image.getCalibration();
        // The radar is at the bottom.
        axes.setInvertY(true);
        axes.yOrigin = HEIGHT;
        axes.frameInterval =
                (pictures.get(pictures.size() - 1).seconds() - pictures.get(0).seconds())
                        / Math.max(1, pictures.size() - 1);
        image.setOverlay(images.overlay);
        return image;
    }

    private static double level(TrackView.Dot dot) {
        return 20 * Math.log10(dot.magnitude() + 1e-300);
    }

    private FloatProcessor slice(TrackView.Picture picture, double floor, int slice) {
        FloatProcessor pixels = new FloatProcessor(WIDTH, HEIGHT);
        pixels.set(floor);
        // The strongest comes first, and must stay on top.
        for (int k = picture.dots().size() - 1; k >= 0; k--) {
            TrackView.Dot dot = picture.dots().get(k);
            pixels.setValue(Math.max(floor, level(dot)));
            pixels.fillOval((int) column(dot.place()) - 2, (int) row(dot.place()) - 2, 5, 5);
            if (dot.moving()) {
                add(new PointRoi(column(dot.place()), row(dot.place()), "small red cross"), "moving", Color.RED, slice);
            }
        }
        picture.truth()
                .forEach(place ->
                        add(new PointRoi(column(place), row(place), "xxl white circle"), "truth", Color.WHITE, slice));
        picture.trails().forEach((id, trail) -> {
            FloatPolygon line = new FloatPolygon();
            trail.forEach(place -> line.addPoint(column(place), row(place)));
            Point2D head = trail.get(trail.size() - 1);
            line.addPoint(column(head), row(head));
            add(new PolygonRoi(line, Roi.POLYLINE), "track " + id, Color.ORANGE, slice);
            add(
                    new TextRoi(column(head) + 8, row(head) - 8, Integer.toString(id)),
                    "number " + id,
                    Color.ORANGE,
                    slice);
        });
        return pixels;
    }

    private void add(Roi roi, String name, Color colour, int slice) {
        roi.setName(name);
        roi.setStrokeColor(colour);
        roi.setPosition(slice);
        overlay.add(roi);
    }

    private double column(Point2D place) {
        return (place.getX() - frame.getMinX()) / frame.getWidth() * WIDTH;
    }

    private double row(Point2D place) {
        return HEIGHT * (1 - place.getY() / frame.getHeight());
    }
}
