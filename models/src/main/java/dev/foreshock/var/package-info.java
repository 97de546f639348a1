/** Davis and Song's vector autoregression with roots on either side of the unit circle, and multivariate t errors. */
@NullMarked
package dev.foreshock.var;

import org.jspecify.annotations.NullMarked;
