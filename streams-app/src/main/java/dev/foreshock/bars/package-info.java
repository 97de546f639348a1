/** Event-time bars from dirty ticks, free of Kafka, so that files and the stream make the same bars. */
@NullMarked
package dev.foreshock.bars;

import org.jspecify.annotations.NullMarked;
