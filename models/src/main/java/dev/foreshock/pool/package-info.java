/** All models of one rolling window, refitted bar by bar and pooled into one forecast. Internal. */
@NullMarked
package dev.foreshock.pool;

import org.jspecify.annotations.NullMarked;
