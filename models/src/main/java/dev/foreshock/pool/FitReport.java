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
 */
public record FitReport(String description, Maxima<?> maxima, int age) {
    /** The impulse responses reach this many steps before and after the shock. */
    public static final int RESPONSE_STEPS = 10;

    static FitReport of(FitSpec<?> likelihood, WindowFits fits) {
        return new FitReport(likelihood.description(), fits.maxima(likelihood), fits.age(likelihood));
    }

    /** Computes the standard errors at the preferred maximum, by parameter name. */
    public Map<String, Double> standardErrors() {
        return StandardErrors.observed(maxima.preferred());
    }

    /** Computes, for a VAR, one matrix for each step from {@code -RESPONSE_STEPS} on. Any other model has none. */
    public List<double[][]> impulseResponses() {
        return maxima.preferred().model() instanceof VarModel basket
                ? List.of(basket.impulseResponses(RESPONSE_STEPS))
                : List.of();
    }
}
