/**
 * What a receiver makes of a signal: the log-likelihood of its outputs, with score and curvature. Nothing here knows of atoms.
 *
 * <p>The signal is held in units of the noise, beside the precision {@code tau = 1/sigma}. A sample's margin is
 * {@code signal - tau*level}, where the level is the threshold of a bit or the value of a sample. Data are split rows of
 * equal length, and every kernel reads all its arrays at one index, as vector instructions need.
 */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("4.0.0")
@NullMarked
package org.onebitradar.likelihood.receiver;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
