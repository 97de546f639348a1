package dev.foreshock.volatility;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A window whose returns are divided by their scales. A mean model is fitted to it, and hands its forecast back to be
 * brought into the units of the series. The arrays are shared, and must not be changed.
 */
public interface ScaledSeries {
    /**
     * An error law that was estimated together with the scales.
     *
     * @param forecaster forecasts the scaled returns by that law
     * @param likelihood that of both; null for a model that maximises none
     */
    record JointErrors(
            ErrorFamily family,
            Forecaster forecaster,
            @Nullable FitSpec<?> likelihood) {}

    /** Returns the window as scaled by that volatility model. */
    static ScaledSeries of(VolatilityModel volatility, WindowFits fits) {
        return fits.shared("volatility/" + volatility.id(), ScaledSeries.class, () -> volatility.scale(fits));
    }

    /** Returns the id of the volatility model. */
    String id();

    /** Returns the scale of each return, and last that of the next return. */
    double[] scales();

    /** Returns each return divided by its scale. */
    double[] returns();

    /** Returns a series whose changes are the scaled returns. */
    double[] levels();

    /** Turns a forecaster of the scaled returns into one of the series' change from its last level. */
    Forecaster unscaleReturns(Forecaster ofReturns);

    /** Turns a forecaster of the scaled levels into one of the series' change from its last level. */
    default Forecaster unscaleLevels(Forecaster ofLevels) {
        double[] levels = levels();
        return unscaleReturns(TransformedForecaster.differenced(ofLevels, levels[levels.length - 1]));
    }

    /** Returns empty if the volatility model estimates no error law. */
    default Optional<JointErrors> jointErrors() {
        return Optional.empty();
    }
}
