/** Studies on Apache Spark. */
@NullMarked
package org.onebitradar.spark;

import org.jspecify.annotations.NullMarked;
