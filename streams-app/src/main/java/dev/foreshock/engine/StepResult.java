package dev.foreshock.engine;

import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Alert;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Model;
import dev.foreshock.records.Signal;
import dev.foreshock.window.ComponentFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state after one bar, and the records to publish. The model is null unless the series is live, and so is
 * the forecast, unless {@code forecast.from} is set. An engine {@link Engine#withoutModelRecords without model records}
 * never gives a model.
 *
 * @param distributions those behind the forecast record of a live series, for a driver that scores them
 * @param errors the unforeseen exceptions of this bar, for the driver to log and count
 */
public record StepResult(
        SeriesState state,
        Signal signal,
        @Nullable Forecast forecast,
        @Nullable Model model,
        List<Alert> alerts,
        @Nullable PoolForecast distributions,
        List<ComponentFailure> errors) {}
