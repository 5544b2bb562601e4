/**
 * How the echoes of a coded radar reach its samples, and the slopes of that.
 *
 * <p>A path is one sent pulse from one transmitter to one receiver. A tap is one delay of the leakage. A lane is one column of a vector transform.
 */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.0")
@NullMarked
package org.onebitradar.echo.coded.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
