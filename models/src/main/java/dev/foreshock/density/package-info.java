/** Univariate distributions: tabulated, convolved, empirical and mixed. */
@NullMarked
package dev.foreshock.density;

import org.jspecify.annotations.NullMarked;
