/** Services with no framework, and seeded trials of them. */
@NullMarked
package org.onebitradar.testing.scenes;

import org.jspecify.annotations.NullMarked;
