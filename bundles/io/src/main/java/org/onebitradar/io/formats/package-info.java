/** File formats, for our own bundles: named arrays, text as people save it, and safe writing. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.2.0")
@NullMarked
package org.onebitradar.io.formats;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
