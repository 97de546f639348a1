/** Alpha-stable errors in Nolan's S0 form, with a density that is tabulated as it is needed. */
@NullMarked
package dev.foreshock.stable;

import org.jspecify.annotations.NullMarked;
