/** The built-in tracker. A spot is a point in metres and m/s, a sighting is one object's spots in one input, and a filter follows one object. */
@NullMarked
package org.onebitradar.track.internal;

import org.jspecify.annotations.NullMarked;
