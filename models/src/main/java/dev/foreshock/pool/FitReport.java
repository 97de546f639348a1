package dev.foreshock.pool;

import dev.foreshock.inference.StandardErrors;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.var.VarModel;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;
import java.util.List;
import java.util.Map;

/**
 * What is published of one member's likelihood.
 *
 * @param age the bars since the maxima were last refitted in full
 * @param standardErrors at the preferred maximum, by parameter name
 * @param impulseResponses for a VAR, one matrix for each step from {@code -RESPONSE_STEPS} on; otherwise empty
 */
public record FitReport(
        String description, Maxima<?> maxima, int age, Map<String, Double> standardErrors, List<double[][]> impulseResponses) {
    /** The impulse responses reach this many steps before and after the shock. */
    public static final int RESPONSE_STEPS = 10;

    static FitReport of(FitSpec<?> likelihood, WindowFits fits) {
        Maxima<?> maxima = fits.maxima(likelihood);
        return new FitReport(
                likelihood.description(), maxima, fits.age(likelihood),
                StandardErrors.observed(maxima.preferred()),
                maxima.preferred().model() instanceof VarModel basket
                        ? List.of(basket.impulseResponses(RESPONSE_STEPS))
                        : List.of());
    }
}
