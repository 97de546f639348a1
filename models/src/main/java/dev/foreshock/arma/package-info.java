/** Noninvertible ARMA models, and all-pass as their special case. */
@NullMarked
package dev.foreshock.arma;

import org.jspecify.annotations.NullMarked;
