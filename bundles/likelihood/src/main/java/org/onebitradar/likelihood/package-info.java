/**
 * The likelihood of a sum of atoms, its maximization, and its Fisher information, for our own bundles.
 *
 * <p>Amplitudes are held in units of the noise, {@code b = a/sigma}, beside the precision {@code tau = 1/sigma}. For fixed
 * frequencies the log-likelihood is concave in these. A sample's margin is {@code echo(b) - tau*level}, where the level is
 * the threshold of a bit or the value of a high-bit sample.
 */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
@NullMarked
package org.onebitradar.likelihood;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
