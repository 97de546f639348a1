/** Inference after a fit: order selection, standard errors, the unit-root test and tests on residuals. */
@NullMarked
package dev.foreshock.inference;

import org.jspecify.annotations.NullMarked;
