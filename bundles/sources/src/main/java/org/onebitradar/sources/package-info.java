/** The sources that the commands offer: files, a folder and a simulation. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.0.1")
@NullMarked
package org.onebitradar.sources;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
