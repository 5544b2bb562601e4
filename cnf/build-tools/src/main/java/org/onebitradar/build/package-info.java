/** Steps of the build that Maven's own plug-ins do not have. Nothing here is shipped. */
@NullMarked
package org.onebitradar.build;

import org.jspecify.annotations.NullMarked;
