/** Results as maps by key, and those as text, for our own hosts. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.1.0")
@NullMarked
package org.onebitradar.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
