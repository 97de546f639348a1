/** Two bubble detectors, their simulated thresholds, and the episodes that they open. */
@NullMarked
package dev.foreshock.bubble;

import org.jspecify.annotations.NullMarked;
