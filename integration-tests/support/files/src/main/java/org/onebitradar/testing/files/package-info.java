/** Where tests find their data, and what makes or damages a file for them. */
@NullMarked
package org.onebitradar.testing.files;

import org.jspecify.annotations.NullMarked;
