/** Delivery of the alerts topic to HTTP endpoints. */
@NullMarked
package dev.foreshock.webhook;

import org.jspecify.annotations.NullMarked;
