/** How atoms reach the samples, and the slopes of that. Nothing here knows what a receiver does to them. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("4.0.0")
@NullMarked
package org.onebitradar.likelihood.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
