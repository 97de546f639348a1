/** The Kafka Streams application: ticks to bars to forecasts, exactly once. */
@NullMarked
package dev.foreshock.topology;

import org.jspecify.annotations.NullMarked;
