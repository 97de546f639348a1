/** Live trades and candle history from public exchanges: {@link dev.foreshock.feed.Feed} is the way in. */
@NullMarked
package dev.foreshock.feed;

import org.jspecify.annotations.NullMarked;
