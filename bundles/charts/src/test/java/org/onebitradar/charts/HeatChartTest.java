package org.onebitradar.charts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Scene;
import org.onebitradar.testing.scenes.Services;

class HeatChartTest {
    @Test
    void aTargetIsDrawnWhereItIs(@TempDir Path folder) throws IOException {
        Scene scene = Services.scene(1, "targets=0.3 -0.3");
        AngleDopplerMap map = AngleDopplerMap.of(Services.capture(scene, Services.UNIFORM, 1));
        Png.write(
                folder.resolve("a.png"),
                () -> HeatChart.angleDoppler("a", map, Legacy.scatterers(scene.targets()), Optional.empty()));
        BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
        // The cross has its own colour, and belongs to the right of the middle and below it.
        assertTrue(IntStream.range(0, image.getWidth() * image.getHeight()).anyMatch(i -> {
            int x = i % image.getWidth();
            int y = i / image.getWidth();
            return (image.getRGB(x, y) & 0xFFFFFF) == 0xFF3B1F
                    && Math.abs(x - 0.73 * image.getWidth()) < 50
                    && Math.abs(y - 0.72 * image.getHeight()) < 50;
        }));
    }
}
