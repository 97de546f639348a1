/** Live trades and candle history from public exchanges. The entry point is {@link dev.foreshock.feed.Feed}. */
@NullMarked
package dev.foreshock.feed;

import org.jspecify.annotations.NullMarked;
