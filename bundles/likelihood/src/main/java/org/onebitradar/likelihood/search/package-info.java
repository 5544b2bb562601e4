/** Which atoms and which faults: a few moves, judged by one criterion. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("4.0.0")
@NullMarked
package org.onebitradar.likelihood.search;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
