package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.SceneFile;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.study.Study;
import org.onebitradar.study.StudyFile;

/** Scene and study files under damage. */
class TextFormatsTest {
    @TempDir
    Path folder;

    @Test
    void everyMutationOfASceneGivesAResultOrAClearError() {
        Mutations.assertClear(
                "My scene\ntx = 2\nrx: 3\nslots;8\nsamples = 4 # few\nsnr = 7,5\ntarget = 0.1 -0.2 0.5\ntarget = 0.3, 0.1\n",
                text -> {
                    FileAccess.writeText(folder.resolve("scene.txt"), text);
                    Map<String, String> values = new HashMap<>(SceneFile.read(folder.resolve("scene.txt")));
                    values.keySet().removeIf(key -> key.contains("."));
                    assertTrue(SceneDescription.of(values).scene(1).radar().rows() > 0);
                });
    }

    @Test
    void everyMutationOfAStudyGivesAResultOrAClearError() {
        Engine empty = (Engine) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Engine.class}, (engine, method, arguments) -> List.of());
        Mutations.assertClear(
                "title = A\ntrials = 3\nsweep = snr\nvalues = -10:2.5:20 40\nplot = success\n[one]\nbits = 16\n[two]\nestimator = none\n",
                text -> assertFalse(StudyFile.parse(new Study.Source("a.study", text), empty)
                        .points()
                        .isEmpty()));
    }
}
