/** The commands in Gogo, and a console to type them in. */
@NullMarked
package org.onebitradar.shell.internal;

import org.jspecify.annotations.NullMarked;
