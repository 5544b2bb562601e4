package org.onebitradar.analysis;

import java.util.List;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Point;

/**
 * The Cramer-Rao bound of a frame at full precision, for all its points together and with their motion through range.
 *
 * @deprecated use {@link CramerRao#unquantized(org.onebitradar.model.Scenario, boolean)}
 */
@Deprecated
public final class FrameBound {
    /** The Fisher matrix is dense, so its cost grows with the cube of this. */
    public static final int MOST_POINTS = CramerRao.MOST_POINTS;

    private FrameBound() {}

    /**
     * The least standard deviations of each point.
     *
     * @throws InputException if there are too many points, or some cannot be told apart
     */
    public static List<Point.Errors> of(FrameScene scene) {
        return CramerRao.unquantized(Legacy.scenario(scene), false).scatterers().stream()
                .map(each -> Legacy.errors(each, scene.shape()))
                .toList();
    }
}
