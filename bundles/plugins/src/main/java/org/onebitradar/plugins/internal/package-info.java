/** The plug-in folder, on Felix FileInstall. */
@NullMarked
package org.onebitradar.plugins.internal;

import org.jspecify.annotations.NullMarked;
