/** The way in for a plain Java program. */
@NullMarked
package org.onebitradar.embed;

import org.jspecify.annotations.NullMarked;
