package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.function.Supplier;
import org.jfree.chart.ChartFrame;
import org.jfree.chart.JFreeChart;

/** Opens windows, where there is a display. */
final class Windows {
    private static final int LEAST_WIDTH = 380;
    private static final int MOST_HEIGHT = 400;

    private Windows() {}

    static void show(ImagePlus image) {
        if (GraphicsEnvironment.isHeadless() && !ij.macro.Interpreter.isBatchMode()) {
            WindowManager.setTempCurrentImage(image);
            return;
        }
        image.show();
        ImageCanvas canvas = image.getCanvas();
        // A capture is a few dozen samples wide, which is too small to see.
        for (int steps = 0;
                canvas != null
                        && steps < 8
                        && canvas.getMagnification() * image.getWidth() < LEAST_WIDTH
                        && canvas.getMagnification() * image.getHeight() < MOST_HEIGHT;
                steps++) {
            canvas.zoomIn(0, 0);
        }
    }

    static void show(String title, Supplier<JFreeChart> chart) {
        if (GraphicsEnvironment.isHeadless()) {
            return;
        }
        JFreeChart drawn = chart.get();
        EventQueue.invokeLater(() -> {
            ChartFrame frame = new ChartFrame(title, drawn);
            frame.addWindowListener(new WindowAdapter() {
                @Override
                public void windowClosed(WindowEvent event) {
                    WindowManager.removeWindow(frame);
                }
            });
            frame.setSize(820, 620);
            frame.setLocationByPlatform(true);
            frame.setVisible(true);
            WindowManager.addWindow(frame);
        });
    }
}
