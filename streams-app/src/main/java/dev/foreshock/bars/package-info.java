/**
 * Builds event-time bars from ticks that may be late, repeated or wrong. The package does not depend on Kafka, so files
 * and the stream use the same code and get the same bars.
 */
@NullMarked
package dev.foreshock.bars;

import org.jspecify.annotations.NullMarked;
