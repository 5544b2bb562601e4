/** A model and a receiver together: the merit of given values, its nearest maximum, and the errors there. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("4.0.0")
@NullMarked
package org.onebitradar.likelihood.fit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
