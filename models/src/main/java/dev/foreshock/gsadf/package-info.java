/** Phillips, Shi and Yu's tests of a whole series for explosive episodes, and the dating of those episodes. */
@NullMarked
package dev.foreshock.gsadf;

import org.jspecify.annotations.NullMarked;
