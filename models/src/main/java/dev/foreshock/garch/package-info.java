/** GARCH(1,1) with Student-t errors: the baseline, and the volatility that standardises returns. */
@NullMarked
package dev.foreshock.garch;

import org.jspecify.annotations.NullMarked;
