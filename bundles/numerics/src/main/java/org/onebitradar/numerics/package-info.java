/** Kernels for our own bundles. They are no promise to users: importing them needs {@code status=internal}. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.1.0")
@NullMarked
package org.onebitradar.numerics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
