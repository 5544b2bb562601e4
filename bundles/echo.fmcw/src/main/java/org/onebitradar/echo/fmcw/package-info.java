/**
 * An FMCW frame as the one search meets it.
 *
 * <p>A cell is one range at one folded speed. A fold is one unambiguous span of speeds. A turn is one transmitter's chirp within a loop. A snapshot has one
 * value for each channel.
 */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
@NullMarked
package org.onebitradar.echo.fmcw;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
