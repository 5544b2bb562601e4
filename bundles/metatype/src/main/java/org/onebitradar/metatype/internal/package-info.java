/** Metatype descriptions, made from the services' own declarations. */
@NullMarked
package org.onebitradar.metatype.internal;

import org.jspecify.annotations.NullMarked;
