package dev.foreshock.bars;

import dev.foreshock.records.Cause;
import dev.foreshock.state.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A tick or ready-made bar that entered no bar.
 *
 * @param origin as it was given to the builder
 */
public record Rejection(
        String symbol,
        Cause cause,
        String message,
        @Nullable Origin origin) {}
