package dev.foreshock.volatility;

import dev.foreshock.rangeseason.ExpectedBar;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.FilterState;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A volatility model that carries a state from bar to bar, where others are refitted to each window. It can therefore
 * remember more than the window holds, and forecast before the window is full.
 */
public interface OnlineVolatility extends VolatilityModel {
    /**
     * A filter's new state, and the window with any columns that the filter has added to it.
     *
     * @param nextBar when the next bar is expected, if the filter learns a market's hours
     */
    record FilterUpdate(FilterState state, BarWindow window, Optional<ExpectedBar> nextBar) {}

    /**
     * Takes the rows of the window that the state has not seen. Returns empty if it is too early to start.
     *
     * @param state null if the filter has not started
     * @param logs whether the logs of the prices are modelled
     */
    Optional<FilterUpdate> update(@Nullable FilterState state, BarWindow window, boolean logs, Duration barLength);
}
