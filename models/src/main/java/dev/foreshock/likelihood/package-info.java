/** Maximum likelihood: damped Newton, the search for all maxima, and warm refits. */
@NullMarked
package dev.foreshock.likelihood;

import org.jspecify.annotations.NullMarked;
