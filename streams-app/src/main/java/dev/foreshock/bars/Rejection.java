package dev.foreshock.bars;

import dev.foreshock.records.Cause;
import dev.foreshock.state.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A tick or ready-made bar that the builder refused, with the reason.
 *
 * @param origin the origin that the caller passed to the builder with the record
 */
public record Rejection(
        String symbol,
        Cause cause,
        String message,
        @Nullable Origin origin) {}
