/**
 * The extension points. A plug-in is a bundle that registers a {@link org.onebitradar.api.ThresholdStrategy}, a {@link
 * org.onebitradar.api.Solver} or an {@link org.onebitradar.api.Estimator} as an OSGi service.
 */
@Export
@Version("1.3.0")
@NullMarked
package org.onebitradar.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
