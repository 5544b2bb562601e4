/**
 * The simulator. {@link org.onebitradar.simulate.Scenes} turn a scene's keys and a seed into a scenario, and that into the {@link
 * org.onebitradar.simulate.Signal} at the receivers. The one {@link org.onebitradar.simulate.FrontEnd} turns a signal into an observation.
 *
 * <p>A <i>pass</i> is one capture or frame. The <i>seed</i> fixes the scene and the hardware, and that of the pass the noise and the
 * thresholds. Each random part draws from a stream of its own name, so a new one leaves the others' draws alone.
 */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
@NullMarked
package org.onebitradar.simulate;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
