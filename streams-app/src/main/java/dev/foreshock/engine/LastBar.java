package dev.foreshock.engine;

import java.time.Instant;
import java.util.List;

/**
 * What the engine remembers of the last bar that a series took. Its prices are in the window.
 *
 * @param symbols the symbol that is forecast, then the regressors or the other basket members
 */
public record LastBar(Instant time, Instant asOf, String interval, List<String> symbols) {
    public LastBar {
        symbols = List.copyOf(symbols);
    }
}
