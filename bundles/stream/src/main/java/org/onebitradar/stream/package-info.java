/** Streams: a {@link org.onebitradar.stream.Source} gives captures or frames, and each {@link org.onebitradar.stream.Listener} gets the results. */
@Export
@Version("1.2.0")
@NullMarked
package org.onebitradar.stream;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
