/** What the engine shares with our other bundles. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("2.0.0")
@NullMarked
package org.onebitradar.engine.shared;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
