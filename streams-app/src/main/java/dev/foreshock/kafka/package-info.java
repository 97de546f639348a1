/** Topic names, client properties, topic creation and the embedded broker. */
@NullMarked
package dev.foreshock.kafka;

import org.jspecify.annotations.NullMarked;
