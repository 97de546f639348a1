/** A rolling window of bars, and the likelihoods that are refitted to it bar by bar. Internal. */
@NullMarked
package dev.foreshock.window;

import org.jspecify.annotations.NullMarked;
