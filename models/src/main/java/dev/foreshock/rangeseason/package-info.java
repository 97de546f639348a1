/** The range-and-season filter, which forecasts volatility from highs, lows and the time of day. Internal. */
@NullMarked
package dev.foreshock.rangeseason;

import org.jspecify.annotations.NullMarked;
