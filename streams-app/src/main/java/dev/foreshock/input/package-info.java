/** Reads price files as they are downloaded: {@link dev.foreshock.input.PriceFile} is the way in. */
@NullMarked
package dev.foreshock.input;

import org.jspecify.annotations.NullMarked;
