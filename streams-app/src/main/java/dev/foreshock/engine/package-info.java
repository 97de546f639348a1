/** The pure step from a series' state and its next bar to its new state and records. */
@NullMarked
package dev.foreshock.engine;

import org.jspecify.annotations.NullMarked;
