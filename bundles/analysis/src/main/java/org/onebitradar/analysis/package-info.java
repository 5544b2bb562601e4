/** How good any estimator could be, and how good one was. */
@Export
@Version("1.3.0")
@NullMarked
package org.onebitradar.analysis;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
