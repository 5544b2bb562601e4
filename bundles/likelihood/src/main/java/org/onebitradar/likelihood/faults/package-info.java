/** Names the faults that a fit allowed for, and tells when and why it does not fit. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("4.0.0")
@NullMarked
package org.onebitradar.likelihood.faults;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
