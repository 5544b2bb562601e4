/** The job that hosts run on an FMCW frame, and the frame's maps. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("3.1.0")
@NullMarked
package org.onebitradar.fmcw;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
