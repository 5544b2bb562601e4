/** Monte Carlo studies: from a study file to trials, a summary, figures and a report. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.2.0")
@NullMarked
package org.onebitradar.study;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
