package org.onebitradar.charts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.analysis.DelayDopplerMap;
import org.onebitradar.analysis.WithoutLeakage;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.Description;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scene;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;

class HeatChartTest {
    @Test
    void underLeakageTheMapShowsTheTarget() {
        Description description = Streets.small("targets=0.2 0.25;delays=40;snr=-5;leakage-db=15");
        Observation capture = description.observe(description.scenario(1), Streets.TWO_LEVELS, 1, 1, Progress.NONE);
        Findings found = Services.find(Services.estimator(CodedRadar.class, "ml"), capture);
        DelayDopplerMap map = DelayDopplerMap.of(WithoutLeakage.of(capture, found));
        int top = IntStream.range(0, map.columns() * map.rows())
                .boxed()
                .max(Comparator.comparingDouble(i -> map.levelDb(i % map.columns(), i / map.columns())))
                .orElseThrow();
        int row = top / map.columns();
        assertEquals(40, map.delay(top % map.columns()), 0.5);
        assertEquals(0.25, (double) row / map.rows() - 0.5, 0.01);
        assertEquals(0, map.levelDb(top % map.columns(), row), 2);
    }

    @Test
    void aTargetIsDrawnWhereItIs(@TempDir Path folder) throws IOException {
        Scene scene = Services.scene(1, "targets=0.3 -0.3");
        AngleDopplerMap map = AngleDopplerMap.of(Services.capture(scene, Services.UNIFORM, 1));
        Pictures.write(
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
