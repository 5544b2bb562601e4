/** What our solvers share: the problem's settings, its defaults and its scaling. No iteration code is here. */
@Export(attribute = {"status=internal", "mandatory:=status"})
@Version("1.2.0")
@NullMarked
package org.onebitradar.convex;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
