/** The search of a crowded scene on the map of one linearization, where a change to a few atoms costs no pass over the samples. */
@NullMarked
package org.onebitradar.echo.coded.patch;

import org.jspecify.annotations.NullMarked;
