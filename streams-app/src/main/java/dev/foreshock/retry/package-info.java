/** The schedule of retries that the feeds, the webhooks and the clients of Kafka and the schema registry share. */
@NullMarked
package dev.foreshock.retry;

import org.jspecify.annotations.NullMarked;
