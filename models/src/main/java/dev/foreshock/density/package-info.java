/** Distributions on the line: tabulated, convolved, sampled and mixed. */
@NullMarked
package dev.foreshock.density;

import org.jspecify.annotations.NullMarked;
