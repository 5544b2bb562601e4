/** Captures and snapshot matrices in files. Bad files raise an {@code InputException} that names the file and the array. */
@Export
@Version("1.3.0")
@NullMarked
package org.onebitradar.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
