/** What a host calls: {@link org.onebitradar.engine.Engine}, an OSGi service, and the descriptions that it takes. */
@Export
@Version("1.3.0")
@NullMarked
package org.onebitradar.engine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
