/** The members of the pool, their mean models, and the weights that mix them into one forecast. Internal. */
@NullMarked
package dev.foreshock.pool;

import org.jspecify.annotations.NullMarked;
