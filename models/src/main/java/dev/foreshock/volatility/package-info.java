/** The volatility models, which give each return of a window its scale. Internal. */
@NullMarked
package dev.foreshock.volatility;

import org.jspecify.annotations.NullMarked;
