/** The bubble detectors, their simulated thresholds, and the episodes that they open. Internal. */
@NullMarked
package dev.foreshock.bubble;

import org.jspecify.annotations.NullMarked;
