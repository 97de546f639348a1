/** Encodes and decodes records in Avro single-object encoding, Confluent's framing and plain JSON. */
@NullMarked
package dev.foreshock.wire;

import org.jspecify.annotations.NullMarked;
