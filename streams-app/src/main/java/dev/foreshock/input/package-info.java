/**
 * Reads price files in the formats in which they are downloaded. {@link dev.foreshock.input.PriceFile} is the entry
 * point.
 */
@NullMarked
package dev.foreshock.input;

import org.jspecify.annotations.NullMarked;
