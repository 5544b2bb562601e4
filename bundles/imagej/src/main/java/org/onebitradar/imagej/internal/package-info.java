/** The product inside ImageJ: dialogs, images and tables, and no mathematics. */
@NullMarked
package org.onebitradar.imagej.internal;

import org.jspecify.annotations.NullMarked;
