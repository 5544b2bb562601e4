/** JUnit 5 tests that every extension should pass. Extend the one for your interface, and return your service. */
@Export
@Version("1.3.0")
@NullMarked
package org.onebitradar.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
