/** Pictures, for our own hosts. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.1.0")
@NullMarked
package org.onebitradar.charts;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
