/** Speed as ratios in one run. They start in the project's root. */
@NullMarked
package org.onebitradar.benchmarks;

import org.jspecify.annotations.NullMarked;
