package dev.foreshock.engine;

import dev.foreshock.records.Alert;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Model;
import dev.foreshock.records.Signal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state after one bar and the records to publish. A reset has alerts alone; a bar always has a signal.
 *
 * @param prediction the distributions behind the forecast, for a driver that scores them
 */
public record Step(
        SeriesState state,
        @Nullable Signal signal,
        @Nullable Forecast forecast,
        @Nullable Model model,
        List<Alert> alerts,
        @Nullable Prediction prediction) {}
